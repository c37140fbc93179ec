import type {
  VkDescriptorUpdateTemplateCreateInfo as Template,
  VkDescriptorUpdateTemplateEntry as Entry,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { optional } from '../../../common/optional.js';
import type { World } from '../../compiled/world.js';
import { combine, eachOf } from '../../rule.js';
import { rulesOn, type Check } from '../entities.js';
import { bindingsOf, layoutAt, overrun, Update, type SetLayout } from './bindings.js';

// An update template against the layout that it is made for, and the one that it is pushed with.
export const requires: Requires = [
  'VkDescriptorUpdateTemplateCreateInfo',
  'VkDescriptorUpdateTemplateEntry',
];

/** It gives each stage its own bindings, and so repeats their numbers. */
const PER_STAGE: number = optional('VK_DESCRIPTOR_SET_LAYOUT_CREATE_PER_STAGE_BIT_NV') ?? 0;

function isForPushing({ templateType }: Template): boolean {
  return Boolean(templateType);
}

function eachEntry(
  problemOf: (entry: Entry, layout: SetLayout) => string | false,
): Check<Template> {
  return (info, world) => {
    const layout = isForPushing(info)
      ? layoutAt(world, info.pipelineLayout, info.set)
      : world.object('VkDescriptorSetLayout', info.descriptorSetLayout)?.createInfo;
    if (!layout || layout.flags & PER_STAGE) return false;
    return eachOf('pDescriptorUpdateEntries', info.pDescriptorUpdateEntries, (entry, name) => {
      const problem = problemOf(entry, layout);
      return problem && `${name}.${problem}`;
    });
  };
}

function pushTemplate(world: World, handle: bigint) {
  const template = world.object('VkDescriptorUpdateTemplate', handle);
  const info = template?.createInfo;
  if (!info || !isForPushing(info)) return undefined;
  return { set: info.set, layout: template.referenced('VkPipelineLayout')?.resources };
}

export default combine(
  rulesOn(
    ['VkDescriptorUpdateTemplateCreateInfo'],
    {
      'dstBinding-00354': eachEntry(
        ({ dstBinding }, { pBindings }) =>
          pBindings.every(({ binding }) => binding !== dstBinding) &&
          `dstBinding is ${dstBinding}, but the set layout has no such binding`,
      ),

      'dstArrayElement-00355': eachEntry((entry, layout) => {
        const { dstBinding, dstArrayElement: first, descriptorCount: count } = entry;
        // Only the last binding can be of variable size, and a set may have all of it.
        const most = bindingsOf(layout).at(-1)?.descriptorCount ?? 0;
        return overrun(new Update(layout, most, dstBinding, first, count), 'dst', first, count);
      }),
    },
    'VkDescriptorUpdateTemplateEntry',
  ),

  rulesOn(['vkCmdPushDescriptorSetWithTemplate', 'VkPushDescriptorSetWithTemplateInfo'], {
    'layout-07993'({ descriptorUpdateTemplate, layout }, world) {
      const own = world.object('VkPipelineLayout', layout)?.resources;
      const template = pushTemplate(world, descriptorUpdateTemplate);
      return (
        own &&
        template?.layout?.isCompatible(own, template.set) === false &&
        `layout must be compatible, for set ${template.set}, with the pipeline layout that the template was created with`
      );
    },

    'set-07995'({ descriptorUpdateTemplate, set }, world) {
      const template = pushTemplate(world, descriptorUpdateTemplate);
      return (
        template &&
        template.set !== set &&
        `set is ${set}, but the template was created for set ${template.set}`
      );
    },
  }),
);
