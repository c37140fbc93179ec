// Shaders that declare more than the device can take.
import { mistake } from '../cases.js';
import {
  compute,
  empty,
  emptyCompute,
  geometry,
  graphics,
  inStageAndObject,
  main,
  specialized,
  tessellation,
} from './parts.js';

const STAGE = 'VkPipelineShaderStageCreateInfo';

/** A vertex shader with arrays of these lengths. A compiler would refuse too long a one. */
function distances(lengths) {
  const names = Object.keys(lengths);
  const each = (line) => names.map(line).join('\n');
  return empty('Vertex', {
    head: each((name) => `OpCapability ${name}`),
    variables: each((name) => `%${name}`),
    body: `
      ${each((name) => `OpDecorate %${name} BuiltIn ${name}`)}
      %float = OpTypeFloat 32
      %uint = OpTypeInt 32 0
      ${each(
        (name) => `
          %${name}Length = OpConstant %uint ${lengths[name]}
          %${name}Array = OpTypeArray %float %${name}Length
          %${name}Pointer = OpTypePointer Output %${name}Array
          %${name} = OpVariable %${name}Pointer Output`,
      )}`,
  });
}

/** Khronos's layer does not check these. */
const tooManyDistances = (name, [inStage, inObject], lengths) =>
  inStageAndObject(
    name,
    [`${STAGE}-${inStage}`, inObject],
    (pick, { limits }) => ({ kind: 'vert', code: distances(lengths(limits, pick(0, 1))) }),
    { features: ['shaderClipDistance', 'shaderCullDistance'] },
  );

const CLIP = ['maxClipDistances-00708', 'pCode-08448'];
const CULL = ['maxCullDistances-00709', 'pCode-08449'];
const COMBINED = ['maxCombinedClipAndCullDistances-00710', 'pCode-08450'];

const SIZED = main('layout(local_size_x_id = 0, local_size_y_id = 1, local_size_z_id = 2) in;');

export default () =>
  [
    tooManyDistances('clip-distances', CLIP, (limits, more) => ({
      ClipDistance: limits.maxClipDistances + more,
    })),
    tooManyDistances('cull-distances', CULL, (limits, more) => ({
      CullDistance: limits.maxCullDistances + more,
    })),
    tooManyDistances('clip-and-cull-distances', COMBINED, (limits, more) => ({
      ClipDistance: limits.maxCombinedClipAndCullDistances - 1,
      CullDistance: 1 + more,
    })),

    inStageAndObject(
      'output-patch-size',
      // Khronos's layer checks it only in a shader object.
      [`${STAGE}-stage-00713`, 'pCode-08453'],
      (pick, { limits }) => ({
        kind: 'tesc',
        code: tessellation(
          'Control',
          `OutputVertices ${pick(3, limits.maxTessellationPatchSize + 1)}`,
        ),
        others: { tese: tessellation('Evaluation', 'Triangles') },
      }),
      { features: ['tessellationShader'] },
    ),
    inStageAndObject(
      'geometry-vertices',
      [`${STAGE}-stage-00714`, 'pCode-08454'],
      (pick, { limits }) => ({
        kind: 'geom',
        code: geometry('Triangles', pick(1, limits.maxGeometryOutputVertices + 1)),
      }),
      { features: ['geometryShader'] },
    ),
    inStageAndObject(
      'geometry-invocations',
      [`${STAGE}-stage-00715`, 'pCode-08455'],
      (pick, { limits }) => ({
        kind: 'geom',
        code: geometry('Triangles', 1, limits.maxGeometryShaderInvocations + pick(0, 1)),
      }),
      { features: ['geometryShader'] },
    ),

    ['x-06429', 'y-06430', 'z-06431'].map((end, axis) =>
      mistake(
        `workgroup-specialized-in-${end[0]}`,
        [`RuntimeSpirv-${end}`, 'RuntimeSpirv-x-06432'],
        (s, pick) => {
          const size = [1, 1, 1].with(axis, s.limits.maxComputeWorkGroupSize[axis] + pick(0, 1));
          compute(s, SIZED, undefined, specialized(...size));
        },
      ),
    ),
    inStageAndObject('workgroup-invocations', Array(2).fill('RuntimeSpirv-x-06432'), (pick) => ({
      kind: 'comp',
      code: emptyCompute({ modes: [`LocalSize 64 ${pick(2, 64)} 1`] }),
    })),
    mistake('shared-memory', 'RuntimeSpirv-Workgroup-06530', (s, pick) => {
      const code = main(
        'layout(constant_id = 0) const int n = 1; shared vec4 v[n];',
        'v[0] = vec4(0);',
      );
      compute(
        s,
        code,
        undefined,
        specialized(s.limits.maxComputeSharedMemorySize / 16 + pick(0, 1)),
      );
    }),
    mistake('output-past-the-last-location', 'RuntimeSpirv-Location-06272', (s, pick) => {
      const location = pick(0, s.limits.maxVertexOutputComponents / 4);
      graphics(s, { vert: main(`layout(location = ${location}) out vec4 v;`, 'v = vec4(0);') });
    }),
  ].flat();
