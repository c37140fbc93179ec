import { VK_WHOLE_SIZE, VkIndexType } from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { nameOf } from '../../../common/wording.js';
import memory from '../../compiled/answers/memory.js';
import { combine, eachOf } from '../../rule.js';
import { rulesOn } from '../entities.js';
import { bufferSize } from './buffers.js';

// Binding index and vertex buffers.
export const requires: Requires = ['vkCmdBindIndexBuffer', 'VK_WHOLE_SIZE'];

function indexSize(type: VkIndexType): bigint {
  return BigInt(/UINT(\d+)/.exec(nameOf(VkIndexType, type))?.[1] ?? 8) / 8n;
}

function notWholeIndices(name: string, bytes: bigint, type: VkIndexType): string | false {
  return (
    bytes % indexSize(type) !== 0n &&
    `${name} is ${bytes}, but must be a multiple of ${indexSize(type)}, the size of ${nameOf(VkIndexType, type)}`
  );
}

export default combine(
  rulesOn(['vkCmdBindIndexBuffer', 'vkCmdBindIndexBuffer2'], {
    'offset-08783'({ buffer, offset, indexType }, world) {
      const problem = notWholeIndices('offset', offset, indexType);
      // Where the buffer may itself start inside an index, its start could make up for the offset.
      return (
        problem &&
        (memory.bufferRequirements(world, buffer)?.alignment ?? 0n) >= indexSize(indexType) &&
        problem
      );
    },

    'buffer-09494': ({ buffer, offset }) =>
      !buffer &&
      offset !== 0n && {
        path: 'offset',
        message: `offset is ${offset}, but must be 0 as buffer is null`,
      },
  }),

  rulesOn(['vkCmdBindIndexBuffer2'], {
    'size-08767': ({ size, indexType }) =>
      size !== VK_WHOLE_SIZE && notWholeIndices('size', size, indexType),
  }),

  rulesOn(['vkCmdBindVertexBuffers2'], {
    'pSizes-03358': ({ pBuffers, pOffsets, pSizes }, world) =>
      eachOf('pSizes', pSizes, (size: bigint, name, index) => {
        const [total, offset = 0n] = [bufferSize(world, pBuffers[index] ?? 0n), pOffsets[index]];
        return (
          total !== undefined &&
          size !== VK_WHOLE_SIZE &&
          offset + size > total &&
          `${name} is ${size} and its offset is ${offset}, but their sum must be at most ${total}, the size of the buffer`
        );
      }),
  }),
);
