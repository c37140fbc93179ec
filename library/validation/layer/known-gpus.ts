import { loadVulkan, type Driver } from '../../../generated/commands.js';
import { withoutBlanks } from '../../profile/device/blanks.js';
import { factsOfGpu, type DeviceFacts } from '../../profile/device/facts.js';
import type { ObjectState } from '../../state/object-state.js';
import { AllowedValues } from './allowed-values.js';
import { enabledProviders } from './enabled-providers.js';

const WITH_NO_DEVICE = new AllowedValues(() => undefined);

/** What one layer has asked the driver about each physical device. */
export class KnownGpus {
  readonly #driver: Driver;
  readonly #facts = new WeakMap<ObjectState, DeviceFacts>();
  readonly #allowed = new WeakMap<ObjectState, AllowedValues>();

  constructor(driver: Driver) {
    this.#driver = driver;
  }

  /** For a call on an object. */
  allowedValuesFor(object: ObjectState | undefined): AllowedValues {
    const device = object?.isAdopted ? undefined : object?.root;
    if (device?.type !== 'VkDevice') return WITH_NO_DEVICE;
    let allowed = this.#allowed.get(device);
    if (!allowed) {
      let isEnabled: ReturnType<typeof enabledProviders>;
      allowed = new AllowedValues(
        () => (isEnabled ??= enabledProviders(this.factsFor(device), device)),
      );
      this.#allowed.set(device, allowed);
    }
    return allowed;
  }

  /** Of the physical device that an object comes from. The driver is asked only as rules ask. */
  factsFor(object: ObjectState | undefined): DeviceFacts | undefined {
    // Most calls are on a device, or on something of one.
    const start = object?.root?.type === 'VkDevice' ? object.root.parent : object;
    const gpu = object?.isAdopted ? undefined : start?.ancestor('VkPhysicalDevice');
    const known = gpu && this.#facts.get(gpu);
    const instance = known ? undefined : gpu?.ancestor('VkInstance');
    if (!gpu || !instance) return known;
    instance.commands ??= loadVulkan(this.#driver).forInstance(instance.handle);
    const reported = factsOfGpu(instance.commands, gpu.handle, {
      apiVersion: instance.apiVersion ?? 0,
      extensions: instance.extensions.names,
    });
    const facts = withoutBlanks(reported);
    this.#facts.set(gpu, facts);
    return facts;
  }
}
