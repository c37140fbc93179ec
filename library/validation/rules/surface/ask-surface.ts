import type { InstanceCommands } from '../../../../generated/commands.js';
import { querySurface } from '../../../profile/query-surface.js';
import type { SurfaceProfile } from '../../../profile/surface-profile.js';
import { askGpu } from '../../ask.js';
import type { LayerCall } from '../../call.js';
import { destroyerOf, platformOf } from './surfaces.js';

/** Asks only about a surface that the driver could take. */
function askAbout<T>(
  call: LayerCall,
  surface: bigint,
  question: (vki: InstanceCommands, gpu: bigint) => T,
): T | undefined {
  const owner = call.objects.get('VkSurfaceKHR', surface)?.parent;
  const isForeign = owner && owner.handle !== call.ancestor('VkInstance')?.handle;
  if (surface === 0n || isForeign || destroyerOf(call, surface)) return undefined;
  return askGpu(call, question);
}

/** Whether any queue family of the call's physical device can present to a surface. */
export function askSupport(call: LayerCall, surface: bigint): boolean | undefined {
  return askAbout(call, surface, (vki, gpu) =>
    vki
      .vkGetPhysicalDeviceQueueFamilyProperties(gpu)
      .some((_, family) => vki.vkGetPhysicalDeviceSurfaceSupportKHR(gpu, family, surface)),
  );
}

/** Never cached, as a window can change at any time. */
export function askProfile(call: LayerCall, surface: bigint): SurfaceProfile | undefined {
  const extensions = call.ancestor('VkInstance')?.extensions.names;
  return askAbout(call, surface, (vki, gpu) => ({
    ...querySurface(vki, gpu, surface, { extensions }),
    platform: platformOf(call, surface),
  }));
}
