import type { DeviceFacts } from './facts.js';

/** A mock leaves at zero what it does not model, which must not read as a GPU that can do nothing. */
export function withoutBlanks(gpu: DeviceFacts): DeviceFacts {
  // Every real device has at least four.
  const isMock = () => gpu.properties('VkPhysicalDeviceLimits')?.maxBoundDescriptorSets === 0;
  const isFilled = (value: unknown): boolean =>
    typeof value === 'object' && value !== null
      ? Object.values(value).some(isFilled)
      : Boolean(value);
  const filled = new Map<string, Record<string, unknown>>();
  return {
    get apiVersion() {
      return gpu.apiVersion || undefined;
    },
    get queueFamilies() {
      return gpu.queueFamilies?.length ? gpu.queueFamilies : undefined;
    },
    offersExtension: (name) => gpu.offersExtension(name),
    offersFeature: (struct, member) => gpu.offersFeature(struct, member),
    properties(struct) {
      const members = gpu.properties(struct);
      if (!members || !isMock()) return members;
      const known =
        filled.get(struct) ??
        Object.fromEntries(Object.entries(members).filter(([, value]) => isFilled(value)));
      filled.set(struct, known);
      return known;
    },
    formatFeatures(format) {
      const features = gpu.formatFeatures(format);
      const isBlank = features && !(features.linear | features.optimal | features.buffer);
      return isBlank && isMock() ? undefined : features;
    },
  };
}
