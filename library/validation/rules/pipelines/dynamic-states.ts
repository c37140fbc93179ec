import type { Requires } from '../../../common/names.js';
import { wordList } from '../../../common/wording.js';
import { enabledProviders } from '../../layer/enabled-providers.js';
import type { Feature } from '../features.js';
import { at, lacksFeature, type Check } from '../render-passes/subjects.js';
import { pipelineRules, type DynamicState, type Pipeline } from './pipeline.js';

export const requires: Requires = ['VkGraphicsPipelineCreateInfo'];

/** Vulkan 1.3 took these states in, and left their features out. */
function promoted(feature: Feature, states: readonly DynamicState[]): Check<Pipeline> {
  return ({ isDynamic }, world) => {
    const used = states.filter(isDynamic).map((state) => `VK_DYNAMIC_STATE_${state}`);
    const { call } = world;
    const device = call?.ancestor('VkDevice');
    if (!call || !device || used.length === 0 || !lacksFeature(world, feature)) return false;
    return (
      enabledProviders(call.gpu, device)?.('VK_VERSION_1_3') === false &&
      at(
        'pDynamicState.pDynamicStates',
        `has ${wordList(used, 'and')}, so it needs Vulkan 1.3 or the ${feature} feature, but the device has neither`,
      )
    );
  };
}

export default pipelineRules({
  'pDynamicStates-03378': promoted('extendedDynamicState', [
    'CULL_MODE_EXT',
    'FRONT_FACE_EXT',
    'PRIMITIVE_TOPOLOGY_EXT',
    'VIEWPORT_WITH_COUNT_EXT',
    'SCISSOR_WITH_COUNT_EXT',
    'VERTEX_INPUT_BINDING_STRIDE_EXT',
    'DEPTH_TEST_ENABLE_EXT',
    'DEPTH_WRITE_ENABLE_EXT',
    'DEPTH_COMPARE_OP_EXT',
    'DEPTH_BOUNDS_TEST_ENABLE_EXT',
    'STENCIL_TEST_ENABLE_EXT',
    'STENCIL_OP_EXT',
  ]),
  'pDynamicStates-04868': promoted('extendedDynamicState2', [
    'DEPTH_BIAS_ENABLE_EXT',
    'PRIMITIVE_RESTART_ENABLE_EXT',
    'RASTERIZER_DISCARD_ENABLE_EXT',
  ]),
});
