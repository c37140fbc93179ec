import {
  enumName,
  VK_PRESENT_MODE_FIFO_KHR,
  VkImageUsageFlagBits,
  VkPresentModeKHR,
} from '../../../generated/index.js';
import { isSharedMode } from '../../profile/surface-profile.js';
import { Refusal, type ChoiceContext } from './choice.js';
import { imageCountRange } from './image-count.js';
import { requiredUsage, supportedUsage } from './usage.js';
import { nameOf, namesOf } from '../../common/wording.js';

export function choosePresentMode(context: ChoiceContext): VkPresentModeKHR {
  const { profile, preferences, note } = context;
  // A shared mode needs a different frame loop, so it is chosen only on request.
  const others = (profile.presentModes ?? []).filter(
    (mode) => enumName(VkPresentModeKHR, mode) && !isSharedMode(mode),
  );
  const candidates = new Set([
    ...(preferences.presentModes ?? []),
    VK_PRESENT_MODE_FIFO_KHR,
    ...others,
  ]);

  const refusals: Refusal[] = [];
  for (const mode of candidates) {
    const refusal = refusalFor(context, mode);
    if (refusal) {
      refusals.push(refusal);
      continue;
    }
    const name = nameOf(VkPresentModeKHR, mode);
    if (refusals[0]) note(`${refusals[0].message} The present mode is ${name}.`);
    if (name.includes('FIFO_LATEST_READY'))
      note(`${name} needs the presentModeFifoLatestReady feature.`);
    return mode;
  }
  throw (
    refusals.find(({ reason }) => reason !== 'no-present-mode') ??
    new Refusal(
      'no-present-mode',
      'The surface offers no present mode that can be used, not even FIFO.',
    )
  );
}

export function refusalFor(
  { profile, preferences }: ChoiceContext,
  mode: VkPresentModeKHR,
): Refusal | undefined {
  const name = nameOf(VkPresentModeKHR, mode);
  if (!(profile.presentModes ?? [VK_PRESENT_MODE_FIFO_KHR]).includes(mode)) {
    const verb = profile.presentModes ? 'does not offer' : 'is not known to offer';
    return new Refusal('no-present-mode', `The surface ${verb} ${name}.`);
  }
  const supported = supportedUsage(profile, mode);
  const lacking = supported === undefined ? 0 : requiredUsage(preferences) & ~supported;
  if (lacking) {
    return new Refusal(
      'unsupported-usage',
      `In ${name} the surface lacks ${namesOf(VkImageUsageFlagBits, lacking)}, and supports only ${namesOf(VkImageUsageFlagBits, supported ?? 0)}.`,
    );
  }
  const { min, max } = imageCountRange(profile, [mode]);
  if (min > max) {
    return new Refusal(
      'invalid-capabilities',
      `In ${name} the surface needs at least ${min} images, but allows at most ${max}.`,
    );
  }
  return undefined;
}
