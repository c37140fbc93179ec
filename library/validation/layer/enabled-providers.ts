import type { DeviceFacts } from '../../profile/device/facts.js';
import { hasAny } from '../../profile/device/structs.js';
import type { ObjectState } from '../../state/object-state.js';
import type { ProviderTest } from '../engine/enabled-values.js';

/** What a call on `target` may use. Nothing unless the layer saw its device and instance made. */
export function enabledProviders(
  gpu: DeviceFacts | undefined,
  target: ObjectState | undefined,
): ProviderTest | undefined {
  if (!target || target.lineage().some(({ isAdopted }) => isAdopted)) return undefined;
  const [device, instance] = [target.ancestor('VkDevice'), target.ancestor('VkInstance')];
  const [own, inherited] = [device?.extensions.names, instance?.extensions.names];
  if (!instance || !own || !inherited) return undefined;
  const asked = { apiVersion: instance.apiVersion, offersExtension: () => false };
  return (provider) => {
    if (!provider.startsWith('VK_VERSION_')) return own.has(provider) || inherited.has(provider);
    // Both the instance and the physical device must reach a version.
    return hasAny(asked, [provider]) && gpu && hasAny(gpu, [provider]);
  };
}
