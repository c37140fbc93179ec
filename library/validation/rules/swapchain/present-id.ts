import { findInChain, VkPresentIdKHR, VkPresentInfoKHR } from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { structRules } from '../../rule.js';
import { missingFeature } from '../features.js';

export const requires: Requires = ['VK_KHR_present_id'];

export default structRules(VkPresentInfoKHR, {
  'pNext-06235'(info, { call }) {
    const id = findInChain(info, VkPresentIdKHR)?.pPresentIds.find(Boolean);
    return id !== undefined && missingFeature(call, `the present id ${id}`, 'presentId');
  },
});
