import type { Registry } from '../parse/registry.js';
import { borrowFormats } from './borrow.js';
import { PACKAGE_ROOT } from './package-root.js';
import { pinPaths, readPin } from './pin.js';
import { readRegistryFile } from './registry-file.js';

/** The registry that comes with vkts, whatever a project has pinned. */
export async function readShipped(): Promise<Registry> {
  return (await readRegistryFile(pinPaths(PACKAGE_ROOT).api)).registry;
}

/**
 * A format never changes, so the shipped table serves an older release. The oldest have no table,
 * and later ones have mistakes that were since put right, such as a blue component in R64G64.
 */
export async function withFormatTable(registry: Registry): Promise<Registry> {
  const hasFormats = registry.types.some(({ name }) => name === 'VkFormat');
  const shipped = readPin(PACKAGE_ROOT)?.version ?? '';
  const isOlder = registry.version.localeCompare(shipped, 'en', { numeric: true }) < 0;
  if (!hasFormats || (registry.formats?.length && !isOlder)) return registry;
  return borrowFormats(registry, await readShipped());
}
