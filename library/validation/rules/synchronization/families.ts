import {
  VK_PIPELINE_BIND_POINT_COMPUTE,
  VK_PIPELINE_BIND_POINT_GRAPHICS,
  VK_QUEUE_COMPUTE_BIT,
  VK_QUEUE_FAMILY_IGNORED,
  VK_QUEUE_GRAPHICS_BIT,
  VK_SHARING_MODE_EXCLUSIVE,
  VkPipelineStageFlagBits,
  VkQueueFlagBits,
} from '../../../../generated/index.js';
import { stageQueues, type SyncTable } from '../../../../generated/sync-tables.js';
import { flagNames, type EnumObject } from '../../../../runtime/codec/enums.js';
import type { Requires } from '../../../common/names.js';
import { nameOf, namesOf, wordList } from '../../../common/wording.js';
import type { World } from '../../compiled/world.js';
import { combine, eachOf } from '../../rule.js';
import { rulesOn, type Check } from '../entities.js';
import { eachAt } from '../render-passes/subjects.js';
import {
  barriersOf,
  changesFamily,
  dependencyOf,
  hasFamilyChange,
  type Dependency,
} from './barrier-lists.js';

// Commands against the queue family that runs them. The 64-bit stages are in stages.ts.
export const requires: Requires = [
  'vkCmdPipelineBarrier',
  'vkCreateCommandPool',
  'vkQueueSubmit',
  'VkPipelineStageFlagBits',
  'VkQueueFlagBits',
  'VK_QUEUE_FAMILY_IGNORED',
  'VK_PIPELINE_BIND_POINT_COMPUTE',
  'VK_PIPELINE_BIND_POINT_GRAPHICS',
  'VK_SHARING_MODE_EXCLUSIVE',
];

let table: SyncTable | undefined;

function familyOf({ call }: World): number | undefined {
  return (
    call?.ancestor('VkQueue')?.family ??
    call?.ancestor('VkCommandPool')?.createInfo?.queueFamilyIndex
  );
}

function flagsOf(world: World): number | undefined {
  return world.gpu?.queueFamilies?.[familyOf(world) ?? -1]?.queueFlags;
}

function needsText(queues: number, flags: number, world: World): string {
  return `needs a queue family with ${wordList(flagNames(VkQueueFlagBits, queues))}, but family ${familyOf(world)} has ${namesOf(VkQueueFlagBits, flags)}`;
}

/** Ends a sentence with the first of the stages that the call's family lacks. */
export function stageOffFamily(stages: bigint, world: World, names: EnumObject) {
  const flags = flagsOf(world);
  if (flags === undefined) return false;
  const own = BigInt(flags);
  const row = (table ??= stageQueues()).find(
    ([stage, queues]) => stages & stage && !(own & queues),
  );
  if (!row) return false;
  const stage = names === VkPipelineStageFlagBits ? Number(row[0]) : row[0];
  return `${nameOf(names, stage)}, which ${needsText(Number(row[1]), flags, world)}`;
}

function offFamily(name: string, stages: number, world: World): string | false {
  const problem = stageOffFamily(BigInt(stages), world, VkPipelineStageFlagBits);
  return problem && `${name} has ${problem}`;
}

function ofParameter<Name extends string>(name: Name): Check<Record<Name, number>> {
  return (args, world) => offFamily(name, args[name], world);
}

/** Half of a transfer of ownership runs on another family, so those are left alone. */
function ofBarrier(name: 'srcStageMask' | 'dstStageMask'): Check<Dependency> {
  return (args, world) => !hasFamilyChange(args) && offFamily(name, args[name] ?? 0, world);
}

const othersTransfer: Check<Parameters<typeof dependencyOf>[0]> = (args, world) => {
  if (!hasFamilyChange(dependencyOf(args))) return false;
  const family = familyOf(world);
  return eachAt(barriersOf(args).filter(changesFamily), (barrier) => {
    const { image = 0n, buffer, srcQueueFamilyIndex: from, dstQueueFamilyIndex: to } = barrier;
    const resource = buffer ? world.object('VkBuffer', buffer) : world.object('VkImage', image);
    const info = resource?.description as { sharingMode: number } | undefined;
    return (
      family !== undefined &&
      info?.sharingMode === VK_SHARING_MODE_EXCLUSIVE &&
      [from, to].every((other) => other !== family && other !== VK_QUEUE_FAMILY_IGNORED) &&
      `transfers ownership from queue family ${from} to ${to}, so must be recorded for one of those, but commandBuffer is for family ${family}`
    );
  });
};

const BIND_POINT_QUEUES: Readonly<Record<number, number>> = {
  [VK_PIPELINE_BIND_POINT_GRAPHICS]: VK_QUEUE_GRAPHICS_BIT,
  [VK_PIPELINE_BIND_POINT_COMPUTE]: VK_QUEUE_COMPUTE_BIT,
};

export default combine(
  rulesOn(['vkCmdSetEvent'], { 'stageMask-06457': ofParameter('stageMask') }),
  rulesOn(['vkCmdResetEvent'], { 'stageMask-06458': ofParameter('stageMask') }),
  rulesOn(['vkCmdWaitEvents'], {
    'srcStageMask-06459': ofBarrier('srcStageMask'),
    'dstStageMask-06460': ofBarrier('dstStageMask'),
  }),
  rulesOn(['vkCmdPipelineBarrier'], {
    'srcStageMask-06461': ofBarrier('srcStageMask'),
    'dstStageMask-06462': ofBarrier('dstStageMask'),
    'srcQueueFamilyIndex-10388': othersTransfer,
  }),
  rulesOn(['vkCmdPipelineBarrier2'], { 'srcQueueFamilyIndex-10387': othersTransfer }),
  rulesOn(['vkCmdWriteTimestamp', 'vkCmdWriteBufferMarkerAMD'], {
    'pipelineStage-04074': ofParameter('pipelineStage'),
  }),

  rulesOn(['vkQueueSubmit'], {
    'pWaitDstStageMask-00066': ({ pSubmits }, world) =>
      pSubmits.flatMap(({ pWaitDstStageMask }, index) =>
        eachOf(`pSubmits[${index}].pWaitDstStageMask`, pWaitDstStageMask, (stages, name) =>
          offFamily(name, stages, world),
        ),
      ),
  }),

  rulesOn(['vkCmdBindDescriptorSets'], {
    'pipelineBindPoint-00361'({ pipelineBindPoint }, world) {
      const [needed, flags] = [BIND_POINT_QUEUES[pipelineBindPoint], flagsOf(world)];
      return (
        needed !== undefined &&
        flags !== undefined &&
        !(flags & needed) &&
        `pipelineBindPoint ${needsText(needed, flags, world)}`
      );
    },
  }),
);
