import { findInChain, VkPresentIdKHR, VkPresentInfoKHR } from '../../../generated/index.js';
import { missingFeature } from '../layer/objects.js';
import { structRules } from '../rule.js';

export const presentId = structRules(VkPresentInfoKHR, {
  'pNext-06235'(info, _, { call }) {
    const id = findInChain(info, VkPresentIdKHR)?.pPresentIds.find(Boolean);
    return id !== undefined && missingFeature(call, `the present id ${id}`, 'presentId');
  },
});
