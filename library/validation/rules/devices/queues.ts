import type { VkDeviceQueueCreateInfo } from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { hexText, wordList } from '../../../common/wording.js';
import type { World } from '../../compiled/world.js';
import { combine, eachOf } from '../../rule.js';
import { rulesOn } from '../entities.js';
import { sum } from '../spans.js';

// The queues that a device is created with, and that later calls ask for.
export const requires: Requires = ['vkCreateDevice', 'vkGetDeviceQueue'];

interface Request {
  readonly queueFamilyIndex: number;
  readonly queueIndex: number;
  readonly flags?: number;
}

function createdQueues({ call }: World): readonly VkDeviceQueueCreateInfo[] | undefined {
  return call?.ancestor('VkDevice')?.createInfo?.pQueueCreateInfos;
}

function ofFamily(queues: readonly VkDeviceQueueCreateInfo[] | undefined, family: number) {
  return queues?.filter(({ queueFamilyIndex }) => queueFamilyIndex === family) ?? [];
}

export function unknownFamily(
  { queueFamilyIndex }: Pick<Request, 'queueFamilyIndex'>,
  world: World,
): string | false {
  const families = [...new Set(createdQueues(world)?.map((queue) => queue.queueFamilyIndex))];
  return (
    families.length > 0 &&
    !families.includes(queueFamilyIndex) &&
    `queueFamilyIndex is ${queueFamilyIndex}, but the device was created with queues only of family ${wordList(families.map(String), 'and')}`
  );
}

function otherFlags({ queueFamilyIndex, flags }: Required<Request>, world: World): string | false {
  const created = ofFamily(createdQueues(world), queueFamilyIndex).map((queue) => queue.flags);
  return (
    created.length > 0 &&
    created.every((other) => other !== flags) &&
    `flags is ${hexText(flags)}, but must be ${wordList(created.map(hexText))}, which the queues of family ${queueFamilyIndex} were created with`
  );
}

function unknownIndex(
  { queueFamilyIndex, queueIndex, flags = 0 }: Request,
  world: World,
): string | false {
  const queues = ofFamily(createdQueues(world), queueFamilyIndex).find(
    (one) => one.flags === flags,
  );
  return (
    queues !== undefined &&
    queueIndex >= queues.queueCount &&
    `queueIndex is ${queueIndex}, but must be less than ${queues.queueCount}, the queueCount that the device was created with for family ${queueFamilyIndex}`
  );
}

export default combine(
  rulesOn(['VkDeviceCreateInfo'], {
    'queueFamilyIndex-02802': ({ pQueueCreateInfos: queues }) =>
      eachOf(
        'pQueueCreateInfos',
        queues,
        ({ queueFamilyIndex, flags }, name, index) =>
          ofFamily(queues.slice(0, index), queueFamilyIndex).some(
            (other) => other.flags === flags,
          ) &&
          `${name} is for queue family ${queueFamilyIndex}, as an earlier one is, but each family must be listed once with all its queues`,
      ),

    'pQueueCreateInfos-06755': ({ pQueueCreateInfos: queues }, { gpu }) =>
      eachOf('pQueueCreateInfos', queues, (queue, name) => {
        const shared = ofFamily(queues, queue.queueFamilyIndex);
        const count = sum(shared.map(({ queueCount }) => queueCount));
        const limit = gpu?.queueFamilies?.[queue.queueFamilyIndex]?.queueCount ?? Infinity;
        return (
          shared[1] === queue &&
          count > limit &&
          `${name} and the others for family ${queue.queueFamilyIndex} ask for ${count} queues, but it has ${limit}`
        );
      }),
  }),

  rulesOn(['vkGetDeviceQueue'], {
    'queueFamilyIndex-00384': unknownFamily,
    'queueIndex-00385': unknownIndex,
  }),

  rulesOn(['VkDeviceQueueInfo2'], {
    'queueFamilyIndex-01842': unknownFamily,
    'queueIndex-01843': unknownIndex,
    'flags-06225': otherFlags,
  }),
);
