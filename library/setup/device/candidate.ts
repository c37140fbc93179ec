import type { InstanceCommands } from '../../../generated/commands.js';
import type { VkPhysicalDevice, VkPhysicalDeviceFeatures2Init } from '../../../generated/index.js';
import type { FeatureStruct } from '../../../generated/setup-tables.js';
import type { Requires } from '../../common/names.js';
import { coreVersion, versionNamed, versionText } from './versions.js';

export const requires: Requires = [
  'vkEnumerateDeviceExtensionProperties',
  'vkGetPhysicalDeviceProperties',
  'vkGetPhysicalDeviceFeatures',
  'vkGetPhysicalDeviceFeatures2',
];

type FeatureQuery = InstanceCommands['vkGetPhysicalDeviceFeatures2'];

/** A GPU, as far as one instance lets it be used. */
export class Candidate {
  readonly vki: InstanceCommands;
  readonly handle: VkPhysicalDevice;
  readonly name: string;
  /** The lower of its own version and the instance's. */
  readonly apiVersion: number;
  readonly extensions: ReadonlySet<string>;
  readonly #ownVersion: number;

  constructor(vki: InstanceCommands, handle: VkPhysicalDevice, instanceVersion: number) {
    const { deviceName, apiVersion } = vki.vkGetPhysicalDeviceProperties(handle);
    const offered = vki.vkEnumerateDeviceExtensionProperties(handle);
    this.vki = vki;
    this.handle = handle;
    this.name = deviceName;
    this.#ownVersion = coreVersion(apiVersion);
    this.apiVersion = Math.min(this.#ownVersion, instanceVersion);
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
    return this.#ownVersion < version
      ? `${versionText(version)} (the device has ${versionText(this.#ownVersion)})`
      : `${versionText(version)} (the instance's apiVersion is ${versionText(this.apiVersion)})`;
  }

  /** The struct must be of a version or an extension that the device has. */
  supports({ sType }: FeatureStruct, feature: string): boolean {
    const query = { pNext: [{ sType }] } as VkPhysicalDeviceFeatures2Init;
    const filled =
      sType === undefined
        ? this.vki.vkGetPhysicalDeviceFeatures(this.handle)
        : this.#featureQuery()(this.handle, query).pNext[0];
    return Reflect.get(filled ?? {}, feature) === true;
  }

  /** The loader hands out the core command even where only the extension's may be called. */
  #featureQuery(): FeatureQuery {
    const ofExtension = Reflect.get(this.vki, 'vkGetPhysicalDeviceFeatures2KHR') as
      FeatureQuery | undefined;
    const isCore = this.hasVersion('VK_VERSION_1_1');
    return (isCore ? undefined : ofExtension) ?? this.vki.vkGetPhysicalDeviceFeatures2;
  }
}
