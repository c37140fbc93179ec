import { VkSurfaceCounterFlagBitsEXT } from '../../../generated/index.js';

export const counterFlags = { supportedSurfaceCounters: VkSurfaceCounterFlagBitsEXT };
