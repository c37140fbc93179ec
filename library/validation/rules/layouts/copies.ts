import type { Requires } from '../../../common/names.js';
import { codecNamed } from '../../../profile/device/structs.js';
import type { LayoutStep } from '../../../state/image-layouts.js';
import type { LayerCall } from '../../call.js';
import { combine, type RuleSet } from '../../rule.js';
import { layoutRules, stepsOn, type Rule } from './steps.js';
import type { Subresources } from './subresources.js';

// The layouts that copies, blits, resolves and clears say that their images are in.
export const requires: Requires = ['vkCmdCopyImage', 'vkCmdCopyBufferToImage'];

type Side = 'src' | 'dst';

/** The parameters of a copy, or the members of its struct. */
type Copy = Partial<Record<`${Side}Image`, bigint> & Record<`${Side}ImageLayout`, number>> & {
  readonly pRegions: readonly Partial<Record<`${Side | 'image'}Subresource`, Subresources>>[];
};

/** Each rule starts with the member that it is on. `holder` is the struct's parameter, if any. */
export function copySteps(rules: readonly Rule[], holder?: string) {
  return (args: object, call: LayerCall): LayoutStep[] => {
    const copy = (holder ? Reflect.get(args, holder) : args) as Copy;
    return rules.flatMap((rule) => {
      const side = rule.startsWith('src') ? 'src' : 'dst';
      const ranges = copy.pRegions.flatMap(
        (region) => region.imageSubresource ?? region[`${side}Subresource`] ?? [],
      );
      const member = `${side}ImageLayout` as const;
      const effect = { expects: copy[member], rule, path: holder ? `${holder}.${member}` : member };
      return stepsOn(call, copy[`${side}Image`] ?? 0n, ranges, effect);
    });
  };
}

type Kind = 'CopyImage' | 'CopyBufferToImage' | 'CopyImageToBuffer' | 'BlitImage' | 'ResolveImage';

function inBothForms(kind: Kind, ...rules: Rule[]): RuleSet {
  const [first, second] = [`vkCmd${kind}`, `vkCmd${kind}2KHR`] as const;
  const struct = codecNamed(`Vk${kind}Info2KHR`)?.name;
  return combine(
    layoutRules([first], rules, copySteps(rules)),
    layoutRules([second], rules, copySteps(rules, `p${kind}Info`), struct),
  );
}

function clear(command: `vkCmdClear${'Color' | 'DepthStencil'}Image`, rule: Rule): RuleSet {
  return layoutRules([command], [rule], ({ image, imageLayout, pRanges }, call) =>
    stepsOn(call, image, pRanges, { expects: imageLayout, rule, path: 'imageLayout' }),
  );
}

export default combine(
  inBothForms('CopyImage', 'srcImageLayout-00128', 'dstImageLayout-00133'),
  inBothForms('CopyBufferToImage', 'dstImageLayout-00180'),
  inBothForms('CopyImageToBuffer', 'srcImageLayout-00189'),
  inBothForms('BlitImage', 'srcImageLayout-00221', 'dstImageLayout-00226'),
  inBothForms('ResolveImage', 'srcImageLayout-00260', 'dstImageLayout-00262'),
  clear('vkCmdClearColorImage', 'imageLayout-00004'),
  clear('vkCmdClearDepthStencilImage', 'imageLayout-00011'),
);
