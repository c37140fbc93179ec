import { commandSet } from '../../../generated/command-set.js';
import { commandsByName } from '../../../runtime/call/command-info.js';
import {
  ancestorOfType,
  type LayerCall,
  type TrackedObject,
} from '../../../runtime/validation/rules.js';
import { chainedMembers, observe } from '../rule.js';

// What the layer has seen of a call's objects. Of one that other code made, it knows nothing.

interface CreateInfo {
  readonly pNext: readonly object[];
  readonly ppEnabledExtensionNames?: readonly string[];
}

const TARGET_TYPES = { physicalDevice: 'VkPhysicalDevice', device: 'VkDevice', queue: 'VkQueue' };

/** The object that a call is made on, or its ancestor of a type such as `VkInstance`. */
export function objectOfCall(call: LayerCall | undefined, type: string): TrackedObject | undefined {
  for (const [param, targetType] of Object.entries(TARGET_TYPES)) {
    const handle = call?.args[param];
    if (typeof handle !== 'bigint') continue;
    return ancestorOfType(call?.layer.object(targetType, handle), type);
  }
  return undefined;
}

export function createInfoOf(object: TrackedObject | undefined): CreateInfo | undefined {
  return object?.createInfo as CreateInfo | undefined;
}

export function enabledExtensions(
  call: LayerCall | undefined,
  type: 'VkInstance' | 'VkDevice',
): readonly string[] | undefined {
  return createInfoOf(objectOfCall(call, type))?.ppEnabledExtensionNames;
}

/** Says so if the call's device is known to have none of `features` enabled. */
export function missingFeature(
  call: LayerCall | undefined,
  what: string,
  ...features: string[]
): string | false {
  const info = createInfoOf(objectOfCall(call, 'VkDevice'));
  if (!info || features.some((name) => chainedMembers(info, name).includes(true))) return false;
  return `${what} needs the ${features.join(' or ')} feature, and the device was created without it`;
}

/** The surface that a query asks about, which is null in a surfaceless query. */
export function queriedSurface({ args }: LayerCall): bigint {
  const { surface } = (args.pSurfaceInfo ?? args) as { surface?: bigint };
  return surface ?? 0n;
}

/** The extension that made a surface. */
export function platformOf({ layer }: LayerCall, surface: bigint): string | undefined {
  const command = layer.object('VkSurfaceKHR', surface)?.command;
  return command && commandsByName(commandSet).get(command)?.providers[0];
}

const destroyedSurfaces = () => new Set<bigint>();

/** A handle that is neither live nor destroyed may be the work of a window library. */
export function isDestroyedSurface({ layer }: LayerCall, surface: bigint): boolean {
  return !layer.object('VkSurfaceKHR', surface) && layer.state(destroyedSurfaces).has(surface);
}

export const surfaceTracking = observe<{ surface: bigint }>(
  ['vkDestroySurfaceKHR'],
  ({ surface }, { layer }) => {
    if (layer.object('VkSurfaceKHR', surface)) layer.state(destroyedSurfaces).add(surface);
  },
);

export function liveChildren(object: TrackedObject | undefined, type: string): TrackedObject[] {
  return [...(object?.children ?? [])].filter((child) => child.type === type);
}
