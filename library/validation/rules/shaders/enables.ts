import { spirvCapabilityRows, spirvExtensionRows } from '../../../../generated/spirv-tables.js';
import type { OrAbsent, ValueName } from '../../../common/names.js';
import { optional } from '../../../common/optional.js';
import { wordList } from '../../../common/wording.js';
import { hasAny } from '../../../profile/device/structs.js';
import { capabilityNames } from '../../../spirv/capabilities.js';
import type { World } from '../../compiled/world.js';

// What lets a module declare a capability or an extension, in the words of `spirv-tables.ts`.

/** An extension that has no struct of features turns on those that it was promoted to. */
const IMPLIED_BY: Readonly<Record<string, string>> = {
  shaderOutputLayer: 'VK_EXT_shader_viewport_index_layer',
  shaderOutputViewportIndex: 'VK_EXT_shader_viewport_index_layer',
};

function rowIn(table: string, name: string): string[] {
  const start = table.indexOf(`\n${name} `);
  if (start < 0) return [];
  return table.slice(start + name.length + 2, table.indexOf('\n', start + 1)).split(' ');
}

const byCapability = new Map<number, readonly string[]>();

/** None if the registry does not know it. */
export function capabilityEnables(capability: number): readonly string[] {
  const enables =
    byCapability.get(capability) ??
    capabilityNames(capability).flatMap((name) => rowIn(spirvCapabilityRows, name));
  if (enables.length > 0) byCapability.set(capability, enables);
  return enables;
}

export function extensionEnables(extension: string): readonly string[] {
  return /^\w+$/.test(extension) ? rowIn(spirvExtensionRows, extension) : [];
}

/** Both the instance and the physical device must reach a version. */
function hasVersion({ call, gpu }: World, version: string): boolean | undefined {
  const apiVersion = call?.ancestor('VkInstance')?.apiVersion;
  if (hasAny({ apiVersion, offersExtension: () => false }, [version]) === false) return false;
  return gpu && hasAny(gpu, [version]);
}

function hasProperty({ gpu }: World, enable: string): boolean | undefined {
  const [struct = '', member = '', value = ''] = enable.split('.');
  const actual = gpu?.properties(struct)?.[member];
  if (typeof actual === 'boolean') return actual;
  const bit: unknown = optional(value as OrAbsent<ValueName>);
  return typeof actual === 'number' && typeof bit === 'number' ? (actual & bit) !== 0 : undefined;
}

function isMet(world: World, enable: string): boolean | undefined {
  if (enable.includes('_VERSION_')) return hasVersion(world, enable);
  if (enable.startsWith('VK_')) return world.hasExtension(enable, false);
  if (enable.includes('.')) return hasProperty(world, enable);
  const implier = IMPLIED_BY[enable];
  return implier && isMet(world, implier) !== false ? undefined : world.hasFeature(enable);
}

function enableText(enable: string): string {
  const [, major, minor] = /_VERSION_(\d+)_(\d+)$/.exec(enable) ?? [];
  if (major) return `Vulkan ${major}.${minor}`;
  if (enable.startsWith('VK_')) return `the ${enable} extension`;
  const [, member, value] = enable.split('.');
  if (!member) return `the ${enable} feature`;
  return `a physical device with ${value === 'VK_TRUE' ? member : `${value} in ${member}`}`;
}

/** What to enable, if it is known that none of `enables` is. */
export function unmet(world: World, enables: readonly string[]): string | false {
  const isUnmet = enables.length > 0 && enables.every((enable) => isMet(world, enable) === false);
  return isUnmet && wordList([...new Set(enables)].map(enableText));
}
