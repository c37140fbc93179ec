import {
  VK_DESCRIPTOR_BINDING_UPDATE_AFTER_BIND_BIT as UPDATE_AFTER_BIND,
  VK_DESCRIPTOR_SET_LAYOUT_CREATE_UPDATE_AFTER_BIND_POOL_BIT,
  VK_DESCRIPTOR_TYPE_INPUT_ATTACHMENT,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { chainedMember } from '../../../common/optional.js';
import type { World } from '../../compiled/world.js';
import { combine, eachOf } from '../../rule.js';
import { rulesOn, type Check } from '../entities.js';
import type { Feature } from '../features.js';
import { declaredBindings, VARIABLE_COUNT, type Binding, type SetLayout } from './bindings.js';
import { isDynamic, isOneOf, typeName, type TypeName } from './types.js';

export const requires: Requires = [
  'vkAllocateDescriptorSets',
  'VkDescriptorSetLayoutBindingFlagsCreateInfo',
  'VK_DESCRIPTOR_BINDING_UPDATE_AFTER_BIND_BIT',
  'VK_DESCRIPTOR_SET_LAYOUT_CREATE_UPDATE_AFTER_BIND_POOL_BIT',
];

const LATE = 'VK_DESCRIPTOR_BINDING_UPDATE_AFTER_BIND_BIT';
const VARIABLE = 'VK_DESCRIPTOR_BINDING_VARIABLE_DESCRIPTOR_COUNT_BIT';

function withFlag(
  flag: number,
  check: (binding: Binding, layout: SetLayout, world: World) => string | false | undefined,
): Check<SetLayout> {
  return (layout, world) =>
    eachOf('pBindings', declaredBindings(layout), (binding, name) => {
      const problem = (binding.flags & flag) !== 0 && check(binding, layout, world);
      return problem && `${name} has ${flag === UPDATE_AFTER_BIND ? LATE : VARIABLE}, ${problem}`;
    });
}

function needs(feature: Feature, ...types: TypeName[]): Check<SetLayout> {
  return withFlag(
    UPDATE_AFTER_BIND,
    ({ descriptorType }, _, world) =>
      isOneOf(descriptorType, types) &&
      world.hasFeature(feature) === false &&
      `which needs the ${feature} feature for ${typeName(descriptorType)}, but that is not enabled`,
  );
}

export default combine(
  rulesOn(['VkDescriptorSetLayoutCreateInfo'], {
    'flags-03000': withFlag(
      UPDATE_AFTER_BIND,
      (_, { flags }) =>
        !(flags & VK_DESCRIPTOR_SET_LAYOUT_CREATE_UPDATE_AFTER_BIND_POOL_BIT) &&
        "so the layout's flags must include VK_DESCRIPTOR_SET_LAYOUT_CREATE_UPDATE_AFTER_BIND_POOL_BIT",
    ),

    'descriptorType-03001': withFlag(UPDATE_AFTER_BIND, (_, { pBindings }) => {
      const other = pBindings.find(({ descriptorType }) => isDynamic(descriptorType));
      return (
        other &&
        `so binding ${other.binding}, a ${typeName(other.descriptorType)}, must move to another set`
      );
    }),
  }),

  rulesOn(
    ['VkDescriptorSetLayoutCreateInfo'],
    {
      'descriptorBindingUniformBufferUpdateAfterBind-03005': needs(
        'descriptorBindingUniformBufferUpdateAfterBind',
        'UNIFORM_BUFFER',
      ),
      'descriptorBindingSampledImageUpdateAfterBind-03006': needs(
        'descriptorBindingSampledImageUpdateAfterBind',
        'SAMPLER',
        'COMBINED_IMAGE_SAMPLER',
        'SAMPLED_IMAGE',
      ),
      'descriptorBindingStorageImageUpdateAfterBind-03007': needs(
        'descriptorBindingStorageImageUpdateAfterBind',
        'STORAGE_IMAGE',
      ),
      'descriptorBindingStorageBufferUpdateAfterBind-03008': needs(
        'descriptorBindingStorageBufferUpdateAfterBind',
        'STORAGE_BUFFER',
      ),
      'descriptorBindingUniformTexelBufferUpdateAfterBind-03009': needs(
        'descriptorBindingUniformTexelBufferUpdateAfterBind',
        'UNIFORM_TEXEL_BUFFER',
      ),
      'descriptorBindingStorageTexelBufferUpdateAfterBind-03010': needs(
        'descriptorBindingStorageTexelBufferUpdateAfterBind',
        'STORAGE_TEXEL_BUFFER',
      ),
      'descriptorBindingInlineUniformBlockUpdateAfterBind-02211': needs(
        'descriptorBindingInlineUniformBlockUpdateAfterBind',
        'INLINE_UNIFORM_BLOCK',
      ),

      'None-03011': withFlag(
        UPDATE_AFTER_BIND,
        ({ descriptorType: type }) =>
          (isDynamic(type) || type === VK_DESCRIPTOR_TYPE_INPUT_ATTACHMENT) &&
          `which no ${typeName(type)} may have`,
      ),

      'pBindingFlags-03015': withFlag(
        VARIABLE_COUNT,
        ({ descriptorType: type }) => isDynamic(type) && `which no ${typeName(type)} may have`,
      ),

      'pBindingFlags-03004': withFlag(VARIABLE_COUNT, ({ binding }, { pBindings }) => {
        const later = pBindings.find((other) => other.binding > binding);
        return (
          later &&
          `so it must have the highest binding number, but it has ${binding} and another has ${later.binding}`
        );
      }),
    },
    'VkDescriptorSetLayoutBindingFlagsCreateInfo',
  ),

  rulesOn(['VkDescriptorSetAllocateInfo'], {
    'pSetLayouts-09380'(info, world) {
      const counts = chainedMember(
        info,
        'VkDescriptorSetVariableDescriptorCountAllocateInfo',
        'pDescriptorCounts',
      );
      return eachOf('pSetLayouts', info.pSetLayouts, (handle, name, index) => {
        const layout = world.object('VkDescriptorSetLayout', handle)?.createInfo;
        const binding =
          layout && declaredBindings(layout).find(({ flags }) => flags & VARIABLE_COUNT);
        const count = counts?.[index] ?? 0;
        return (
          binding &&
          count > binding.descriptorCount &&
          `${name} allows at most ${binding.descriptorCount} descriptors in binding ${binding.binding}, but pDescriptorCounts[${index}] is ${count}`
        );
      });
    },
  }),
);
