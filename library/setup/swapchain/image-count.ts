import type { VkPresentModeKHR } from '../../../generated/index.js';
import {
  detailsForMode,
  isSharedMode,
  SURFACELESS_IMAGE_COUNT,
  type SurfaceProfile,
} from '../../profile/surface-profile.js';
import { clamp, Refusal, type ChoiceContext } from './choice.js';

const TRIPLE_BUFFERING = 3;

/** The counts that suit the surface as a whole and each of `modes`. The range may be empty. */
export function imageCountRange(profile: SurfaceProfile, modes: readonly VkPresentModeKHR[]) {
  if (modes.some(isSharedMode)) return { min: 1, max: 1, isKnown: true };
  const limits = [profile.capabilities, ...modes.map((mode) => detailsForMode(profile, mode))];
  const minimums = limits
    .flatMap((limit) => limit?.minImageCount ?? [])
    .filter((count) => count !== SURFACELESS_IMAGE_COUNT);
  // A maximum of zero means that there is none.
  const maximums = limits.map((limit) => limit?.maxImageCount || Infinity);
  return {
    min: Math.max(1, ...minimums),
    max: Math.min(...maximums),
    isKnown: minimums.length > 0,
  };
}

export function chooseImageCount(
  { profile, preferences, note }: ChoiceContext,
  modes: readonly VkPresentModeKHR[],
): number {
  const { min, max, isKnown } = imageCountRange(profile, modes);
  // A surface's own minimum may be that of the mode that needs most, and so include a spare image.
  const needed = Math.max(
    ...modes.map((mode) => detailsForMode(profile, mode)?.minImageCount ?? min),
  );
  const usual = isKnown && needed < SURFACELESS_IMAGE_COUNT ? needed + 1 : TRIPLE_BUFFERING;
  const wanted = preferences.imageCount ?? usual;
  const count = clamp(wanted, min, max);
  if (!isKnown) note(`The surface's minimum image count is unknown, so ${count} is a guess.`);
  if (preferences.imageCount !== undefined && count !== wanted) {
    const limit = count > wanted ? 'minimum' : 'maximum';
    note(
      `The image count is ${count}, not ${wanted}, because that is the ${limit} in this present mode.`,
    );
  }
  return count;
}

export function chooseArrayLayers({ profile, preferences, note }: ChoiceContext): number {
  const { arrayLayers = 1 } = preferences;
  const max = profile.capabilities?.maxImageArrayLayers ?? 1;
  if (max === 0) throw new Refusal('invalid-capabilities', 'The surface allows no array layer.');
  if (arrayLayers > max) {
    note(
      `The array layer count is ${max}, not ${arrayLayers}, because that is the surface's maximum.`,
    );
  }
  return Math.min(arrayLayers, max);
}
