export type { Change, Diff } from './diff/change.js';
export { diff, type DiffOptions } from './diff/index.js';
export { InputError } from './errors.js';
export { generate, type GenerateOptions, type GenerateResult } from './generate.js';
export { loadRegistry, type RegistrySource } from './load/index.js';
export type { LoadOptions } from './load/options.js';
export type { LoadedRegistry } from './load/registry-file.js';
