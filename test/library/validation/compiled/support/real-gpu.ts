import { factsOfProfile } from '../../../../../library/profile/device/facts.js';
import { featureHoldersOf } from '../../../../../library/validation/compiled/features.js';
import type { DeviceProfile } from '../../../../../library/validate.js';
import type { Hardware } from './hardware.js';
import { once } from './once.js';
import { Place } from './places.js';
import { samples } from './usual-samples.js';

/** A search may turn off a feature or an extension of it, and change nothing else. */
export function realGpu(
  profile: DeviceProfile,
  extensions: readonly string[],
  mayTurnOff: (name: string) => boolean,
): Hardware {
  const gpu = factsOfProfile(profile);
  const places = new Map<string, Place>();
  const answer = (key: string, type: string, value: unknown) =>
    value ? once(places, key, () => Place.root(`gpu:${key}`, type, value)) : undefined;
  const featuresOf = (format: number) => {
    const { linear = 0n, optimal = 0n, buffer = 0n } = gpu.formatFeatures(format) ?? {};
    const features = { optimalTilingFeatures: linear | optimal, bufferFeatures: buffer };
    return answer(`format${format}`, 'VkFormatProperties3', features)!;
  };
  const count = samples.part('VkExtent2D', 'width').shape;
  const facts: Record<string, (operand: any) => Place | undefined> = {
    potentialFeatures: (format) => featuresOf(format).member('optimalTilingFeatures'),
    bufferFeatures: (format) => featuresOf(format).member('bufferFeatures'),
    queueFamilyCount: () => new Place('gpu:families', count, gpu.queueFamilies!.length),
    queueFamily: (index) =>
      answer(`family${index}`, 'VkQueueFamilyProperties', gpu.queueFamilies![index]),
  };
  return {
    support(kind, name) {
      if (kind === 'version') return [true];
      const has =
        kind === 'extension'
          ? extensions.includes(name)
          : featureHoldersOf(name).some((struct) => gpu.offersFeature(struct, name));
      return has && kind !== 'offered' && mayTurnOff(name) ? [true, false] : [has];
    },
    properties: (struct) => [answer(struct, struct, gpu.properties(struct)) ?? []].flat(),
    fact: (name, operand) => facts[name]?.(operand),
    isFixed: ({ key }) => key.startsWith('gpu:'),
  };
}
