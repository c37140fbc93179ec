import {
  VK_COMPOSITE_ALPHA_INHERIT_BIT_KHR,
  VK_COMPOSITE_ALPHA_OPAQUE_BIT_KHR,
  VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR,
  VkCompositeAlphaFlagBitsKHR,
  VkSurfaceTransformFlagBitsKHR,
} from '../../../generated/index.js';
import { Refusal, type ChoiceContext } from './choice.js';
import { nameOf } from '../../common/wording.js';

const IDENTITY = VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR;
const OPAQUE = VK_COMPOSITE_ALPHA_OPAQUE_BIT_KHR;
const INHERIT = VK_COMPOSITE_ALPHA_INHERIT_BIT_KHR;

/** Passing on `currentTransform` is a promise to draw rotated frames, so it needs `preRotate`. */
export function chooseTransform({
  profile,
  preferences,
  note,
}: ChoiceContext): VkSurfaceTransformFlagBitsKHR {
  const { currentTransform, supportedTransforms } = profile.capabilities ?? {};
  const all = Object.values(VkSurfaceTransformFlagBitsKHR);
  const current = all.find((bit) => bit === currentTransform);
  const supported = supportedTransforms ?? IDENTITY | (current ?? 0);
  const preferred = preferences.preRotate ? [current, IDENTITY] : [IDENTITY, current];
  const chosen = [...preferred, ...all].find((bit = 0) => bit & supported);
  if (!chosen) throw new Refusal('invalid-capabilities', 'The surface supports no transform.');

  const name = (bit: number) => nameOf(VkSurfaceTransformFlagBitsKHR, bit);
  if (preferences.preRotate) {
    if (chosen !== current) {
      note(
        `The surface's current transform is ${current ? 'not supported' : 'unknown'}, so preTransform is ${name(chosen)}.`,
      );
    }
  } else if (chosen !== IDENTITY) {
    note(
      `The surface does not support the identity transform, so frames must be drawn for ${name(chosen)}.`,
    );
  } else if (current && current !== IDENTITY) {
    note(
      `The surface's transform is ${name(current)}. The compositor will rotate each frame, and presenting may give VK_SUBOPTIMAL_KHR; preRotate avoids both.`,
    );
  }
  return chosen;
}

export function chooseAlpha({
  profile,
  preferences,
  note,
}: ChoiceContext): VkCompositeAlphaFlagBitsKHR {
  const supported = profile.capabilities?.supportedCompositeAlpha;
  // Android offers nothing but INHERIT.
  const likely = profile.platform === 'VK_KHR_android_surface' ? INHERIT : OPAQUE;
  const wanted = preferences.compositeAlpha ?? [];
  const candidates = [...wanted, OPAQUE, INHERIT, ...Object.values(VkCompositeAlphaFlagBitsKHR)];
  const chosen = candidates.find((bit) => bit & (supported ?? likely));
  if (!chosen)
    throw new Refusal('invalid-capabilities', 'The surface supports no composite alpha mode.');

  const name = (bit: number) => nameOf(VkCompositeAlphaFlagBitsKHR, bit);
  const [first = OPAQUE] = wanted;
  if (supported === undefined) {
    note(`The surface's composite alpha modes are unknown, so ${name(chosen)} is a guess.`);
  } else if (chosen !== first) {
    note(`The surface does not support ${name(first)}, so compositeAlpha is ${name(chosen)}.`);
  }
  return chosen;
}
