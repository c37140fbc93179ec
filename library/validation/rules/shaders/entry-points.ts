import type { Requires } from '../../../common/names.js';
import { wordList } from '../../../common/wording.js';
import { specializationSizes } from '../../../spirv/constants.js';
import { combine, eachOf } from '../../rule.js';
import { pipelineStageRules, shaderObjectRules, stageRules } from './stage-rules.js';
import type { Stage } from './stage.js';

// What a stage names in its module.

export const requires: Requires = ['VkPipelineShaderStageCreateInfo'];

function missingEntryPoint({ info, module, models, title, hasEntryPoint }: Stage) {
  if (hasEntryPoint) return false;
  const { entryPoints } = module.declarations;
  const names = entryPoints.flatMap(({ model, name }) =>
    models.includes(model) ? `"${name}"` : [],
  );
  const problem = `pName is "${info.pName}", but`;
  if (names.length > 0) return `${problem} the entry point for ${title} must be ${wordList(names)}`;
  return entryPoints.some(({ name }) => name === info.pName)
    ? `${problem} that entry point is for another stage than ${title}`
    : `${problem} the code has no entry point for ${title}`;
}

export default combine(
  pipelineStageRules({ 'pName-00707': missingEntryPoint }),
  shaderObjectRules({ 'pName-08440': missingEntryPoint }),
  stageRules('VkSpecializationMapEntry', {
    'constantID-00776'({ info: { pSpecializationInfo }, module }) {
      if (!pSpecializationInfo) return false;
      const sizes = specializationSizes(module.declarations);
      return eachOf(
        'pSpecializationInfo.pMapEntries',
        pSpecializationInfo.pMapEntries,
        ({ constantID, size }, name) =>
          Number(size) !== (sizes.get(constantID) ?? Number(size)) &&
          `${name} has a size of ${size}, but constant ${constantID} takes ${sizes.get(constantID)} bytes in the shader`,
      );
    },
  }),
);
