import type { HandleType, OrAbsent } from '../../../common/names.js';
import { hexText } from '../../../common/wording.js';
import type { LayerCall } from '../../call.js';
import { combine, commandRules, eachOf } from '../../rule.js';

// These lists may hold nulls, so the registry has no implicit rule for their handles.

function deadAmong(
  path: string,
  type: OrAbsent<HandleType>,
  handles: readonly bigint[],
  call: LayerCall,
) {
  return eachOf(path, handles, (handle, name) => {
    if (!handle || call.mayBeAlive(type, handle)) return false;
    const cause = call.objects.destroyedBy(type, handle);
    return cause
      ? `${name} is the ${type} ${hexText(handle)}, which was already freed by ${cause}`
      : `${name} is ${hexText(handle)}, which is an object of another type than ${type}`;
  });
}

export default combine(
  commandRules('vkFreeCommandBuffers', {
    'pCommandBuffers-00048': ({ pCommandBuffers }, call) =>
      deadAmong('pCommandBuffers', 'VkCommandBuffer', pCommandBuffers, call),
  }),
  commandRules('vkFreeDescriptorSets', {
    'pDescriptorSets-00310': ({ pDescriptorSets }, call) =>
      deadAmong('pDescriptorSets', 'VkDescriptorSet', pDescriptorSets, call),
  }),
);
