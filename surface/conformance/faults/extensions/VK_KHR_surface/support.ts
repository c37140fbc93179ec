import { allocateBlock, callRaw, type Block } from '../../../raw.js';
import { faultsOf } from '../../fault.js';

const COMMAND = 'vkGetPhysicalDeviceSurfaceSupportKHR';

export const surfaceSupportFaults = faultsOf(`VUID-${COMMAND}`, {
  'physicalDevice-parameter'({ open, pick }) {
    const scene = open();
    const gone = scene.anotherInstance();
    gone.vki.vkDestroySurfaceKHR(gone.instance, gone.surface);
    gone.vki.vkDestroyInstance(gone.instance);
    scene.vki.vkGetPhysicalDeviceSurfaceSupportKHR(pick(scene.gpu, gone.gpu), 0, scene.surface);
  },
  'surface-parameter'({ open, pick }) {
    const scene = open();
    const gone = scene.anotherSurface();
    scene.vki.vkDestroySurfaceKHR(scene.instance, gone);
    scene.vki.vkGetPhysicalDeviceSurfaceSupportKHR(scene.gpu, 0, pick(scene.surface, gone));
  },
  'pSupported-parameter'({ open, pick }) {
    const { rig, gpu, surface } = open();
    const answer = allocateBlock(rig.driver, 4);
    callRaw(rig, COMMAND, gpu, 0, surface, pick<Block | bigint>(answer, 0n));
  },
  commonparent({ open, pick }) {
    const scene = open();
    const { surface } = pick(scene.rig, scene.anotherInstance());
    scene.vki.vkGetPhysicalDeviceSurfaceSupportKHR(scene.gpu, 0, surface);
  },
});
