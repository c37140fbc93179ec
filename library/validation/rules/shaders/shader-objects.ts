import { VkShaderCreateInfoEXT, type Decoded } from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { optional } from '../../../common/optional.js';
import type { World } from '../../compiled/world.js';
import { combine, observe } from '../../rule.js';
import { rulesWithin } from '../render-passes/subjects.js';
import { interfaceOf } from './interfaces.js';
import { layoutChecks, type Linked } from './layouts.js';
import { isRead, objectStage } from './stage.js';

// A shader object brings its own layout, and is bound in place of a pipeline.

export const requires: Requires = ['vkCreateShadersEXT'];

function withLayout(info: Decoded<typeof VkShaderCreateInfoEXT>, world: World): Linked | undefined {
  const stage = objectStage(info);
  const usesHeap = info.flags & (optional('VK_SHADER_CREATE_DESCRIPTOR_HEAP_BIT_EXT') ?? 0);
  if (!isRead(stage) || usesHeap) return undefined;
  const sets = info.pSetLayouts.map(
    (set) => world.object('VkDescriptorSetLayout', set)?.createInfo,
  );
  const isPartial = !!(info.flags & (optional('VK_SHADER_CREATE_INDEPENDENT_SETS_BIT_KHR') ?? 0));
  const layout = { sets, isPartial, ranges: info.pPushConstantRanges };
  return { layout, stages: [{ ...stage, path: 'pCode' }] };
}

export default combine(
  rulesWithin(VkShaderCreateInfoEXT, 'VkShaderCreateInfoEXT', withLayout, {
    'codeType-10064': layoutChecks['layout-07987'],
    'codeType-10065': layoutChecks['layout-10069'],
    'codeType-10383': layoutChecks['layout-07988'],
    'codeType-10384': layoutChecks['layout-07990'],
    'codeType-10385': layoutChecks['layout-07991'],
  }),

  observe(['vkCreateShadersEXT'], ({ pCreateInfos }, { objects, outputs }) => {
    for (const [index, info] of pCreateInfos.entries()) {
      const object = objects.get('VkShaderEXT', outputs.pShaders?.[index] ?? 0n);
      const stage = object && objectStage(info);
      if (object && isRead(stage)) object.shader = interfaceOf(stage);
    }
  }),
);
