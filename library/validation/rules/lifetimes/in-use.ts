import { commandSet } from '../../../../generated/command-set.js';
import { commandsByName } from '../../../../runtime/call/command-info.js';
import type { CommandName, OrAbsent } from '../../../common/names.js';
import { atLine } from '../../../common/wording.js';
import { BindingContents } from '../../../state/descriptors.js';
import { ObjectState } from '../../../state/object-state.js';
import { Recording } from '../../../state/recording.js';
import type { Submission } from '../../../state/submission.js';
import type { PendingUse, Usable } from '../../../state/usable.js';
import type { LayerCall } from '../../call.js';
import { pendingText } from '../../recording-states.js';
import { combine, observe, stateRules, type Finding, type RuleSet } from '../../rule.js';

// Nothing may be destroyed while work that uses it may still run. Each id names the parameter.

type End = `${string}-${number}`;

const RULES: Partial<Record<OrAbsent<CommandName>, End>> = {
  vkDestroyBuffer: 'buffer-00922',
  vkDestroyBufferView: 'bufferView-00936',
  vkDestroyImage: 'image-01000',
  vkDestroyImageView: 'imageView-01026',
  vkDestroySampler: 'sampler-01082',
  vkFreeMemory: 'memory-00677',
  vkDestroyPipeline: 'pipeline-00765',
  vkDestroyShaderEXT: 'shader-08482',
  vkDestroyRenderPass: 'renderPass-00873',
  vkDestroyFramebuffer: 'framebuffer-00892',
  vkDestroyEvent: 'event-01145',
  vkDestroyQueryPool: 'queryPool-00793',
  vkDestroyFence: 'fence-01120',
  vkResetFences: 'pFences-01123',
  vkDestroySemaphore: 'semaphore-05149',
  vkDestroyCommandPool: 'commandPool-00041',
  vkFreeCommandBuffers: 'pCommandBuffers-00047',
  vkDestroyDescriptorPool: 'descriptorPool-00303',
  vkResetDescriptorPool: 'descriptorPool-00313',
  vkFreeDescriptorSets: 'pDescriptorSets-00309',
  vkDestroySwapchainKHR: 'swapchain-01282',
  vkDestroyAccelerationStructureKHR: 'accelerationStructure-02442',
};

/** Getting its results may show that the work so far is done with a query pool. */
const readSince = new WeakMap<ObjectState, ReadonlySet<Submission>>();

/** A pool or a swapchain is in use through what it owns. */
function pendingUseOf(object: ObjectState): PendingUse | undefined {
  let use = object.pendingUse(readSince.get(object));
  for (const child of object.children) if ((use ??= child.pendingUse())) break;
  return use;
}

function linkText(link: Usable, needed: Usable, call: LayerCall): string[] {
  if (link instanceof Recording)
    return [`${call.label(link.commandBuffer)}${recordedText(link.recordedAt(needed))}`];
  if (link instanceof BindingContents)
    return [`binding ${link.binding.binding} of a descriptor set`];
  return link instanceof ObjectState ? [call.label(link)] : [];
}

function recordedText(origin: string | undefined): string {
  return origin ? ` (recorded${atLine(origin)})` : '';
}

export function inUseText(object: ObjectState, use: PendingUse, call: LayerCall): string {
  const links = use.chain.flatMap((link, index) =>
    link === object ? [] : linkText(link, use.chain[index - 1] ?? link, call),
  );
  const through = links.length > 0 ? `, through ${links.join(' and ')},` : '';
  return `${call.label(object)} is in use${through} by ${pendingText(use)}`;
}

function ruleOn(command: OrAbsent<CommandName>, end: End): RuleSet {
  const [parameter = ''] = end.split('-');
  const findings = (args: object, call: LayerCall) => {
    const { params = [] } = commandsByName(commandSet).get(command) ?? {};
    const type = params.find(({ name }) => name === parameter)?.handle ?? '';
    const given = Reflect.get(args, parameter) as bigint | bigint[];
    return [given].flat().flatMap((handle, index): Finding[] => {
      const object = call.objects.only(type, handle);
      const use = object && pendingUseOf(object);
      const path = Array.isArray(given) ? `${parameter}[${index}]` : parameter;
      return use ? [{ path, message: inUseText(object, use, call) }] : [];
    });
  };
  return stateRules([command], findings, { [end]: (found: Finding[]) => found });
}

export default combine(
  ...Object.entries(RULES).map(([command, end]) =>
    end ? ruleOn(command as CommandName, end) : {},
  ),
  observe(['vkGetQueryPoolResults'], ({ queryPool }, { objects, result }) => {
    const pool = objects.get('VkQueryPool', queryPool);
    if (!pool || result !== 0) return;
    const queues = [...(pool.ancestor('VkDevice')?.queues ?? [])];
    readSince.set(pool, new Set(queues.flatMap(({ pending }) => pending)));
  }),
);
