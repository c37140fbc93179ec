import type { Requires } from '../../../common/names.js';
import { Mode, Model } from '../../../spirv/numbers.js';
import type { Feature } from '../features.js';
import { lacksFeature } from '../render-passes/subjects.js';
import { ifRead, stageRules } from './stage-rules.js';
import { named } from './stage.js';

// What needs a feature, and has no capability to say so.

export const requires: Requires = ['VkPipelineShaderStageCreateInfo'];

function storesNeed(feature: Feature, ...stages: number[]) {
  return ifRead(({ shader, models, title }, world) => {
    const writable = shader.descriptors.filter(({ isWritable }) => isWritable);
    return (
      writable.length > 0 &&
      models.some((model) => stages.includes(model)) &&
      lacksFeature(world, feature) &&
      writable.map(
        (used) =>
          `${title} uses a ${used.kind}${named(used)} at set ${used.set}, binding ${used.binding} that is not read-only, which needs the ${feature} feature`,
      )
    );
  });
}

export default stageRules('RuntimeSpirv', {
  'NonWritable-06340': storesNeed('fragmentStoresAndAtomics', Model.Fragment),
  'NonWritable-06341': storesNeed(
    'vertexPipelineStoresAndAtomics',
    Model.Vertex,
    Model.TessellationControl,
    Model.TessellationEvaluation,
    Model.Geometry,
  ),
  'LocalSizeId-06434': ifRead(
    ({ shader, title }, world) =>
      shader.modes.has(Mode.LocalSizeId) &&
      lacksFeature(world, 'maintenance4') &&
      `${title} gives its workgroup size with LocalSizeId, which needs the maintenance4 feature`,
  ),
});
