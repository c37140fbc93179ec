import type { Requires } from '../../../common/names.js';
import type { Locations } from '../../../spirv/locations.js';
import { Mode, Model } from '../../../spirv/numbers.js';
import type { Distances } from '../../../spirv/shader.js';
import type { World } from '../../compiled/world.js';
import { combine } from '../../rule.js';
import {
  ifRead,
  limitsOf,
  pipelineStageRules,
  shaderObjectRules,
  stageRules,
} from './stage-rules.js';
import { named, type ReadStage } from './stage.js';

// What one shader declares, against the limits of the device.

export const requires: Requires = ['VkPipelineShaderStageCreateInfo'];

type Limits = ReturnType<typeof limitsOf>;
type Limit = {
  [Name in keyof Limits]-?: Limits[Name] extends number | undefined ? Name : never;
}[keyof Limits];

/** Of its inputs, and of its outputs. */
const LOCATION_LIMITS: Readonly<Record<number, readonly [Limit, Limit]>> = {
  [Model.Vertex]: ['maxVertexInputAttributes', 'maxVertexOutputComponents'],
  [Model.TessellationControl]: [
    'maxTessellationControlPerVertexInputComponents',
    'maxTessellationControlPerVertexOutputComponents',
  ],
  [Model.TessellationEvaluation]: [
    'maxTessellationEvaluationInputComponents',
    'maxTessellationEvaluationOutputComponents',
  ],
  [Model.Geometry]: ['maxGeometryInputComponents', 'maxGeometryOutputComponents'],
  [Model.Fragment]: ['maxFragmentInputComponents', 'maxFragmentOutputAttachments'],
};

/** The end of a message, if `value` is above the limit. */
function above(world: World, value: number, limit: Limit): string | false {
  const most = value > 0 ? limitsOf(world)[limit] : undefined;
  return most !== undefined && value > most && `but ${limit} is ${most}`;
}

function distances(what: string, limit: Limit, count: (distances: Distances) => number) {
  return ifRead(({ shader, title }, world) => {
    const most = Math.max(...shader.distances.map(count));
    const excess = above(world, most, limit);
    return excess && `${title} declares ${most} ${what} distances, ${excess}`;
  });
}

function modeWithin(mode: 'OutputVertices' | 'Invocations', limit: Limit, ...stages: number[]) {
  return ifRead(({ shader, title, models }, world) => {
    const value = shader.modes.get(Mode[mode])?.[0];
    if (value === undefined || !models.some((model) => stages.includes(model))) return false;
    const problem = value === 0 ? 'but it must be at least 1' : above(world, value, limit);
    return problem && `${title} sets ${mode} to ${value}, ${problem}`;
  });
}

function workgroupAxis(axis: number) {
  return ifRead(({ shader, title }, world) => {
    const size = shader.workgroupSize[axis];
    const most = size && limitsOf(world).maxComputeWorkGroupSize?.[axis];
    return (
      !!most &&
      size > most &&
      `${title} has a workgroup size of ${size} in ${'xyz'[axis]}, but maxComputeWorkGroupSize[${axis}] is ${most}`
    );
  });
}

function beyondLocations(
  { title }: ReadStage,
  world: World,
  side: string,
  { slots }: Locations,
  limit: Limit,
) {
  const value = slots.length > 0 ? limitsOf(world)[limit] : undefined;
  if (value === undefined) return [];
  const count = limit.endsWith('Components') ? Math.floor(value / 4) : value;
  const slot = slots.find(({ location, isPatch }) => location >= count && !isPatch);
  return slot
    ? `${title} has an ${side}${named(slot)} at location ${slot.location}, but ${limit} is ${value}, so locations must be below ${count}`
    : [];
}

const clip = distances('clip', 'maxClipDistances', ({ clip }) => clip);
const cull = distances('cull', 'maxCullDistances', ({ cull }) => cull);
const clipAndCull = distances(
  'clip and cull',
  'maxCombinedClipAndCullDistances',
  ({ clip, cull }) => (clip && cull ? clip + cull : 0),
);
const patchSize = modeWithin(
  'OutputVertices',
  'maxTessellationPatchSize',
  Model.TessellationControl,
  Model.TessellationEvaluation,
);
const vertices = modeWithin('OutputVertices', 'maxGeometryOutputVertices', Model.Geometry);
const invocations = modeWithin('Invocations', 'maxGeometryShaderInvocations', Model.Geometry);

export default combine(
  pipelineStageRules({
    'maxClipDistances-00708': clip,
    'maxCullDistances-00709': cull,
    'maxCombinedClipAndCullDistances-00710': clipAndCull,
    'stage-00713': patchSize,
    'stage-00714': vertices,
    'stage-00715': invocations,
  }),
  shaderObjectRules({
    'pCode-08448': clip,
    'pCode-08449': cull,
    'pCode-08450': clipAndCull,
    'pCode-08453': patchSize,
    'pCode-08454': vertices,
    'pCode-08455': invocations,
  }),
  stageRules('RuntimeSpirv', {
    'x-06429': workgroupAxis(0),
    'y-06430': workgroupAxis(1),
    'z-06431': workgroupAxis(2),

    'x-06432': ifRead(({ shader: { workgroupSize }, title }, world) => {
      const total = workgroupSize.reduce((product: number, size) => product * (size ?? 0), 1);
      const excess = total > 1 && above(world, total, 'maxComputeWorkGroupInvocations');
      return (
        excess &&
        `${title} has a workgroup of ${workgroupSize.join('x')}, or ${total} invocations, ${excess}`
      );
    }),

    'Workgroup-06530': ifRead(({ shader: { workgroupBytes }, title, models }, world) => {
      const excess =
        models.includes(Model.GLCompute) &&
        above(world, workgroupBytes, 'maxComputeSharedMemorySize');
      return excess && `${title} uses at least ${workgroupBytes} bytes of shared memory, ${excess}`;
    }),

    'Location-06272': ifRead((stage, world) => {
      const limits = LOCATION_LIMITS[stage.models[0] ?? -1];
      return (
        limits &&
        [
          beyondLocations(stage, world, 'input', stage.shader.inputs, limits[0]),
          beyondLocations(stage, world, 'output', stage.shader.outputs, limits[1]),
        ].flat()
      );
    }),
  }),
);
