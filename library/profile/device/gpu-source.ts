import type { InstanceCommands } from '../../../generated/commands.js';
import { VulkanError } from '../../../runtime/call/vulkan-error.js';
import type { DeviceSource, FormatFeatures } from './source.js';
import type { Members } from './stored-form.js';
import { codecNamed, coreVersion, deviceStructs, formatValues } from './structs.js';
import { hasAny, providersOfFormat } from './structs.js';

/** How an instance was created. If its extensions are unknown, none is relied on. */
export interface InstanceSupport {
  readonly apiVersion: number;
  readonly extensions: ReadonlySet<string> | undefined;
}

type Chain = { readonly pNext: readonly Members[] };
type Extension = { readonly extensionName: string; readonly specVersion: number };

const PROPERTIES_2 = 'VK_KHR_get_physical_device_properties2';
const FORMAT_FEATURE_FLAGS_2 = ['VK_VERSION_1_3', 'VK_KHR_format_feature_flags2'];

const UNCHAINED = new Map([
  ['VkPhysicalDeviceProperties', 'vkGetPhysicalDeviceProperties'],
  ['VkPhysicalDeviceFeatures', 'vkGetPhysicalDeviceFeatures'],
  ['VkPhysicalDeviceMemoryProperties', 'vkGetPhysicalDeviceMemoryProperties'],
]);

/**
 * Asks a driver only what the instance and the device allow, and each thing once. Commands go by
 * name, as a package or a driver may lack any of them.
 */
export class GpuSource implements DeviceSource {
  readonly #vki: InstanceCommands;
  readonly #gpu: bigint;
  readonly #instance: InstanceSupport;
  readonly #onError: 'throw' | 'unknown';
  readonly #answers = new Map<string | number, unknown>();

  constructor(
    vki: InstanceCommands,
    gpu: bigint,
    instance: InstanceSupport,
    onError: 'throw' | 'unknown',
  ) {
    this.#vki = vki;
    this.#gpu = gpu;
    this.#instance = instance;
    this.#onError = onError;
  }

  get apiVersion(): number | undefined {
    return this.struct('VkPhysicalDeviceProperties')?.apiVersion as number | undefined;
  }

  /** The spec version of each. */
  get extensions(): ReadonlyMap<string, number> | undefined {
    return this.#once('extensions', () => {
      const all = this.#call<Extension[]>('vkEnumerateDeviceExtensionProperties', null);
      return all && new Map(all.map((one) => [one.extensionName, one.specVersion]));
    });
  }

  offersExtension(name: string): boolean | undefined {
    return this.extensions?.has(name);
  }

  /** A promoted struct is not asked for where its version's own struct answers. */
  struct(name: string): Members | undefined {
    return this.#once(name, () => {
      const command = UNCHAINED.get(name);
      if (command) return this.#call<Members>(command);
      const { section, core, providers = [] } = deviceStructs().get(name) ?? {};
      if (section === 'queueFamilies' || (core && this.struct(core))) return undefined;
      const query = `vkGetPhysicalDevice${section === 'features' ? 'Features' : 'Properties'}2`;
      return this.#callChained(query, name, providers);
    });
  }

  format(format: number): FormatFeatures | undefined {
    return this.#once(format, () => {
      const known = Object.values<unknown>(formatValues());
      if (!known.includes(format) || !this.#mayUse(providersOfFormat(format))) return undefined;
      const wide = this.#callChained(
        'vkGetPhysicalDeviceFormatProperties2',
        'VkFormatProperties3',
        FORMAT_FEATURE_FLAGS_2,
        format,
      );
      const flags = wide ?? this.#call<Members>('vkGetPhysicalDeviceFormatProperties', format);
      return (
        flags && {
          linear: BigInt(flags.linearTilingFeatures as number | bigint),
          optimal: BigInt(flags.optimalTilingFeatures as number | bigint),
          buffer: BigInt(flags.bufferFeatures as number | bigint),
          isWide: wide !== undefined,
        }
      );
    });
  }

  queueFamilies(): readonly Members[] | undefined {
    return this.#once('queueFamilies', () =>
      this.#call<Members[]>('vkGetPhysicalDeviceQueueFamilyProperties'),
    );
  }

  #once<T>(key: string | number, ask: () => T): T {
    if (!this.#answers.has(key)) this.#answers.set(key, ask());
    return this.#answers.get(key) as T;
  }

  /** Without the queries of Vulkan 1.1, nothing of a device extension may be asked about. */
  #mayUse(providers: readonly string[]): boolean {
    const { apiVersion, extensions } = this.#instance;
    const usable = {
      apiVersion: Math.min(coreVersion(apiVersion), coreVersion(this.apiVersion ?? 0)),
      offersExtension: (name: string) =>
        extensions?.has(name) || (this.#suffix() !== undefined && this.offersExtension(name)),
    };
    return hasAny(usable, providers) === true;
  }

  /** The loader hands out the core command even where only the extension's may be called. */
  #suffix(): '' | 'KHR' | undefined {
    if (this.#mayUse(['VK_VERSION_1_1'])) return '';
    return this.#instance.extensions?.has(PROPERTIES_2) ? 'KHR' : undefined;
  }

  /** The struct, as the command fills it in its output's chain. */
  #callChained(
    command: string,
    struct: string,
    providers: readonly string[],
    ...args: unknown[]
  ): Members | undefined {
    const [suffix, sType] = [this.#suffix(), codecNamed(struct)?.sType];
    if (suffix === undefined || sType === undefined || !this.#mayUse(providers)) return undefined;
    return this.#call<Chain>(command + suffix, ...args, { pNext: [{ sType }] })?.pNext[0];
  }

  #call<T>(command: string, ...args: unknown[]): T | undefined {
    if (!this.#vki.has(command)) return undefined;
    try {
      return (Reflect.get(this.#vki, command) as (...all: unknown[]) => T)(this.#gpu, ...args);
    } catch (error) {
      if (this.#onError === 'unknown' && error instanceof VulkanError) return undefined;
      throw error;
    }
  }
}
