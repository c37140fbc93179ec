import {
  enumName,
  VK_PRESENT_MODE_FIFO_KHR,
  VkImageUsageFlagBits,
  VkPresentModeKHR,
} from '../../../generated/index.js';
import { isSharedMode } from '../../profile/surface-profile.js';
import { Refusal, type Choosing } from './choice.js';
import { imageCountRange } from './image-count.js';
import { requiredUsage, supportedUsage } from './usage.js';
import { nameOf, namesOf } from '../../common/wording.js';

export function choosePresentMode(choosing: Choosing): VkPresentModeKHR {
  const { profile, wishes, note } = choosing;
  // A shared mode needs a different frame loop, so it is never taken unasked.
  const others = (profile.presentModes ?? []).filter(
    (mode) => enumName(VkPresentModeKHR, mode) && !isSharedMode(mode),
  );
  const candidates = new Set([...(wishes.presentModes ?? []), VK_PRESENT_MODE_FIFO_KHR, ...others]);

  const obstacles: Refusal[] = [];
  for (const mode of candidates) {
    const obstacle = obstacleTo(choosing, mode);
    if (obstacle) {
      obstacles.push(obstacle);
      continue;
    }
    const name = nameOf(VkPresentModeKHR, mode);
    if (obstacles[0]) note(`${obstacles[0].message} The present mode is ${name}.`);
    if (name.includes('FIFO_LATEST_READY'))
      note(`${name} needs the presentModeFifoLatestReady feature.`);
    return mode;
  }
  throw (
    obstacles.find(({ reason }) => reason !== 'no-present-mode') ??
    new Refusal(
      'no-present-mode',
      'The surface offers no present mode that can be used, not even FIFO.',
    )
  );
}

export function obstacleTo(
  { profile, wishes }: Choosing,
  mode: VkPresentModeKHR,
): Refusal | undefined {
  const name = nameOf(VkPresentModeKHR, mode);
  if (!(profile.presentModes ?? [VK_PRESENT_MODE_FIFO_KHR]).includes(mode)) {
    const verb = profile.presentModes ? 'does not offer' : 'is not known to offer';
    return new Refusal('no-present-mode', `The surface ${verb} ${name}.`);
  }
  const supported = supportedUsage(profile, mode);
  const lacking = supported === undefined ? 0 : requiredUsage(wishes) & ~supported;
  if (lacking) {
    return new Refusal(
      'unsupported-usage',
      `In ${name} the surface lacks ${namesOf(VkImageUsageFlagBits, lacking)}; it supports ${namesOf(VkImageUsageFlagBits, supported ?? 0)}.`,
    );
  }
  const { least, most } = imageCountRange(profile, [mode]);
  if (least > most) {
    return new Refusal(
      'invalid-capabilities',
      `In ${name} the surface needs at least ${least} images and allows at most ${most}.`,
    );
  }
  return undefined;
}
