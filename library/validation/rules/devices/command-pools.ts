import type { Requires } from '../../../common/names.js';
import { rulesOn } from '../entities.js';
import { unknownFamily } from './queues.js';

export const requires: Requires = ['vkCreateCommandPool'];

export default rulesOn(['vkCreateCommandPool'], {
  'queueFamilyIndex-01937'({ pCreateInfo }, world) {
    const message = unknownFamily(pCreateInfo, world);
    return message && { path: 'pCreateInfo.queueFamilyIndex', message };
  },
});
