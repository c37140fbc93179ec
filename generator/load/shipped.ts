import type { Registry } from '../parse/registry.js';
import { borrowFormats } from './borrow.js';
import { PACKAGE_ROOT } from './package-root.js';
import { pinPaths } from './pin.js';
import { readRegistryFile } from './registry-file.js';

/** The registry that comes with vkts, whatever a project has pinned. */
export async function readShipped(): Promise<Registry> {
  return (await readRegistryFile(pinPaths(PACKAGE_ROOT).api)).registry;
}

/** A format never changes, so the shipped table serves a release that has none. */
export async function withFormatTable(registry: Registry): Promise<Registry> {
  const hasFormats = registry.types.some(({ name }) => name === 'VkFormat');
  if (!hasFormats || registry.formats?.length) return registry;
  return borrowFormats(registry, await readShipped());
}
