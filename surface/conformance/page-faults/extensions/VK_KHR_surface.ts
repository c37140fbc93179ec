import { callRaw } from '../../raw.js';
import { openRig } from '../../rig.js';
import { issuesOf, type Fault } from '../fault.js';

const COMMAND = 'vkGetPhysicalDeviceSurfaceSupportKHR';

function fault(suffix: string, calls: Parameters<typeof issuesOf>[0]): Fault {
  return { rule: `VUID-${COMMAND}-${suffix}`, run: () => issuesOf(calls) };
}

export const surfaceSupportFaults: readonly Fault[] = [
  fault('physicalDevice-parameter', ({ driver, vki, surface }, device) => {
    const other = openRig(driver, device);
    other.vki.vkDestroySurfaceKHR(other.instance, other.surface);
    other.vki.vkDestroyInstance(other.instance);
    vki.vkGetPhysicalDeviceSurfaceSupportKHR(other.gpu, 0, surface);
  }),
  fault('surface-parameter', ({ vki, instance, gpu, surface }) => {
    vki.vkDestroySurfaceKHR(instance, surface);
    vki.vkGetPhysicalDeviceSurfaceSupportKHR(gpu, 0, surface);
  }),
  fault('pSupported-parameter', (rig) => callRaw(rig, COMMAND, rig.gpu, 0, rig.surface, 0n)),
  fault('commonparent', ({ driver, vki, gpu }, device) =>
    vki.vkGetPhysicalDeviceSurfaceSupportKHR(gpu, 0, openRig(driver, device).surface),
  ),
];
