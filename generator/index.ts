export { InputError } from './errors.js';
export { generate, type GenerateOptions, type GenerateResult } from './generate.js';
export { loadRegistry, type LoadOptions } from './load/index.js';
export type { LoadedRegistry } from './load/registry-file.js';
