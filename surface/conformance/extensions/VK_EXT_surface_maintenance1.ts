import {
  VK_SUCCESS,
  VkPhysicalDeviceSurfaceInfo2KHR,
  VkSurfaceCapabilities2KHR,
  VkSurfacePresentModeCompatibilityEXT as Compatibility,
  VkSurfacePresentModeEXT,
  VkSurfacePresentScalingCapabilitiesEXT,
  type VkPresentModeKHR,
} from '../../../generated/index.js';
import { INT32 } from '../../../runtime/codec/elements.js';
import { insist, insistOnMatch, type Check, type Trial } from '../check.js';
import { allocateBlock, callRaw, insistOnResult, placeStruct, UNWRITTEN } from '../raw.js';
import { checkUntouched } from '../untouched.js';

const COMMAND = 'vkGetPhysicalDeviceSurfaceCapabilities2KHR';
const needs = ['VK_EXT_surface_maintenance1', 'VK_KHR_surface_maintenance1'];

function infoFor({ surface }: Trial, presentMode: VkPresentModeKHR) {
  return { surface, pNext: [{ sType: VkSurfacePresentModeEXT.sType, presentMode }] };
}

/** With room for one compatible mode, that one must be the mode that was asked about. */
function checkRoomForOne(trial: Trial, mode: VkPresentModeKHR): void {
  const { driver, gpu } = trial;
  const modes = allocateBlock(driver, 16 * INT32.size);
  const link = { sType: Compatibility.sType, presentModeCount: 1, pPresentModes: modes.address };
  const output = placeStruct(driver, VkSurfaceCapabilities2KHR, { pNext: [link as never] });
  const info = placeStruct(driver, VkPhysicalDeviceSurfaceInfo2KHR, infoFor(trial, mode));
  insistOnResult(callRaw(trial, COMMAND, gpu, info, output), VK_SUCCESS, COMMAND);
  const rest = modes.bytes.subarray(INT32.size);
  insist(
    rest.every((byte) => byte === UNWRITTEN),
    `${COMMAND} wrote past pPresentModes`,
  );
  insist(modes.bytes[3] !== UNWRITTEN, `${COMMAND} left pPresentModes unwritten`);
  insistOnMatch(modes.view.getInt32(0, true), mode, 'the only compatible mode with room');
}

export const surfaceMaintenance1Checks: readonly Check[] = [
  {
    name: 'a query for one present mode leaves both of its chains untouched',
    needs,
    run(trial) {
      const pNext = [VkSurfacePresentScalingCapabilitiesEXT, Compatibility].map(({ sType }) => ({
        sType,
      }));
      for (const mode of trial.profile.presentModes ?? []) {
        checkUntouched(
          trial,
          COMMAND,
          [VkPhysicalDeviceSurfaceInfo2KHR, infoFor(trial, mode)],
          [VkSurfaceCapabilities2KHR, { pNext }],
        );
      }
    },
  },
  {
    name: 'a short list of compatible modes holds the mode itself, with nothing written past it',
    needs,
    run: (trial) => trial.profile.presentModes?.forEach((mode) => checkRoomForOne(trial, mode)),
  },
];
