import { expect } from 'vitest';
import {
  chooseSwapchain,
  type SurfaceProfile,
  type SwapchainWishes,
} from '../../../library/surface.js';

// Numbers are those of vulkan_core.h.
export const [IMMEDIATE, MAILBOX, FIFO, SHARED] = [0, 1, 2, 1000111000];
export const [TRANSFER_SRC, TRANSFER_DST, STORAGE, COLOR] = [1, 2, 8, 16];
export const [BGRA_UNORM, BGRA_SRGB, RGB10, HDR10] = [44, 50, 64, 1000104008];
export const size = (width: number, height = width) => ({ width, height });
export const srgb = (format: number) => ({ format, colorSpace: 0 });
export const SPECIAL = size(0xffffffff);

export function surface(
  capabilities: SurfaceProfile['capabilities'] = {},
  rest: SurfaceProfile = {},
): SurfaceProfile {
  return {
    capabilities: {
      minImageCount: 2,
      maxImageCount: 8,
      currentExtent: size(800, 600),
      minImageExtent: size(1),
      maxImageExtent: size(4096),
      maxImageArrayLayers: 1,
      supportedTransforms: 0xf,
      currentTransform: 1,
      supportedCompositeAlpha: 1,
      supportedUsageFlags: TRANSFER_DST | STORAGE | COLOR,
      ...capabilities,
    },
    formats: [srgb(BGRA_UNORM), srgb(BGRA_SRGB), { format: RGB10, colorSpace: HDR10 }],
    presentModes: [MAILBOX, FIFO, SHARED],
    ...rest,
  };
}

/** Expects these members, and one note for each pattern. */
export function expectChoice(
  profile: SurfaceProfile,
  preferences: SwapchainWishes,
  members: object,
  ...notes: RegExp[]
) {
  expect(chooseSwapchain(profile, preferences)).toMatchObject({
    ok: true,
    createInfo: members,
    notes: notes.map((note) => expect.stringMatching(note)),
  });
}

export function expectRefusal(
  profile: SurfaceProfile,
  preferences: SwapchainWishes,
  reason: string,
  message: RegExp,
) {
  expect(chooseSwapchain(profile, preferences)).toEqual({
    ok: false,
    reason,
    message: expect.stringMatching(message),
  });
}
