import { isAbsolute, relative, resolve, sep } from 'node:path';
import { InputError, quote } from './errors.js';
import { ABI_NAMES, type AbiName } from './layout/abi.js';
import { readPin, type Pin } from './load/pin.js';
import { API_NAMES, type ApiName } from './select/api.js';

/** What to generate. Whatever is left out comes from the project's pin, if it has one. */
export interface OutputOptions {
  /** The folder to write to, relative to the project. The default is `generated`. */
  readonly out?: string;
  /** Also compile the output into an npm package of this name. */
  readonly package?: string;
  /** Types, commands, extensions, core versions or `surface`. The default is everything. */
  readonly only?: readonly string[];
  readonly api?: ApiName;
  readonly abi?: AbiName;
  /** Whether to run Prettier. The default is true. */
  readonly format?: boolean;
  /** The folder whose `registry/` holds the pin. The default is the working directory. */
  readonly project?: string;
}

export interface Settings extends Required<Omit<OutputOptions, 'package'>> {
  readonly package?: string;
  /** `out` as an absolute path. */
  readonly folder: string;
}

const PACKAGE_NAME = /^(@[a-z\d~-][a-z\d._~-]*\/)?[a-z\d~-][a-z\d._~-]{0,213}$/;

export function settingsOf(
  options: OutputOptions,
  pinned: Pin['options'] = readPin(options.project ?? '.')?.options ?? {},
): Settings {
  const { project = '.' } = options;
  const out = options.out ?? pinned.out ?? 'generated';
  const name = options.package ?? pinned.package;
  // An unset shell variable gives the first, and a forgotten value the second.
  if (out === '' || out.startsWith('--'))
    throw new InputError(
      `--out ${quote(out)} names no folder. Give it a path, such as src/vulkan.`,
    );
  const only: unknown = options.only ?? pinned.only ?? [];
  if (!isNames(only)) throw new InputError('the option only must be an array of names');
  if (name !== undefined && !PACKAGE_NAME.test(name)) {
    throw new InputError(`--package ${quote(name)} is not a valid npm package name`);
  }
  return {
    project,
    out,
    folder: resolve(project, out),
    package: name,
    only,
    api: oneOf('--api', API_NAMES, options.api ?? pinned.api ?? 'vulkan'),
    abi: oneOf('--abi', ABI_NAMES, options.abi ?? pinned.abi ?? 'lp64'),
    format: options.format ?? pinned.format ?? true,
  };
}

/** What a pin must record for a plain `vkts generate` to arrive at the same settings. */
export function pinnedOptions(settings: Settings): Pin['options'] {
  const { project, folder, package: name, only, api, abi, format } = settings;
  // The pin is committed, so a folder inside the project must not be tied to one checkout.
  const inside = relative(project, folder).replaceAll(sep, '/') || '.';
  const out = isAbsolute(settings.out) && inside.startsWith('..') ? settings.out : inside;
  return {
    out: out === 'generated' ? undefined : out,
    package: name,
    only: only.length > 0 ? [...only] : undefined,
    api: api === 'vulkan' ? undefined : api,
    abi: abi === 'lp64' ? undefined : abi,
    format: format ? undefined : false,
  };
}

function isNames(value: unknown): value is readonly string[] {
  return Array.isArray(value) && value.every((name) => typeof name === 'string');
}

function oneOf<T extends string>(option: string, choices: readonly T[], given: string): T {
  const choice = choices.find((candidate) => candidate === given);
  if (choice) return choice;
  throw new InputError(`${option} is ${quote(given)}, but must be one of ${choices.join(', ')}`);
}
