import {
  VK_QUERY_RESULT_64_BIT,
  VK_QUERY_RESULT_WITH_AVAILABILITY_BIT,
  VK_QUERY_TYPE_OCCLUSION,
  VK_QUERY_TYPE_PIPELINE_STATISTICS,
  VK_QUERY_TYPE_TIMESTAMP,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import numbers from '../../compiled/answers/numbers.js';
import type { World } from '../../compiled/world.js';
import { combine } from '../../rule.js';
import { rulesOn } from '../entities.js';
import { bufferSize } from '../resources/buffers.js';

export const requires: Requires = [
  'vkCreateQueryPool',
  'vkGetQueryPoolResults',
  'vkCmdCopyQueryPoolResults',
];

interface Read {
  readonly queryPool: bigint;
  readonly queryCount: number;
  readonly stride: bigint;
  readonly flags: number;
}

/** The bytes that one query writes. Those of an extension's query are not known. */
function resultSize({ queryPool, flags }: Read, world: World): bigint | undefined {
  const { queryType, pipelineStatistics = 0 } =
    world.object('VkQueryPool', queryPool)?.createInfo ?? {};
  const isSingle = queryType === VK_QUERY_TYPE_OCCLUSION || queryType === VK_QUERY_TYPE_TIMESTAMP;
  if (!isSingle && queryType !== VK_QUERY_TYPE_PIPELINE_STATISTICS) return undefined;
  const values = isSingle ? 1 : numbers.bitCount(world, pipelineStatistics);
  const availability = flags & VK_QUERY_RESULT_WITH_AVAILABILITY_BIT ? 1 : 0;
  return BigInt((values + availability) * (flags & VK_QUERY_RESULT_64_BIT ? 8 : 4));
}

function shortfall(read: Read, world: World, room: bigint): string | false {
  const { queryCount, stride } = read;
  const size = queryCount > 0 && resultSize(read, world);
  if (!size) return false;
  const needed = BigInt(queryCount - 1) * stride + size;
  return (
    needed > room &&
    `but ${needed} are needed for a queryCount of ${queryCount}, with results of ${size} bytes and a stride of ${stride}`
  );
}

export default combine(
  rulesOn(['vkGetQueryPoolResults'], {
    'dataSize-00817'(read, world) {
      const problem = shortfall(read, world, read.dataSize);
      return problem && `dataSize is ${read.dataSize} bytes, ${problem}`;
    },

    'stride-08993'(read, world) {
      const { queryCount, stride, flags } = read;
      const size = resultSize(read, world) ?? 0n;
      return (
        queryCount > 1 &&
        (flags & VK_QUERY_RESULT_WITH_AVAILABILITY_BIT) !== 0 &&
        stride < size &&
        `stride is ${stride}, but must be at least ${size} to hold each result and its availability`
      );
    },
  }),

  rulesOn(['vkCmdCopyQueryPoolResults'], {
    'dstBuffer-00824'(read, world) {
      const room = (bufferSize(world, read.dstBuffer) ?? 0n) - read.dstOffset;
      const problem = room > 0n && shortfall(read, world, room);
      return problem && `dstBuffer has ${room} bytes from dstOffset on, ${problem}`;
    },
  }),
);
