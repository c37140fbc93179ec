import type { InstanceCommands } from '../../../generated/commands.js';
import type { VkPhysicalDevice } from '../../../generated/index.js';
import type { FeatureStruct } from '../../../generated/setup-tables.js';
import type { Requires } from '../../common/names.js';
import { optionalSType, type ChainHead } from '../../common/optional.js';
import { coreVersion, versionNamed, versionText } from './versions.js';

export const requires: Requires = [
  'vkEnumerateDeviceExtensionProperties',
  'vkGetPhysicalDeviceProperties',
  'vkGetPhysicalDeviceFeatures',
  'vkGetPhysicalDeviceFeatures2',
];

type Query = (gpu: VkPhysicalDevice, head: { pNext: { sType: number }[] }) => ChainHead;

/** A GPU, as far as one instance lets it be used. */
export class Candidate {
  readonly vki: InstanceCommands;
  readonly handle: VkPhysicalDevice;
  readonly name: string;
  readonly ownVersion: number;
  /** The lower of its own version and the instance's. */
  readonly apiVersion: number;
  readonly extensions: ReadonlySet<string>;

  constructor(vki: InstanceCommands, handle: VkPhysicalDevice, instanceVersion: number) {
    const { deviceName, apiVersion } = vki.vkGetPhysicalDeviceProperties(handle);
    const offered = vki.vkEnumerateDeviceExtensionProperties(handle);
    this.vki = vki;
    this.handle = handle;
    this.name = deviceName;
    this.ownVersion = coreVersion(apiVersion);
    this.apiVersion = Math.min(this.ownVersion, instanceVersion);
    this.extensions = new Set(offered.map(({ extensionName }) => extensionName));
  }

  /** Whether `name` is that of a core version that may be used. */
  hasVersion(name: string | undefined): boolean {
    return this.apiVersion >= (versionNamed(name) ?? Infinity);
  }

  /** An instance that other code created is taken to have every extension. */
  instanceHas(extension: string): boolean {
    return this.vki.enabledExtensions?.has(extension) ?? true;
  }

  /** Names a version that may not be used, and says whether the device or the instance is why. */
  describeMissing(version: number): string {
    return this.ownVersion < version
      ? `${versionText(version)} (the device has ${versionText(this.ownVersion)})`
      : `${versionText(version)} (the instance's apiVersion is ${versionText(this.apiVersion)})`;
  }

  /** The struct must be of a version or an extension that the device has. */
  supports({ sType }: FeatureStruct, feature: string): boolean {
    const filled =
      sType === undefined
        ? this.vki.vkGetPhysicalDeviceFeatures(this.handle)
        : this.#query('vkGetPhysicalDeviceFeatures2', sType);
    return Reflect.get(filled ?? {}, feature) === true;
  }

  /** The device must have descriptor indexing. A package that cannot ask takes the answer as yes. */
  isRobustAfterBind(): boolean {
    const sType = optionalSType('VkPhysicalDeviceDescriptorIndexingProperties');
    const filled = sType && this.#query('vkGetPhysicalDeviceProperties2', sType);
    return !filled || Reflect.get(filled, 'robustBufferAccessUpdateAfterBind') === true;
  }

  /** The loader hands out the core command even where only the extension's may be called. */
  #query(command: string, sType: number): object | undefined {
    const named = (name: string) => Reflect.get(this.vki, name) as Query | undefined;
    const ofExtension = this.hasVersion('VK_VERSION_1_1') ? undefined : named(`${command}KHR`);
    return (ofExtension ?? named(command))?.(this.handle, { pNext: [{ sType }] }).pNext[0];
  }
}
