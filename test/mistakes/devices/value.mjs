import { mistakesOf } from '../cases.js';

const QUEUE = { pQueuePriorities: [1] };

export default () => [
  // The one family of lavapipe has one queue, so this breaks both rules.
  mistakesOf('VkDeviceCreateInfo')(
    'graphics-and-present-family-are-one',
    ['queueFamilyIndex-02802', 'pQueueCreateInfos-06755'],
    (s, pick) => s.tryDevice({ pQueueCreateInfos: pick([QUEUE], [QUEUE, QUEUE]) }),
  ),
];
