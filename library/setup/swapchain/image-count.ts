import type { VkPresentModeKHR } from '../../../generated/index.js';
import {
  detailsForMode,
  isSharedMode,
  SURFACELESS_IMAGE_COUNT,
  type SurfaceProfile,
} from '../../profile/surface-profile.js';
import { clamp, Refusal, type Choosing } from './choice.js';

const TRIPLE_BUFFERING = 3;

/** The counts that suit the surface as a whole and each of `modes`. It may be empty. */
export function imageCountRange(profile: SurfaceProfile, modes: readonly VkPresentModeKHR[]) {
  if (modes.some(isSharedMode)) return { least: 1, most: 1, isKnown: true };
  const limits = [profile.capabilities, ...modes.map((mode) => detailsForMode(profile, mode))];
  const minimums = limits
    .flatMap((limit) => limit?.minImageCount ?? [])
    .filter((count) => count !== SURFACELESS_IMAGE_COUNT);
  // A maximum of zero means that there is none.
  const maximums = limits.map((limit) => limit?.maxImageCount || Infinity);
  return {
    least: Math.max(1, ...minimums),
    most: Math.min(...maximums),
    isKnown: minimums.length > 0,
  };
}

export function chooseImageCount(
  { profile, wishes, note }: Choosing,
  modes: readonly VkPresentModeKHR[],
): number {
  const { least, most, isKnown } = imageCountRange(profile, modes);
  // A surface's own minimum may be that of its hungriest mode, and so already hold a spare image.
  const needed = Math.max(
    ...modes.map((mode) => detailsForMode(profile, mode)?.minImageCount ?? least),
  );
  const usual = isKnown && needed < SURFACELESS_IMAGE_COUNT ? needed + 1 : TRIPLE_BUFFERING;
  const wanted = wishes.imageCount ?? usual;
  const count = clamp(wanted, least, most);
  if (!isKnown) note(`The surface's least image count is unknown, so ${count} is a guess.`);
  if (wishes.imageCount !== undefined && count !== wanted) {
    const limit = count > wanted ? 'least' : 'most';
    note(`The image count is ${count}, not ${wanted}: that is the ${limit} in this present mode.`);
  }
  return count;
}

export function chooseArrayLayers({ profile, wishes, note }: Choosing): number {
  const { arrayLayers = 1 } = wishes;
  const most = profile.capabilities?.maxImageArrayLayers ?? 1;
  if (most === 0) throw new Refusal('invalid-capabilities', 'The surface allows no array layer.');
  if (arrayLayers > most) {
    note(`The array layer count is ${most}, not ${arrayLayers}: the surface lists no more.`);
  }
  return Math.min(arrayLayers, most);
}
