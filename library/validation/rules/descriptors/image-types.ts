import {
  formatInfo,
  VK_IMAGE_ASPECT_STENCIL_BIT,
  VK_SAMPLE_COUNT_1_BIT,
  VkFormat,
  VkImageViewType,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { nameOf } from '../../../common/wording.js';
import type { NumericType } from '../../../spirv/interface.js';
import { stateRules } from '../../rule.js';
import { eachView, type ViewCheck } from './consumed-views.js';
import { samplingMismatches } from './sampling.js';

// An image view in a descriptor, against the type that the shader gives it.
export const requires: Requires = [
  'vkCreateImageView',
  'VkImageViewType',
  'VkFormat',
  'VK_SAMPLE_COUNT_1_BIT',
];

/** What a shader reads from a format. Nothing for one that the table lacks. */
export function numericTypeOf(format: number, isStencil = false): NumericType | undefined {
  const { components = [] } = formatInfo(format as VkFormat) ?? {};
  const component = isStencil ? components.at(-1) : components[0];
  if (!component) return undefined;
  const { numericFormat } = component;
  return numericFormat === 'UINT' ? 'uint' : numericFormat === 'SINT' ? 'int' : 'float';
}

/** The `Dim` of each type of view, and whether it is an array. */
const SHAPES: Readonly<Record<number, readonly [string, boolean]>> = {
  [VkImageViewType.VK_IMAGE_VIEW_TYPE_1D]: ['1D', false],
  [VkImageViewType.VK_IMAGE_VIEW_TYPE_1D_ARRAY]: ['1D', true],
  [VkImageViewType.VK_IMAGE_VIEW_TYPE_2D]: ['2D', false],
  [VkImageViewType.VK_IMAGE_VIEW_TYPE_2D_ARRAY]: ['2D', true],
  [VkImageViewType.VK_IMAGE_VIEW_TYPE_3D]: ['3D', false],
  [VkImageViewType.VK_IMAGE_VIEW_TYPE_CUBE]: ['Cube', false],
  [VkImageViewType.VK_IMAGE_VIEW_TYPE_CUBE_ARRAY]: ['Cube', true],
};

const wrongDim = eachView(({ createInfo }, { dim, isArrayed }) => {
  const shape = createInfo && SHAPES[createInfo.viewType];
  if (!shape || !dim || dim === 'Buffer' || dim === 'SubpassData') return false;
  if (shape[0] === dim && shape[1] === isArrayed) return false;
  return {
    message: `is a ${nameOf(VkImageViewType, createInfo.viewType)}, but the shader needs a VK_IMAGE_VIEW_TYPE_${dim.toUpperCase()}${isArrayed ? '_ARRAY' : ''}`,
    // The rule speaks of Dim alone, though Khronos's layer holds Arrayed to it too.
    severity: shape[0] === dim ? 'warning' : 'error',
  };
});

/** A subpass may render to a single-sampled input attachment with several samples. */
const wrongSamples = eachView((view, { dim, isMultisampled }) => {
  const samples = view.referenced('VkImage')?.description?.samples;
  if (!samples || dim === 'SubpassData') return false;
  if (isMultisampled === (samples !== VK_SAMPLE_COUNT_1_BIT)) return false;
  return isMultisampled
    ? {
        id: 'VUID-RuntimeSpirv-samples-08726',
        message: 'has one sample, but the shader declares a multisampled image',
      }
    : {
        id: 'VUID-RuntimeSpirv-samples-08725',
        message: `has ${samples} samples, but the shader declares an image with one. Resolve it first`,
      };
});

const wrongShape: ViewCheck = (subject, call) => {
  const [dims, samples] = [wrongDim(subject, call), wrongSamples(subject, call)];
  return dims && samples ? [...dims, ...samples] : (dims ?? samples);
};

export const imageMismatches = {
  'viewType-07752': wrongShape,

  'format-07753': eachView(({ createInfo }, { numericType: wanted }) => {
    if (!createInfo || !wanted) return false;
    const { format, subresourceRange } = createInfo;
    const own = numericTypeOf(format, subresourceRange.aspectMask === VK_IMAGE_ASPECT_STENCIL_BIT);
    return (
      own &&
      own !== wanted &&
      `is of ${nameOf(VkFormat, format)} and so gives ${own}, but the shader reads ${wanted}`
    );
  }),

  ...samplingMismatches,
};

// This only lists the two. They are checked with the rest, so that a draw finds its bindings once.
export default stateRules(
  ['vkCmdDispatch'],
  () => undefined,
  { 'samples-08725': () => false, 'samples-08726': () => false },
  'RuntimeSpirv',
);
