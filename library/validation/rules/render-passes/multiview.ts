import {
  VK_DEPENDENCY_VIEW_LOCAL_BIT,
  VkRenderPassMultiviewCreateInfo,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { chainedMember, optional } from '../../../common/optional.js';
import { hexText } from '../../../common/wording.js';
import { combine, eachOf, structRules } from '../../rule.js';
import { passRules, type Pass } from './pass.js';
import { eachAt, rulesWithin, type Check } from './subjects.js';

export const requires: Requires = [
  'vkCreateRenderPass',
  'VkRenderPassMultiviewCreateInfo',
  'VK_DEPENDENCY_VIEW_LOCAL_BIT',
];

const allOrNone: Check<Pass> = ({ info, subpasses }) => {
  // Too few masks have a rule of their own.
  const given = subpasses.slice(
    0,
    chainedMember(info, 'VkRenderPassMultiviewCreateInfo', 'subpassCount'),
  );
  const multiview = given.find(({ viewMask }) => viewMask !== 0);
  return eachAt(
    given,
    ({ viewMask }) =>
      multiview &&
      viewMask === 0 &&
      `has a view mask of 0, but needs a view as ${multiview.path} has the mask ${hexText(multiview.viewMask)}`,
  );
};

const viewLocal: Check<Pass> = ({ info, subpasses }) =>
  eachOf(
    'pDependencies',
    info.pDependencies,
    ({ srcSubpass, dstSubpass, dependencyFlags }, name) => {
      const mask = subpasses[srcSubpass]?.viewMask ?? 0;
      return (
        srcSubpass === dstSubpass &&
        (mask & (mask - 1)) !== 0 &&
        !(dependencyFlags & VK_DEPENDENCY_VIEW_LOCAL_BIT) &&
        `${name} is within subpass ${srcSubpass}, which has several views, so its dependencyFlags need VK_DEPENDENCY_VIEW_LOCAL_BIT`
      );
    },
  );

function disjoint<Member extends string>(member: Member) {
  return ({ [member]: masks }: Readonly<Record<Member, readonly number[]>>) =>
    eachOf(member, masks, (mask, name, index) => {
      const other = masks.findIndex((earlier) => earlier & mask);
      return (
        mask !== 0 &&
        other < index &&
        `${name} is ${hexText(mask)}, but must share no view with ${member}[${other}]`
      );
    });
}

export default combine(
  passRules('VkRenderPassCreateInfo', { 'pNext-02513': allOrNone }),
  passRules('VkSubpassDependency', { 'srcSubpass-00872': viewLocal }),
  structRules(VkRenderPassMultiviewCreateInfo, {
    'pCorrelationMasks-00841': disjoint('pCorrelationMasks'),
  }),
  passRules('VkRenderPassCreateInfo2', {
    'viewMask-03058': allOrNone,
    'pDependencies-03060': viewLocal,
  }),
  rulesWithin(optional('VkRenderPassCreateInfo2'), 'VkRenderPassCreateInfo2', (info) => info, {
    'pCorrelatedViewMasks-03056': disjoint('pCorrelatedViewMasks'),
  }),
);
