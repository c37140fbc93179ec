import { formatApiJson } from '../parse/api-json.js';
import type { Registry } from '../parse/registry.js';
import { borrowFacts } from './borrow.js';
import { cachePath, inspect } from './cache.js';
import { PACKAGE_ROOT } from './package-root.js';
import { readPin, type Pin } from './pin.js';
import { readRegistryFile, type LoadedRegistry } from './registry-file.js';
import { readShipped } from './shipped.js';

// What to do about an api.json of format 1, which lacks the tables, and what commands, members,
// versions and extensions have gained with format 2.

const XML_FILES = ['vk.xml', 'video.xml'] as const;

/** Borrows the missing facts from the shipped registry, and warns. `pin` is the file's, if any. */
export async function withBorrowedFacts(
  loaded: LoadedRegistry,
  pin?: Pin,
): Promise<LoadedRegistry> {
  const { registry, path, warnings } = loaded;
  if (!registry.fromFormat1) return loaded;
  const shipped = await readShipped();
  const warning =
    `${path} is in format 1, so its newer facts are taken from the shipped registry ` +
    `(${shipped.version}) where the names agree. ${upgradeAdvice(registry, shipped, pin)}`;
  return { ...loaded, registry: borrowFacts(registry, shipped), warnings: [...warnings, warning] };
}

function upgradeAdvice(registry: Registry, shipped: Registry, pin?: Pin): string {
  const command = `\`vkts update ${registry.version}\``;
  if (!pin) return `To upgrade it, run ${command} in the project that wrote it.`;
  return isShipped(registry, shipped, pin)
    ? 'To upgrade it, run `vkts update pinned`.'
    : `To upgrade it, run ${command}, or name the vk.xml that it was made from.`;
}

/**
 * The same release with facts of its own, if that can be had with no network: from the shipped
 * registry, or from the cached XML that the pin was made from.
 */
export async function withOwnFacts(loaded: LoadedRegistry, pin?: Pin): Promise<LoadedRegistry> {
  const { registry, path } = loaded;
  if (!registry.fromFormat1) return loaded;
  const shipped = await readShipped();
  if (isShipped(registry, shipped, pin)) return { registry: shipped, path, warnings: [] };
  if (!pin || !isCached(pin)) return loaded;
  const cached = await readRegistryFile(cachePath(pin.version, 'vk.xml'));
  return agreeInFormat1(registry, cached.registry) ? cached : loaded;
}

/** A fork may have the shipped version number, and may differ in nothing but a table. */
function isShipped(registry: Registry, shipped: Registry, pin?: Pin): boolean {
  const hashes = readPin(PACKAGE_ROOT)?.sha256;
  const isOtherXml = pin?.sha256 && XML_FILES.some((name) => pin.sha256?.[name] !== hashes?.[name]);
  return !isOtherXml && agreeInFormat1(registry, shipped);
}

function isCached({ version, sha256 }: Pin): boolean {
  return XML_FILES.every((name) => {
    const entry = inspect(cachePath(version, name));
    return sha256 !== undefined && entry.state === 'intact' && entry.hash === sha256[name];
  });
}

function agreeInFormat1(a: Registry, b: Registry): boolean {
  return a.version === b.version && formatApiJson(a, 1) === formatApiJson(b, 1);
}
