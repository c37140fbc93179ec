import type { Requires } from '../../../common/names.js';
import { chainedMember } from '../../../common/optional.js';
import { hexText } from '../../../common/wording.js';
import { combine } from '../../rule.js';
import { rulesOn, type Check } from '../entities.js';

export const requires: Requires = [
  'vkAllocateMemory',
  'vkBindBufferMemory',
  'vkBindImageMemory',
  'VkMemoryDedicatedAllocateInfo',
];

type Bind = { readonly memory: bigint; readonly memoryOffset: bigint } & (
  { readonly buffer: bigint } | { readonly image: bigint }
);

/** Memory that is dedicated to a resource of this kind takes only that one, and only at its start. */
function dedicatedTo(ownerKind: 'buffer' | 'image'): Check<Bind> {
  return (bind, world) => {
    const allocation = world.object('VkDeviceMemory', bind.memory)?.createInfo;
    const owner = chainedMember(allocation, 'VkMemoryDedicatedAllocateInfo', ownerKind);
    if (!owner) return false;
    const [kind, handle] = 'buffer' in bind ? ['buffer', bind.buffer] : ['image', bind.image];
    const dedicated = `memory is dedicated to the ${ownerKind} ${hexText(owner)}`;
    if (kind !== ownerKind || handle !== owner)
      return `${dedicated}, so this ${kind} needs other memory`;
    return (
      bind.memoryOffset !== 0n &&
      `${dedicated}, so memoryOffset must be 0, but it is ${bind.memoryOffset}`
    );
  };
}

export default combine(
  rulesOn(['vkBindBufferMemory', 'VkBindBufferMemoryInfo'], {
    'memory-01508': dedicatedTo('buffer'),
    'memory-10925': dedicatedTo('image'),
  }),

  rulesOn(['vkBindImageMemory', 'VkBindImageMemoryInfo'], {
    'memory-10926': dedicatedTo('buffer'),
    'memory-02628': (bind, world) =>
      world.hasFeature('dedicatedAllocationImageAliasing') === false &&
      dedicatedTo('image')(bind, world),
  }),
);
