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
import type { Requires } from '../../common/names.js';
import { assertMatches, assertThat, type Check, type CheckContext } from '../check.js';
import { allocateBlock, assertResult, callRaw, placeStruct, UNWRITTEN } from '../raw.js';
import { checkUntouched } from '../untouched.js';

export const requires: Requires = ['VK_EXT_surface_maintenance1'];

const COMMAND = 'vkGetPhysicalDeviceSurfaceCapabilities2KHR';
const needs: Check['needs'] = ['VK_EXT_surface_maintenance1', 'VK_KHR_surface_maintenance1'];

function infoFor({ surface }: CheckContext, presentMode: VkPresentModeKHR) {
  return { surface, pNext: [{ sType: VkSurfacePresentModeEXT.sType, presentMode }] };
}

/** With room for one compatible mode, that one must be the mode that was asked about. */
function checkRoomForOne(context: CheckContext, mode: VkPresentModeKHR): void {
  const { driver, gpu } = context;
  const modes = allocateBlock(driver, 16 * INT32.size);
  const link = { sType: Compatibility.sType, presentModeCount: 1, pPresentModes: modes.address };
  const output = placeStruct(driver, VkSurfaceCapabilities2KHR, { pNext: [link as never] });
  const info = placeStruct(driver, VkPhysicalDeviceSurfaceInfo2KHR, infoFor(context, mode));
  assertResult(callRaw(context, COMMAND, gpu, info, output), VK_SUCCESS, COMMAND);
  const rest = modes.bytes.subarray(INT32.size);
  assertThat(
    rest.every((byte) => byte === UNWRITTEN),
    `${COMMAND} wrote past pPresentModes`,
  );
  assertThat(modes.bytes[3] !== UNWRITTEN, `${COMMAND} left pPresentModes unwritten`);
  assertMatches(modes.view.getInt32(0, true), mode, 'the only compatible mode with room');
}

export default [
  {
    name: 'a query for one present mode leaves both of its chains untouched',
    needs,
    run(context) {
      const pNext = [VkSurfacePresentScalingCapabilitiesEXT, Compatibility].map(({ sType }) => ({
        sType,
      }));
      for (const mode of context.profile.presentModes ?? []) {
        checkUntouched(
          context,
          COMMAND,
          [VkPhysicalDeviceSurfaceInfo2KHR, infoFor(context, mode)],
          [VkSurfaceCapabilities2KHR, { pNext }],
        );
      }
    },
  },
  {
    name: 'a short list of compatible modes holds the mode itself, with nothing written past it',
    needs,
    run: (context) =>
      context.profile.presentModes?.forEach((mode) => checkRoomForOne(context, mode)),
  },
] satisfies Check[];
