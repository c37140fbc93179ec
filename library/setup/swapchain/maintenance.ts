import { VkPresentModeKHR } from '../../../generated/index.js';
import {
  detailsForMode,
  isEmptyExtent,
  isSharedMode,
  type PresentScaling,
} from '../../profile/surface-profile.js';
import type { Choosing, SwapchainChain } from './choice.js';
import { imageCountRange } from './image-count.js';
import { maintenanceChain } from './maintenance-chain.js';
import { obstacleTo } from './present-mode.js';
import { nameOf } from '../../common/wording.js';

export interface Scaling {
  readonly scalingBehavior: number;
  readonly presentGravityX: number;
  readonly presentGravityY: number;
}

/** Makes the structs that ask for scaling and for more than one mode, where those are wanted. */
export type ChainMaker = (scaling: Scaling, modes: VkPresentModeKHR[]) => SwapchainChain;

/** What `VK_EXT_swapchain_maintenance1` adds. Nothing is taken that the profile does not list. */
export function chooseMaintenance(choosing: Choosing, presentMode: VkPresentModeKHR) {
  const details = maintenanceChain ? detailsForMode(choosing.profile, presentMode) : undefined;
  const scaling = chooseScaling(choosing, details?.scaling ?? {});
  const modes = chooseModes(choosing, presentMode, details?.compatibleModes ?? [], scaling);
  return {
    modes,
    scaled: scaling.scalingBehavior ? details?.scaling : undefined,
    pNext: maintenanceChain?.(scaling, modes) ?? [],
  };
}

function chooseScaling({ wishes, note }: Choosing, offered: PresentScaling): Scaling {
  const { scaling = [], gravity } = wishes;
  const supported = isEmptyExtent(offered.maxScaledImageExtent)
    ? 0
    : (offered.supportedPresentScaling ?? 0);
  const scalingBehavior = scaling.find((bit) => bit & supported) ?? 0;
  if (scalingBehavior !== (scaling[0] ?? 0)) {
    note(
      scalingBehavior
        ? `The surface does not list the first choice of scaling in this present mode, so choice ${scaling.indexOf(scalingBehavior) + 1} is used.`
        : 'The surface does not list the wished scaling in this present mode, so there is none.',
    );
  }

  // Gravity is set on both axes or on neither.
  const without = { scalingBehavior, presentGravityX: 0, presentGravityY: 0 };
  if (!gravity) return without;
  const withGravity = { scalingBehavior, presentGravityX: gravity.x, presentGravityY: gravity.y };
  if (supports(offered, withGravity)) return withGravity;
  note('The surface does not list the wished gravity in this present mode, so there is none.');
  return without;
}

function supports(
  offered: PresentScaling,
  { scalingBehavior, presentGravityX, presentGravityY }: Scaling,
): boolean {
  return !(
    scalingBehavior & ~(offered.supportedPresentScaling ?? 0) ||
    presentGravityX & ~(offered.supportedPresentGravityX ?? 0) ||
    presentGravityY & ~(offered.supportedPresentGravityY ?? 0)
  );
}

/** The present mode, then each wished one that the same swapchain can serve. */
function chooseModes(
  choosing: Choosing,
  presentMode: VkPresentModeKHR,
  compatible: readonly VkPresentModeKHR[],
  scaling: Scaling,
): VkPresentModeKHR[] {
  const { profile, wishes, note } = choosing;
  const modes = [presentMode];
  for (const mode of new Set(wishes.switchableModes)) {
    if (mode === presentMode) continue;
    const { least, most } = imageCountRange(profile, [...modes, mode]);
    const fits =
      compatible.includes(mode) &&
      isSharedMode(mode) === isSharedMode(presentMode) &&
      !obstacleTo(choosing, mode) &&
      least <= most &&
      supports(detailsForMode(profile, mode)?.scaling ?? {}, scaling);
    if (fits) modes.push(mode);
    else note(`Switching to ${nameOf(VkPresentModeKHR, mode)} will take a new swapchain.`);
  }
  return modes;
}
