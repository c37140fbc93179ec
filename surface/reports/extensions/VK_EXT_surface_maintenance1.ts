import {
  VkPresentGravityFlagBitsEXT,
  VkPresentScalingFlagBitsEXT,
} from '../../../generated/index.js';

export const scalingFlags = {
  supportedPresentScaling: VkPresentScalingFlagBitsEXT,
  supportedPresentGravityX: VkPresentGravityFlagBitsEXT,
  supportedPresentGravityY: VkPresentGravityFlagBitsEXT,
};
