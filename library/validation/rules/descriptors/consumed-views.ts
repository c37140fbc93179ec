import type { Requires } from '../../../common/names.js';
import { isOfType, type ObjectState } from '../../../state/object-state.js';
import type { ImageType } from '../../../spirv/interface.js';
import type { LayerCall } from '../../call.js';
import type { Finding } from '../../rule.js';
import { placeText, type ConsumedBinding } from './consumed.js';

export const requires: Requires = ['vkCreateImageView'];

export type ViewCheck = (
  subject: { readonly bindings: readonly ConsumedBinding[] },
  call: LayerCall,
) => Finding[] | undefined;

/** What it returns ends a sentence on the view. */
type ViewProblem = (
  view: ObjectState<'VkImageView'>,
  image: ImageType,
  binding: ConsumedBinding,
  call: LayerCall,
) => string | Finding | false | undefined;

/** Variables of several types may share a binding, and a shader then picks the one that fits. */
function isShared({ used, contents }: ConsumedBinding, all: readonly ConsumedBinding[]): boolean {
  const own = JSON.stringify(used.image);
  return all.some(
    (other) => other.contents === contents && JSON.stringify(other.used.image) !== own,
  );
}

/** The rules are on what is accessed, which of an array only running the shader could tell. */
export function eachView(problemOf: ViewProblem): ViewCheck {
  return ({ bindings }, call) => {
    let findings: Finding[] | undefined;
    for (const binding of bindings) {
      const { used, contents } = binding;
      if (!used.image || used.isArray || !contents?.isFixed) continue;
      const view = contents.descriptors[0]?.resource;
      if (!view || view.lost || !isOfType(view, 'VkImageView')) continue;
      const problem = problemOf(view, used.image, binding, call);
      if (!problem || isShared(binding, bindings)) continue;
      const finding = typeof problem === 'string' ? { message: problem } : problem;
      const message = `${placeText(used)} holds ${call.label(view)}, which ${finding.message}`;
      // Several stages may use it.
      if (findings?.some((other) => other.message === message)) continue;
      (findings ??= []).push({ ...finding, message });
    }
    return findings;
  };
}
