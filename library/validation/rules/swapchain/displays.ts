import type { VkPresentInfoKHR } from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { chainedMember, optional, type ChainHead } from '../../../common/optional.js';
import type { ObjectState } from '../../../state/object-state.js';
import type { LayerCall } from '../../call.js';
import { commandRules, eachOf } from '../../rule.js';

// One present to several planes of a display.
export const requires: Requires = ['VK_KHR_swapchain', 'VK_KHR_display'];

interface Plane {
  readonly display: ObjectState;
  readonly mode: ObjectState;
  readonly stereoType: number;
}

function planeOf(swapchain: bigint, { objects }: LayerCall): Plane | undefined {
  const surface = objects.only('VkSwapchainKHR', swapchain)?.referenced('VkSurfaceKHR');
  const mode = surface?.referenced('VkDisplayModeKHR');
  const display = mode?.ancestor('VkDisplayKHR');
  const info = surface?.createInfo as ChainHead | undefined;
  const stereoType = chainedMember(info, 'VkDisplaySurfaceStereoCreateInfoNV', 'stereoType') ?? 0;
  return mode && display && { display, mode, stereoType };
}

function sharing(member: keyof Plane, what: string) {
  return (
    { pPresentInfo: { pSwapchains } }: { pPresentInfo: VkPresentInfoKHR },
    call: LayerCall,
  ) => {
    if (pSwapchains.length < 2) return false;
    const planes = pSwapchains.map((swapchain) => planeOf(swapchain, call));
    return eachOf('pPresentInfo.pSwapchains', planes, (plane, name) => {
      const first = planes.findIndex((other) => other?.display === plane?.display);
      return (
        planes[first]?.[member] !== plane?.[member] &&
        `${name} is on the same display as pSwapchains[${first}], so their surfaces must have the same ${what}`
      );
    });
  };
}

export default commandRules('vkQueuePresentKHR', {
  'pSwapchains-01293': sharing('mode', 'display mode'),
  ...(optional('VkDisplaySurfaceStereoCreateInfoNV') !== undefined && {
    'pSwapchains-10285': sharing('stereoType', 'stereoType'),
  }),
});
