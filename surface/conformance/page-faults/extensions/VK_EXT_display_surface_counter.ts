import {
  VkSurfaceCapabilities2EXT,
  VkSurfaceCapabilities2KHR,
} from '../../../../generated/index.js';
import { issuesOf, type Fault } from '../fault.js';

const { sType } = VkSurfaceCapabilities2KHR;

function fault(member: string, output: object): Fault {
  return {
    rule: `VUID-${VkSurfaceCapabilities2EXT.name}-${member}-${member}`,
    run: () =>
      issuesOf(({ vki, gpu, surface }) =>
        vki.vkGetPhysicalDeviceSurfaceCapabilities2EXT(gpu, surface, output),
      ),
  };
}

export const surfaceCounterFaults = [
  fault('sType', { sType }),
  fault('pNext', { pNext: [{ sType }] }),
];
