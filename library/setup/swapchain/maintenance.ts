import { VkPresentModeKHR } from '../../../generated/index.js';
import {
  detailsForMode,
  isEmptyExtent,
  isSharedMode,
  type PresentScaling,
} from '../../profile/surface-profile.js';
import type { ChoiceContext, SwapchainChain } from './choice.js';
import { imageCountRange } from './image-count.js';
import { maintenanceChain } from './maintenance-chain.js';
import { refusalFor } from './present-mode.js';
import { nameOf } from '../../common/wording.js';

export interface Scaling {
  readonly scalingBehavior: number;
  readonly presentGravityX: number;
  readonly presentGravityY: number;
}

/** Makes the structs that ask for scaling and for more than one mode, where those are wanted. */
export type ChainMaker = (scaling: Scaling, modes: VkPresentModeKHR[]) => SwapchainChain;

/** What `VK_EXT_swapchain_maintenance1` adds. Nothing is taken that the profile does not list. */
export function chooseMaintenance(context: ChoiceContext, presentMode: VkPresentModeKHR) {
  const details = maintenanceChain ? detailsForMode(context.profile, presentMode) : undefined;
  const scaling = chooseScaling(context, details?.scaling ?? {});
  const modes = chooseModes(context, presentMode, details?.compatibleModes ?? [], scaling);
  return {
    modes,
    scaled: scaling.scalingBehavior ? details?.scaling : undefined,
    pNext: maintenanceChain?.(scaling, modes) ?? [],
  };
}

function chooseScaling({ preferences, note }: ChoiceContext, offered: PresentScaling): Scaling {
  const { scaling = [], gravity } = preferences;
  const supported = isEmptyExtent(offered.maxScaledImageExtent)
    ? 0
    : (offered.supportedPresentScaling ?? 0);
  const scalingBehavior = scaling.find((bit) => bit & supported) ?? 0;
  if (scalingBehavior !== (scaling[0] ?? 0)) {
    note(
      scalingBehavior
        ? `The surface does not list the first choice of scaling in this present mode, so choice ${scaling.indexOf(scalingBehavior) + 1} is used.`
        : 'The surface does not list the requested scaling in this present mode, so the swapchain has no scaling.',
    );
  }

  // Gravity is set on both axes or on neither.
  const without = { scalingBehavior, presentGravityX: 0, presentGravityY: 0 };
  if (!gravity) return without;
  const withGravity = { scalingBehavior, presentGravityX: gravity.x, presentGravityY: gravity.y };
  if (supports(offered, withGravity)) return withGravity;
  note(
    'The surface does not list the requested gravity in this present mode, so the swapchain has no gravity.',
  );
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

/** The present mode, then each requested one that the same swapchain can serve. */
function chooseModes(
  context: ChoiceContext,
  presentMode: VkPresentModeKHR,
  compatible: readonly VkPresentModeKHR[],
  scaling: Scaling,
): VkPresentModeKHR[] {
  const { profile, preferences, note } = context;
  const modes = [presentMode];
  for (const mode of new Set(preferences.switchableModes)) {
    if (mode === presentMode) continue;
    const { min, max } = imageCountRange(profile, [...modes, mode]);
    const fits =
      compatible.includes(mode) &&
      isSharedMode(mode) === isSharedMode(presentMode) &&
      !refusalFor(context, mode) &&
      min <= max &&
      supports(detailsForMode(profile, mode)?.scaling ?? {}, scaling);
    if (fits) modes.push(mode);
    else note(`Switching to ${nameOf(VkPresentModeKHR, mode)} will need a new swapchain.`);
  }
  return modes;
}
