import type { VkWriteDescriptorSet } from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import type { BindPoint } from '../../../state/bind-point.js';
import { SetContents } from '../../../state/descriptors.js';
import { newStamp } from '../../../state/stamps.js';
import type { LayerCall } from '../../call.js';
import { combine, observe } from '../../rule.js';
import { bindPointOf, bindPointsFor } from '../command-buffers/bound-shaders.js';
import { applyWrite } from './sets.js';

// Which descriptor sets and push constants a command buffer has been given.
export const requires: Requires = ['vkCmdBindDescriptorSets'];

interface Bind {
  readonly layout: bigint;
  readonly firstSet: number;
  readonly pDescriptorSets: readonly bigint[];
}

export interface Push {
  readonly layout: bigint;
  readonly set: number;
  readonly pDescriptorWrites: readonly VkWriteDescriptorSet[];
}

/** The `2` form of a command names stages in place of a bind point. */
type ForStages<Info> = Info & { readonly stageFlags: number };

function bindSets(bindPoint: BindPoint | undefined, bind: Bind, { objects }: LayerCall): void {
  if (!bindPoint) return;
  const layout = objects.only('VkPipelineLayout', bind.layout)?.resources;
  const { firstSet, pDescriptorSets: handles } = bind;
  for (let index = 0; index < handles.length; index++) {
    const contents = objects.only('VkDescriptorSet', handles[index] ?? 0n)?.contents;
    bindPoint.bindSet(firstSet + index, contents, layout);
  }
}

/** A push adds to the last one, if that was for a compatible layout. */
export function pushSet(bindPoint: BindPoint | undefined, push: Push, call: LayerCall): void {
  if (!bindPoint) return;
  const layout = call.objects.only('VkPipelineLayout', push.layout)?.resources;
  const setLayout = layout?.sets[push.set];
  if (!layout || !setLayout) return bindPoint.bindSet(push.set, undefined, layout);
  const bound = bindPoint.sets[push.set];
  const isKept =
    bound?.contents &&
    !bound.contents.set &&
    bound.layout?.isCompatible(layout, push.set) !== false;
  const contents = (isKept && bound.contents) || new SetContents(setLayout, undefined);
  // What is there may have been pushed with a layout that is not known.
  if (bound && !bound.contents && !bound.layout) contents.isOpaque = true;
  bindPoint.bindSet(push.set, contents, layout);
  bindPoint.setsStamp = newStamp();
  for (const write of push.pDescriptorWrites) {
    for (const { resource, sampler } of applyWrite(contents, write, call)) {
      if (resource) call.recording?.use(resource, call);
      if (sampler) call.recording?.use(sampler, call);
    }
  }
}

function pushConstants(
  { layout, stageFlags }: { layout: bigint; stageFlags: number },
  call: LayerCall,
) {
  const resources = call.objects.only('VkPipelineLayout', layout)?.resources;
  for (const bindPoint of bindPointsFor(call.recording, stageFlags))
    bindPoint.pushConstants(resources);
}

export default combine(
  observe(['vkCmdBindDescriptorSets'], (args, call) =>
    bindSets(bindPointOf(call.recording, args.pipelineBindPoint), args, call),
  ),
  observe(
    ['vkCmdBindDescriptorSets2'],
    (args: { pBindDescriptorSetsInfo: ForStages<Bind> }, call) => {
      const info = args.pBindDescriptorSetsInfo;
      for (const bindPoint of bindPointsFor(call.recording, info.stageFlags))
        bindSets(bindPoint, info, call);
    },
  ),

  observe(['vkCmdPushDescriptorSet'], (args: Push & { pipelineBindPoint: number }, call) =>
    pushSet(bindPointOf(call.recording, args.pipelineBindPoint), args, call),
  ),
  observe(
    ['vkCmdPushDescriptorSet2'],
    (args: { pPushDescriptorSetInfo: ForStages<Push> }, call) => {
      const info = args.pPushDescriptorSetInfo;
      for (const bindPoint of bindPointsFor(call.recording, info.stageFlags))
        pushSet(bindPoint, info, call);
    },
  ),

  observe(['vkCmdPushConstants'], pushConstants),
  observe(['vkCmdPushConstants2'], ({ pPushConstantsInfo }, call) =>
    pushConstants(pPushConstantsInfo, call),
  ),

  observe(
    [
      'vkCmdSetDescriptorBufferOffsetsEXT',
      'vkCmdSetDescriptorBufferOffsets2EXT',
      'vkCmdBindDescriptorBuffersEXT',
      'vkCmdBindDescriptorBufferEmbeddedSamplersEXT',
      'vkCmdBindDescriptorBufferEmbeddedSamplers2EXT',
      'vkCmdBindResourceHeapEXT',
      'vkCmdBindSamplerHeapEXT',
      'vkCmdPushDataEXT',
    ],
    (_, { recording }) => {
      for (const bindPoint of bindPointsFor(recording, ~0)) bindPoint.hasRawDescriptors = true;
    },
  ),
);
