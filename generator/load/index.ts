import { PACKAGE_ROOT } from './package-root.js';
import { pinPaths, readPin } from './pin.js';
import { readRegistryFile, type LoadedRegistry } from './registry-file.js';

export interface LoadOptions {
  /** The folder whose `registry/` holds the pin. The default is the working directory. */
  readonly project?: string;
}

/** Loads a vk.xml, an api.json, a folder that holds either, or `pinned`. */
export async function loadRegistry(
  source = 'pinned',
  { project = '.' }: LoadOptions = {},
): Promise<LoadedRegistry> {
  if (source !== 'pinned') return readRegistryFile(source);
  return readRegistryFile(pinPaths(readPin(project) ? project : PACKAGE_ROOT).api);
}
