import { formatInfo, VkFormat, VkImageViewType } from '../../../../generated/index.js';
import { VK_IMAGE_ASPECT_STENCIL_BIT } from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { nameOf } from '../../../common/wording.js';
import { isOfType, type ObjectState } from '../../../state/object-state.js';
import type { ImageType, NumericType } from '../../../state/shader-interface.js';
import type { StateCheck } from '../../rule.js';
import { placeText, type ConsumedBinding } from './consumed.js';

// An image view in a descriptor, against the type that the shader gives it.
export const requires: Requires = ['vkCreateImageView', 'VkImageViewType', 'VkFormat'];

/** The rules are on what is accessed, which of an array only running the shader could tell. */
function eachView(
  problemOf: (view: ObjectState<'VkImageView'>, image: ImageType) => string | false | undefined,
): StateCheck<{ readonly bindings: readonly ConsumedBinding[] }> {
  return ({ bindings }, call) =>
    bindings.flatMap(({ used, contents }) => {
      const view =
        contents?.isFixed && !used.isArray ? contents.descriptors[0]?.resource : undefined;
      // Variables of several types may share a binding, and a shader then picks the one that fits.
      const isShared = bindings.some(
        (other) => other.contents === contents && other.used.image?.dim !== used.image?.dim,
      );
      if (!view || !used.image || isShared || !isOfType(view, 'VkImageView')) return [];
      const problem = problemOf(view, used.image);
      return problem ? `${placeText(used)} holds ${call.label(view)}, which ${problem}` : [];
    });
}

/** What a shader reads from a format. Nothing for one that the table lacks. */
export function numericTypeOf(format: number, isStencil = false): NumericType | undefined {
  const { components = [] } = formatInfo(format as VkFormat) ?? {};
  const component = isStencil ? components.at(-1) : components[0];
  if (!component) return undefined;
  const { numericFormat } = component;
  return numericFormat === 'UINT' ? 'uint' : numericFormat === 'SINT' ? 'int' : 'float';
}

export const imageMismatches = {
  'viewType-07752': eachView(({ createInfo }, { dim, isArrayed }) => {
    if (!createInfo || !dim || dim === 'Buffer' || dim === 'SubpassData') return false;
    const own = nameOf(VkImageViewType, createInfo.viewType);
    const wanted = `VK_IMAGE_VIEW_TYPE_${dim.toUpperCase()}${isArrayed ? '_ARRAY' : ''}`;
    return own !== wanted && `is a ${own}, but the shader needs a ${wanted}`;
  }),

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
};
