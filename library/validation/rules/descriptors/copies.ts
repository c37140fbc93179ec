import type { VkCopyDescriptorSet as Copy } from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import type { World } from '../../compiled/world.js';
import { rulesOn, type Check } from '../entities.js';
import { immutableTarget, isMutable, overrun, Update } from './bindings.js';
import { typeName } from './types.js';

export const requires: Requires = ['vkUpdateDescriptorSets'];

type Side = 'src' | 'dst';

function sideOf(copy: Copy, world: World, side: Side): Update | undefined {
  const [set, binding, first] = [
    copy[`${side}Set`],
    copy[`${side}Binding`],
    copy[`${side}ArrayElement`],
  ];
  return Update.inSet(world, set, binding, first, copy.descriptorCount);
}

function hasBinding(side: Side): Check<Copy> {
  return (copy, world) => {
    const number = copy[`${side}Binding`];
    return (
      sideOf(copy, world, side)?.layout.pBindings.every(({ binding }) => binding !== number) &&
      `${side}Binding is ${number}, but the layout of ${side}Set has no such binding`
    );
  };
}

function fits(side: Side): Check<Copy> {
  return (copy, world) =>
    overrun(sideOf(copy, world, side), side, copy[`${side}ArrayElement`], copy.descriptorCount);
}

export default rulesOn(['VkCopyDescriptorSet'], {
  'srcBinding-00345': hasBinding('src'),
  'dstBinding-00347': hasBinding('dst'),
  'srcArrayElement-00346': fits('src'),
  'dstArrayElement-00348': fits('dst'),
  'dstBinding-02753': (copy, world) => immutableTarget(sideOf(copy, world, 'dst')),

  'dstBinding-02632'(copy, world) {
    const [src, dst] = [sideOf(copy, world, 'src')?.binding, sideOf(copy, world, 'dst')?.binding];
    if (!src || !dst || isMutable(src) || isMutable(dst)) return false;
    return (
      src.descriptorType !== dst.descriptorType &&
      `dstBinding holds ${typeName(dst.descriptorType)} and srcBinding holds ${typeName(src.descriptorType)}, but their types must be the same`
    );
  },
});
