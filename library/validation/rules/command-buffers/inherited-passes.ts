import {
  VkCommandBufferBeginInfo,
  VK_QUEUE_GRAPHICS_BIT,
  VK_COMMAND_BUFFER_USAGE_RENDER_PASS_CONTINUE_BIT as CONTINUE,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import type { ObjectState } from '../../../state/object-state.js';
import type { PassInstance } from '../../../state/pass-instance.js';
import type { ArgsOf, LayerCall } from '../../call.js';
import { combine, commandRules, stateRules, type StateCheck } from '../../rule.js';
import { differenceOf } from '../render-passes/compatibility.js';
import { passOf } from '../render-passes/pass.js';
import { eachSecondary, executionOf, type Execution, type Problem } from './executions.js';

// What a secondary is told of a render pass object, against the instance that executes it.
export const requires: Requires = [
  'vkCmdExecuteCommands',
  'vkCmdBeginRenderPass',
  'VK_QUEUE_GRAPHICS_BIT',
  'VK_COMMAND_BUFFER_USAGE_RENDER_PASS_CONTINUE_BIT',
  'VkCommandBufferBeginInfo',
];

type RenderPass = ObjectState<'VkRenderPass'>;

/** Comparing is slow, and each frame asks of the same pairs. */
const compatible = new WeakMap<RenderPass, WeakSet<RenderPass>>();

function difference(one: RenderPass | undefined, other: RenderPass | undefined) {
  if (!one?.createInfo || !other?.createInfo) return undefined;
  if (one === other || compatible.get(one)?.has(other)) return undefined;
  const found = differenceOf(passOf(one.createInfo), passOf(other.createInfo));
  if (!found) compatible.set(one, (compatible.get(one) ?? new WeakSet()).add(other));
  return found && `its ${found.path} is ${found.own} where that one's is ${found.theirs}`;
}

/** A check of each secondary that continues an instance. */
export function eachInherited(
  problemOf: (inherited: PassInstance, pass: PassInstance, call: LayerCall) => Problem,
): StateCheck<Execution> {
  return eachSecondary(
    ({ pass: inherited }, { recording: { pass } }, call) =>
      pass && inherited?.isInherited && problemOf(inherited, pass, call),
  );
}

function inlineOnly(isFirst: boolean, command: string): StateCheck<Execution> {
  return ({ recording: { pass } }) =>
    pass?.allowsSecondaries === false &&
    (pass.subpass === 0) === isFirst &&
    `${command} began the subpass with VK_SUBPASS_CONTENTS_INLINE, but executing secondaries needs VK_SUBPASS_CONTENTS_SECONDARY_COMMAND_BUFFERS`;
}

function continued({ pBeginInfo }: ArgsOf<'vkBeginCommandBuffer'>, call: LayerCall) {
  const continues = pBeginInfo.flags & CONTINUE && call.ancestor('VkCommandBuffer')?.isSecondary;
  const info = continues ? pBeginInfo.pInheritanceInfo : null;
  return info
    ? { info, renderPass: call.objects.only('VkRenderPass', info.renderPass) }
    : undefined;
}

export default combine(
  stateRules(
    ['vkCmdExecuteCommands'],
    (args: ArgsOf<'vkCmdExecuteCommands'>, call: LayerCall) =>
      call.recording?.pass?.isDynamic === false && executionOf(args, call),
    {
      'contents-09680': inlineOnly(true, 'vkCmdBeginRenderPass'),
      'None-09681': inlineOnly(false, 'vkCmdNextSubpass'),

      'pCommandBuffers-00099': eachInherited(
        ({ framebuffer }, pass, call) =>
          framebuffer &&
          pass.framebuffer &&
          framebuffer !== pass.framebuffer &&
          `was begun for ${call.label(framebuffer)}, but the render pass instance uses ${call.label(pass.framebuffer)}`,
      ),

      'pCommandBuffers-06019': eachInherited(
        ({ isDynamic, subpass }, pass) =>
          !isDynamic &&
          subpass !== pass.subpass &&
          `was begun for subpass ${subpass}, but the current subpass is ${pass.subpass}`,
      ),

      'pBeginInfo-06020': eachInherited(({ isDynamic, renderPass }, pass) => {
        if (isDynamic)
          return 'was begun with no renderPass, but needs one that is compatible with the current one';
        const found = difference(renderPass, pass.renderPass);
        return (
          found &&
          `must be begun with a render pass that is compatible with the current one, but ${found}`
        );
      }),
    },
  ),

  commandRules(
    'vkBeginCommandBuffer',
    {
      'flags-09123'(args, call) {
        const family = call.ancestor('VkCommandBuffer')?.pool?.queueFamilyIndex ?? -1;
        const flags = continued(args, call) && call.gpu?.queueFamilies?.[family]?.queueFlags;
        return (
          flags !== undefined &&
          !(flags & VK_QUEUE_GRAPHICS_BIT) && {
            path: 'pBeginInfo.flags',
            message: `continuing a render pass instance needs a queue family with VK_QUEUE_GRAPHICS_BIT, which family ${family} lacks`,
          }
        );
      },

      'flags-00055'(args, call) {
        const { info, renderPass } = continued(args, call) ?? {};
        const framebuffer = info && call.objects.only('VkFramebuffer', info.framebuffer);
        const found = difference(renderPass, framebuffer?.referenced('VkRenderPass'));
        return (
          found && {
            path: 'pBeginInfo.pInheritanceInfo.framebuffer',
            message: `renderPass must be compatible with the one that framebuffer was created for, but ${found}`,
          }
        );
      },

      'flags-06001'(args, call) {
        const { info, renderPass } = continued(args, call) ?? {};
        const count = renderPass?.createInfo?.subpassCount ?? Infinity;
        return (
          info &&
          info.subpass >= count && {
            path: 'pBeginInfo.pInheritanceInfo.subpass',
            message: `subpass is ${info.subpass}, but the last subpass of renderPass is ${count - 1}`,
          }
        );
      },
    },
    VkCommandBufferBeginInfo,
  ),
);
