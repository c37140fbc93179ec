import {
  findInChain,
  VK_PRESENT_MODE_FIFO_KHR,
  VkSurfacePresentModeEXT,
  VkSurfacePresentScalingCapabilitiesEXT as Scaling,
} from '../../../../generated/index.js';
import { validate } from '../../../../generated/validate.js';
import type { PresentScaling } from '../../../profile.js';
import { faultyDevice } from '../../../reference/device.js';
import { openRig } from '../../rig.js';
import type { Fault } from '../fault.js';

const NO_SUCH_BIT = 1 << 30;
const FLAGS = ['supportedPresentScaling', 'supportedPresentGravityX', 'supportedPresentGravityY'];

/** The struct as a device with such scaling returns it. */
function reported(scaling: PresentScaling) {
  const presentMode = VK_PRESENT_MODE_FIFO_KHR;
  const device = faultyDevice({ surface: { presentModeDetails: [{ presentMode, scaling }] } });
  const { vki, gpu, surface } = openRig(device.driver, device);
  const info = { surface, pNext: [{ sType: VkSurfacePresentModeEXT.sType, presentMode }] };
  const pNext = [{ sType: Scaling.sType }];
  return findInChain(vki.vkGetPhysicalDeviceSurfaceCapabilities2KHR(gpu, info, { pNext }), Scaling);
}

export const scalingFaults: readonly Fault[] = [
  {
    rule: `VUID-${Scaling.name}-sType-sType`,
    run: () => validate(Scaling, { ...reported({}), sType: VkSurfacePresentModeEXT.sType }),
  },
  ...FLAGS.map((member) => ({
    rule: `VUID-${Scaling.name}-${member}-parameter`,
    run: () => validate(Scaling, reported({ [member]: NO_SUCH_BIT })),
  })),
];
