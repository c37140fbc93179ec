// Queues that the device was not created with.
import { mistake, mistakesOf } from '../cases.js';

const [first, second] = ['vkGetDeviceQueue', 'VkDeviceQueueInfo2'].map(mistakesOf);

export default (VK) => [
  first('queue-of-another-family', 'queueFamilyIndex-00384', (s, pick) =>
    s.vk.vkGetDeviceQueue(s.device, pick(0, 1), 0),
  ),
  first('family-given-as-index', 'queueIndex-00385', (s, pick) =>
    s.vk.vkGetDeviceQueue(s.device, 0, pick(0, 1)),
  ),
  second('queue2-of-another-family', ['queueFamilyIndex-01842', 'flags-06225'], (s, pick) =>
    s.vk.vkGetDeviceQueue2(s.device, { queueFamilyIndex: pick(0, 1) }),
  ),
  second('queue2-past-the-count', 'queueIndex-01843', (s, pick) =>
    s.vk.vkGetDeviceQueue2(s.device, { queueIndex: pick(0, 1) }),
  ),
  second('queue2-with-other-flags', 'flags-06225', (s, pick) =>
    s.vk.vkGetDeviceQueue2(s.device, { flags: pick(0, VK.DEVICE_QUEUE_CREATE_PROTECTED_BIT) }),
  ),
  mistake('pool-of-another-family', 'vkCreateCommandPool-queueFamilyIndex-01937', (s, pick) =>
    s.create('CommandPool', { queueFamilyIndex: pick(0, 1) }),
  ),
];
