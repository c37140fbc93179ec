import { VkShaderStageFlagBits, type VkPushConstantRange } from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { namesOf } from '../../../common/wording.js';
import type { World } from '../../compiled/world.js';
import { combine, eachOf } from '../../rule.js';
import { rulesOn } from '../entities.js';
import { overlap } from '../spans.js';

export const requires: Requires = [
  'vkCmdPushConstants',
  'vkCreatePipelineLayout',
  'VkShaderStageFlagBits',
];

function rangesOf(world: World, layout: bigint): readonly VkPushConstantRange[] | undefined {
  return world.object('VkPipelineLayout', layout)?.createInfo?.pPushConstantRanges;
}

function stageNames(stages: number): string {
  return namesOf(VkShaderStageFlagBits, stages);
}

function bytes({ offset, size }: { offset: number; size: number }): string {
  return `bytes ${offset} to ${offset + size - 1}`;
}

export default combine(
  rulesOn(['VkPipelineLayoutCreateInfo'], {
    'pPushConstantRanges-00292': ({ pPushConstantRanges: ranges }) =>
      eachOf('pPushConstantRanges', ranges, ({ stageFlags }, name, index) => {
        const earlier = ranges.slice(0, index).reduce((all, range) => all | range.stageFlags, 0);
        return (
          (stageFlags & earlier) !== 0 &&
          `${name} shares ${stageNames(stageFlags & earlier)} with an earlier range, but a stage may have only one`
        );
      }),
  }),

  rulesOn(['vkCmdPushConstants', 'VkPushConstantsInfo'], {
    // A stage has at most one range, so that range must hold all of the bytes.
    'offset-01795'({ layout, stageFlags, offset, size }, world) {
      const uncovered = rangesOf(world, layout)
        ?.filter((range) => range.offset <= offset && offset + size <= range.offset + range.size)
        .reduce<number>((left, range) => left & ~range.stageFlags, stageFlags);
      return uncovered
        ? `offset and size give ${bytes({ offset, size })}, but layout has no push constant range that holds them for ${stageNames(uncovered)}`
        : false;
    },

    'offset-01796'({ layout, stageFlags, offset, size }, world) {
      const range = rangesOf(world, layout)?.find(
        (other) =>
          other.stageFlags & ~stageFlags &&
          overlap([offset, offset + size], [other.offset, other.offset + other.size]),
      );
      return (
        range && {
          path: 'stageFlags',
          message: `stageFlags must also have ${stageNames(range.stageFlags & ~stageFlags)}, for which layout has a push constant range of ${bytes(range)}`,
        }
      );
    },
  }),
);
