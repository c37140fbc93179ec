import { mistakesOf } from '../cases.js';

export default () => [
  mistakesOf('VkMemoryAllocateInfo')(
    'allocation-of-nothing',
    ['allocationSize-07897', 'allocationSize-07899'],
    (s, pick) => s.memory(pick(1, 0)),
  ),
];
