import type { Requires } from '../../../common/names.js';
import { eachOf } from '../../rule.js';
import { rulesOn } from '../entities.js';
import { overlap } from '../spans.js';

export const requires: Requires = ['vkCmdCopyBuffer'];

interface Region {
  readonly srcOffset: bigint;
  readonly dstOffset: bigint;
  readonly size: bigint;
}

export default rulesOn(['vkCmdCopyBuffer', 'VkCopyBufferInfo2'], {
  'pRegions-00117': ({ srcBuffer, dstBuffer, pRegions }) =>
    srcBuffer === dstBuffer &&
    eachOf<Region>('pRegions', pRegions, ({ srcOffset, size }, name) => {
      const index = pRegions.findIndex((other) =>
        overlap([srcOffset, srcOffset + size], [other.dstOffset, other.dstOffset + other.size]),
      );
      return (
        index >= 0 &&
        `${name} reads bytes ${srcOffset} to ${srcOffset + size - 1n} and pRegions[${index}] writes some of them, but within one buffer the two must not overlap`
      );
    }),
});
