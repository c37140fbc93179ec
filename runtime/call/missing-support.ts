import { enumName } from '../codec/enums.js';
import type { CommandSet } from './command-info.js';
import { VulkanError } from './vulkan-error.js';

// A driver says only that something is not present. This asks it what it has, to say which.

type Struct = Readonly<Record<string, unknown>>;
type Extensions = readonly { readonly extensionName: string }[];

interface CreateInfo extends Struct {
  readonly ppEnabledLayerNames?: readonly string[] | null;
  readonly ppEnabledExtensionNames?: readonly string[] | null;
  readonly pEnabledFeatures?: Struct | null;
}

/** The part of a global or an instance table that this uses. */
interface Table {
  readonly enabledExtensions?: ReadonlySet<string>;
  readonly apiVersion?: number;
  vkEnumerateInstanceLayerProperties(): readonly { readonly layerName: string }[];
  vkEnumerateInstanceExtensionProperties(layer: string | null): Extensions;
  vkEnumerateDeviceExtensionProperties(gpu: unknown, layer: null): Extensions;
  vkGetPhysicalDeviceFeatures(gpu: unknown): Struct;
  vkGetPhysicalDeviceFeatures2(gpu: unknown, chain: Struct): { readonly pNext: Struct[] };
  vkGetPhysicalDeviceFeatures2KHR(gpu: unknown, chain: Struct): { readonly pNext: Struct[] };
}

const VERSION_1_1 = 0x40_1000;

type Finder = (table: Table, args: never, set: CommandSet) => readonly string[];

/** By command, then by result. */
const FINDERS: Readonly<Record<string, Readonly<Record<string, Finder>>>> = {
  vkCreateInstance: {
    VK_ERROR_LAYER_NOT_PRESENT: missingLayers,
    VK_ERROR_EXTENSION_NOT_PRESENT: missingInstanceExtensions,
  },
  vkCreateDevice: {
    VK_ERROR_EXTENSION_NOT_PRESENT: missingDeviceExtensions,
    VK_ERROR_FEATURE_NOT_PRESENT: missingFeatures,
  },
  vkEnumerateInstanceExtensionProperties: {
    VK_ERROR_LAYER_NOT_PRESENT: (_table, [layer]: [string]) => [layer],
  },
  vkEnumerateDeviceExtensionProperties: {
    VK_ERROR_LAYER_NOT_PRESENT: (_table, [, layer]: [unknown, string]) => [layer],
  },
};

/** The wrapper itself, unless the command is one that can fail for want of something by name. */
export function namingWhatIsMissing(
  set: CommandSet,
  table: object,
  command: string,
  wrapper: (...args: never[]) => unknown,
): (...args: never[]) => unknown {
  const finders = FINDERS[command];
  if (!finders) return wrapper;
  return (...args) => {
    try {
      return wrapper(...args);
    } catch (error) {
      if (error instanceof VulkanError) {
        const find = finders[enumName(set.results, error.result) ?? ''];
        if (find) explain(error, () => find(table as Table, args as never, set));
      }
      throw error;
    }
  };
}

function explain(error: VulkanError, find: () => readonly string[]): void {
  let missing: readonly string[];
  try {
    missing = find();
  } catch {
    // The first failure matters more than a query that failed too.
    return;
  }
  if (missing.length === 0) return;
  const verb = missing.length === 1 ? 'is' : 'are';
  const message = `${error.message}: ${missing.join(', ')} ${verb} not available`;
  const stack = error.stack?.replace(error.message, () => message);
  Object.assign(error, { missing, message, stack });
}

function missingLayers(vk: Table, [info]: [CreateInfo]): string[] {
  const offered = vk.vkEnumerateInstanceLayerProperties().map(({ layerName }) => layerName);
  return (info.ppEnabledLayerNames ?? []).filter((name) => !offered.includes(name));
}

function missingInstanceExtensions(vk: Table, [info]: [CreateInfo]): string[] {
  const providers = [null, ...(info.ppEnabledLayerNames ?? [])];
  const offered = providers.flatMap((layer) => vk.vkEnumerateInstanceExtensionProperties(layer));
  return extensionsNotAmong(offered, info);
}

function missingDeviceExtensions(vki: Table, [gpu, info]: [unknown, CreateInfo]): string[] {
  return extensionsNotAmong(vki.vkEnumerateDeviceExtensionProperties(gpu, null), info);
}

function extensionsNotAmong(offered: Extensions, info: CreateInfo): string[] {
  const names = new Set(offered.map(({ extensionName }) => extensionName));
  return (info.ppEnabledExtensionNames ?? []).filter((name) => !names.has(name));
}

/** Such as `VkPhysicalDeviceVulkan12Features.drawIndirectCount`: two structs may share a name. */
function missingFeatures(
  vki: Table,
  [gpu, info]: [unknown, CreateInfo],
  set: CommandSet,
): string[] {
  const core = (wanted: unknown) =>
    featuresNotIn(vki.vkGetPhysicalDeviceFeatures(gpu), wanted, 'VkPhysicalDeviceFeatures');
  const query = chainQueryOf(vki);
  const chained = chainOf(info).flatMap((element) => {
    const { sType } = element;
    const name = set.chainedStruct(sType as number)?.name ?? '';
    if (name.startsWith('VkPhysicalDeviceFeatures2')) return core(element.features);
    if (!query || !/^VkPhysicalDevice\w+Features/.test(name)) return [];
    return featuresNotIn(vki[query](gpu, { pNext: [{ sType }] }).pNext[0] ?? {}, element, name);
  });
  return [...core(info.pEnabledFeatures), ...chained];
}

/** An instance of Vulkan 1.0 may ask for a chain only through the extension. */
function chainQueryOf({ enabledExtensions, apiVersion = VERSION_1_1 }: Table) {
  if (enabledExtensions?.has('VK_KHR_get_physical_device_properties2')) {
    return 'vkGetPhysicalDeviceFeatures2KHR';
  }
  return apiVersion >= VERSION_1_1 ? 'vkGetPhysicalDeviceFeatures2' : undefined;
}

function chainOf({ pNext }: Struct): Struct[] {
  return Array.isArray(pNext) ? pNext.flatMap((next: Struct) => [next, ...chainOf(next)]) : [];
}

function featuresNotIn(offered: Struct, wanted: unknown, struct: string): string[] {
  return Object.keys(offered)
    .filter((name) => offered[name] === false && (wanted as Struct | undefined)?.[name])
    .map((name) => `${struct}.${name}`);
}
