import {
  VK_BUFFER_USAGE_STORAGE_TEXEL_BUFFER_BIT,
  VK_BUFFER_USAGE_UNIFORM_TEXEL_BUFFER_BIT,
  VK_IMAGE_ASPECT_DEPTH_BIT,
  VK_IMAGE_ASPECT_STENCIL_BIT,
  VK_IMAGE_TYPE_3D,
  VK_IMAGE_VIEW_TYPE_2D,
  VK_IMAGE_VIEW_TYPE_2D_ARRAY,
  VK_WHOLE_SIZE,
  VkBufferUsageFlagBits,
  VkImageLayout,
  type VkDescriptorBufferInfo,
  type VkImageCreateInfo,
  type VkImageViewCreateInfo,
  type VkWriteDescriptorSet as Write,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { optional } from '../../../common/optional.js';
import { nameOf } from '../../../common/wording.js';
import type { World } from '../../compiled/world.js';
import { combine, eachOf } from '../../rule.js';
import { propertiesOf, rulesOn, type Check } from '../entities.js';
import { bufferSize, bufferViewUsage, isUnbound } from '../resources/buffers.js';
import { imageFlags } from '../resources/images.js';
import { IMAGES, isOneOf, STORAGE_BUFFERS, typeName, UNIFORM_BUFFERS } from './types.js';
import type { TypeName } from './types.js';

// The buffers and views that a write puts in its descriptors.
export const requires: Requires = ['vkUpdateDescriptorSets', 'vkCreateImageView', 'VK_WHOLE_SIZE'];

type Problem = string | false | undefined;

function eachBuffer(
  types: readonly TypeName[],
  check: (info: VkDescriptorBufferInfo, world: World) => Problem,
): Check<Write> {
  return ({ descriptorType, pBufferInfo }, world) =>
    isOneOf(descriptorType, types) &&
    eachOf('pBufferInfo', pBufferInfo, (info, name) => {
      const problem = info.buffer !== 0n && check(info, world);
      return problem && `${name} ${problem}`;
    });
}

function tooLong(
  { buffer, offset, range }: VkDescriptorBufferInfo,
  world: World,
  limitName: 'maxUniformBufferRange' | 'maxStorageBufferRange',
): Problem {
  const limit = propertiesOf(world.gpu, 'VkPhysicalDeviceLimits')[limitName] ?? Infinity;
  const size = bufferSize(world, buffer) ?? 0n;
  const bytes = range === VK_WHOLE_SIZE ? size - offset : range;
  return bytes > limit && `has a range of ${bytes} bytes, but ${limitName} is ${limit}`;
}

function texelUsage(type: TypeName, bit: number): Check<Write> {
  return ({ descriptorType, pTexelBufferView }, world) =>
    isOneOf(descriptorType, [type]) &&
    eachOf('pTexelBufferView', pTexelBufferView, (handle, name) => {
      const view = world.object('VkBufferView', handle)?.createInfo;
      const usage = view && bufferViewUsage(world, view);
      return (
        usage !== undefined &&
        !(usage & BigInt(bit)) &&
        `${name} is written as a ${typeName(descriptorType)}, so its usage must include ${nameOf(VkBufferUsageFlagBits, bit)}`
      );
    });
}

/** The layouts of newer extensions are not judged, so this lists what is known to be wrong. */
const NOT_FOR_SHADERS =
  /_LAYOUT_(UNDEFINED|PREINITIALIZED|PRESENT_SRC|TRANSFER_|(COLOR_|DEPTH_|STENCIL_|DEPTH_STENCIL_)?ATTACHMENT_OPTIMAL)/;

function imageLayout(type: TypeName): Check<Write> {
  const isWritten = type === 'STORAGE_IMAGE';
  const wanted = isWritten ? '' : 'VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL or ';
  return ({ descriptorType, pImageInfo }) =>
    isOneOf(descriptorType, [type]) &&
    eachOf('pImageInfo', pImageInfo, (info, name) => {
      const layout = nameOf(VkImageLayout, info.imageLayout);
      return (
        info.imageView !== 0n &&
        (NOT_FOR_SHADERS.test(layout) || (isWritten && layout.includes('READ_ONLY'))) &&
        `${name} has the imageLayout ${layout}, but a ${typeName(descriptorType)} needs one such as ${wanted}VK_IMAGE_LAYOUT_GENERAL`
      );
    });
}

function eachView(
  check: (view: VkImageViewCreateInfo, image: VkImageCreateInfo) => Problem,
): Check<Write> {
  return ({ descriptorType, pImageInfo }, world) =>
    isOneOf(descriptorType, IMAGES) &&
    eachOf('pImageInfo', pImageInfo, ({ imageView }, name) => {
      const view = world.object('VkImageView', imageView)?.createInfo;
      const image = view && world.object('VkImage', view.image)?.description;
      const problem = image && check(view, image);
      return problem && `${name} has ${problem}`;
    });
}

const DEPTH_AND_STENCIL = VK_IMAGE_ASPECT_DEPTH_BIT | VK_IMAGE_ASPECT_STENCIL_BIT;

export default combine(
  rulesOn(['VkWriteDescriptorSet'], {
    'descriptorType-00329': eachBuffer(
      [...UNIFORM_BUFFERS, ...STORAGE_BUFFERS],
      ({ buffer }, world) =>
        isUnbound(world, buffer) && 'has a buffer that must first be bound to memory',
    ),
    'descriptorType-00332': eachBuffer(UNIFORM_BUFFERS, (info, world) =>
      tooLong(info, world, 'maxUniformBufferRange'),
    ),
    'descriptorType-00333': eachBuffer(
      STORAGE_BUFFERS,
      (info, world) =>
        world.hasFeature('shader64BitIndexing') === false &&
        tooLong(info, world, 'maxStorageBufferRange'),
    ),
    'descriptorType-08765': texelUsage(
      'UNIFORM_TEXEL_BUFFER',
      VK_BUFFER_USAGE_UNIFORM_TEXEL_BUFFER_BIT,
    ),
    'descriptorType-08766': texelUsage(
      'STORAGE_TEXEL_BUFFER',
      VK_BUFFER_USAGE_STORAGE_TEXEL_BUFFER_BIT,
    ),
    'descriptorType-04149': imageLayout('SAMPLED_IMAGE'),
    'descriptorType-04150': imageLayout('COMBINED_IMAGE_SAMPLER'),
    'descriptorType-04151': imageLayout('INPUT_ATTACHMENT'),
    'descriptorType-04152': imageLayout('STORAGE_IMAGE'),
  }),

  // Only the write tells whether `imageView` is ignored.
  rulesOn(
    ['VkWriteDescriptorSet'],
    {
      'imageView-01976': eachView(
        ({ subresourceRange }) =>
          (subresourceRange.aspectMask & DEPTH_AND_STENCIL) === DEPTH_AND_STENCIL &&
          'a view of both depth and stencil, but a descriptor takes a view of just one of them',
      ),
      'imageView-06712': eachView(
        ({ viewType }, { imageType }) =>
          imageType === VK_IMAGE_TYPE_3D &&
          viewType === VK_IMAGE_VIEW_TYPE_2D_ARRAY &&
          'a 2D array view of a 3D image, which can only be an attachment',
      ),
      'imageView-07796': eachView(
        ({ viewType }, image) =>
          image.imageType === VK_IMAGE_TYPE_3D &&
          viewType === VK_IMAGE_VIEW_TYPE_2D &&
          !(imageFlags(image) & (optional('VK_IMAGE_CREATE_2D_VIEW_COMPATIBLE_BIT_EXT') ?? 0)) &&
          'a 2D view of a 3D image, which must have been created with VK_IMAGE_CREATE_2D_VIEW_COMPATIBLE_BIT_EXT',
      ),
    },
    'VkDescriptorImageInfo',
  ),
);
