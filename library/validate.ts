export { assertValid, listRules, validate, withValidation } from './validation/index.js';
export type { DeviceProfile } from './profile/device/device-profile.js';
export type { ListedRule } from './validation/engine/validator.js';
export type { ValidationFacts } from './validation/facts.js';
export { ValidationError, type Issue } from './validation/issue.js';
export type { ValidationOptions } from './validation/layer/options.js';
