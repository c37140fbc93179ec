import { InputError } from '../errors.js';
import { withBorrowedFacts } from './format-1.js';
import type { LoadOptions } from './options.js';
import { activePin } from './pin.js';
import { readRegistryFile, type LoadedRegistry } from './registry-file.js';
import { loadRelease } from './release.js';
import { findSystemRegistry } from './system.js';

/** What `loadRegistry` takes, or what it gave. */
export type RegistrySource = string | LoadedRegistry;

/**
 * Loads a vk.xml, an api.json, a folder that holds either, `system`, `pinned`, `latest` or a
 * version such as `1.4.359`. For a file or folder with such a name, write `./1.4.359`.
 */
export function loadRegistry(
  source = 'pinned',
  options: LoadOptions = {},
): Promise<LoadedRegistry> {
  return loadSource(source, options);
}

export async function loadSource(
  source: RegistrySource,
  options: LoadOptions,
  read = readRegistryFile,
): Promise<LoadedRegistry> {
  if (typeof source !== 'string') {
    if ((source as Partial<LoadedRegistry> | null)?.registry) return source;
    throw new InputError(
      'a source is a string, or the whole result of loadRegistry, but this is neither',
    );
  }
  if (source === 'pinned') return loadPinned(options);
  if (isRelease(source)) return loadRelease(source, options, read);
  return withBorrowedFacts(await read(source === 'system' ? findSystemRegistry() : source));
}

/** Whether a source is one that is downloaded. Nothing else ever uses the network. */
export function isRelease(source: RegistrySource): boolean {
  return typeof source === 'string' && /^(latest|v?\d+\.\d+\.\d+)$/.test(source);
}

async function loadPinned({ project }: LoadOptions): Promise<LoadedRegistry> {
  const { pin, paths } = activePin(project);
  const loaded = await readRegistryFile(paths.api);
  if (loaded.registry.version === pin.version) return withBorrowedFacts(loaded, pin);
  throw new InputError(
    `${paths.pin} names ${pin.version}, but ${paths.api} holds ${loaded.registry.version}. ` +
      `Run vkts update ${pin.version}.`,
  );
}
