// Shaders that use what their layout lacks, in each kind of pipeline and as shader objects.
import { mistake } from '../cases.js';
import {
  bitOf,
  compute,
  graphics,
  main,
  rayTracing,
  setOf,
  shaderObject,
  specialized,
  useRayTracing,
  useShaderObjects,
} from './parts.js';

const ENDS = {
  '07987': 'codeType-10064',
  10069: 'codeType-10065',
  '07988': 'codeType-10383',
  '07990': 'codeType-10384',
  '07991': 'codeType-10385',
};

const USERS = [
  {
    name: 'graphics',
    kind: 'vert',
    id: (end) => `VkGraphicsPipelineCreateInfo-layout-${end}`,
    make: (s, vert, sets, ranges) => graphics(s, { vert }, { layout: s.layout(sets, ranges) }),
  },
  {
    name: 'compute',
    kind: 'comp',
    id: (end) => `VkComputePipelineCreateInfo-layout-${end}`,
    make: (s, code, sets, ranges) => compute(s, code, s.layout(sets, ranges)),
  },
  {
    name: 'ray-tracing',
    kind: 'rgen',
    id: (end) => `VkRayTracingPipelineCreateInfoKHR-layout-${end}`,
    prepare: useRayTracing,
    make: (s, code, sets, ranges) => rayTracing(s, code, s.layout(sets, ranges)),
  },
  {
    name: 'shader-object',
    kind: 'comp',
    id: (end) => `VkShaderCreateInfoEXT-${ENDS[end]}`,
    prepare: useShaderObjects,
    make: (s, code, pSetLayouts, pPushConstantRanges) =>
      shaderObject(s, 'comp', code, { pSetLayouts, pPushConstantRanges }),
  },
];

const reading = (declaration, value) => main(declaration, `float x = ${value};`);
const UNIFORM = reading('layout(binding = 0) uniform U { float f; };', 'f');
const PUSHED = reading(
  'layout(push_constant) uniform P { layout(offset = 16) mat4 m; float f; };',
  'f',
);

const forEachUser = (name, end, describe, users = USERS) =>
  users.map((user) =>
    mistake(`${name}-in-${user.name}`, user.id(end), (s, pick) => {
      user.prepare?.(s);
      const { code, sets = [], ranges = [] } = describe(s, pick, bitOf(s, user.kind));
      user.make(s, code, sets, ranges);
    }),
  );

const inCompute = (...args) => forEachUser(...args, [USERS[1]]);

export default (VK) =>
  [
    forEachUser('push-constants-for-another-stage', '07987', (s, pick, stage) => ({
      code: PUSHED,
      ranges: [{ stageFlags: pick(stage, VK.SHADER_STAGE_FRAGMENT_BIT), size: 128 }],
    })),
    forEachUser('push-constants-past-their-range', '10069', (s, pick, stageFlags) => ({
      code: PUSHED,
      ranges: [{ stageFlags, offset: 16, size: pick(68, 64) }],
    })),
    inCompute('push-constants-before-their-range', '10069', (s, pick, stageFlags) => ({
      code: PUSHED,
      ranges: [{ stageFlags, offset: pick(16, 20), size: 100 }],
    })),
    forEachUser('binding-for-another-stage', '07988', (s, pick, stage) => ({
      code: UNIFORM,
      sets: [setOf(s, 'UNIFORM_BUFFER', { stageFlags: pick(stage, VK.SHADER_STAGE_FRAGMENT_BIT) })],
    })),
    inCompute('binding-of-another-number', '07988', (s, pick) => ({
      code: UNIFORM,
      sets: [setOf(s, 'UNIFORM_BUFFER', { binding: pick(0, 1) })],
    })),
    inCompute('set-used-by-a-callee', '07988', (s, pick) => ({
      code: reading(
        'layout(set = 1, binding = 0) uniform U { float f; }; float get() { return f; }',
        'get()',
      ),
      sets: Array(pick(2, 1)).fill(setOf(s, 'UNIFORM_BUFFER')),
    })),
    forEachUser('storage-for-a-uniform-block', '07990', (s, pick) => ({
      code: UNIFORM,
      sets: [setOf(s, pick('UNIFORM_BUFFER', 'STORAGE_BUFFER'))],
    })),
    inCompute('image-without-its-sampler', '07990', (s, pick) => ({
      code: reading('layout(binding = 0) uniform sampler2D t;', 'textureLod(t, vec2(0), 0).x'),
      sets: [setOf(s, pick('COMBINED_IMAGE_SAMPLER', 'SAMPLED_IMAGE'))],
    })),
    forEachUser('array-longer-than-its-binding', '07991', (s, pick) => ({
      code: reading('layout(binding = 0) uniform U { float f; } u[3];', 'u[0].f'),
      sets: [setOf(s, 'UNIFORM_BUFFER', { descriptorCount: pick(3, 2) })],
    })),
    mistake(
      'array-specialized-past-its-binding',
      'VkComputePipelineCreateInfo-layout-07991',
      (s, pick) => {
        const array =
          'layout(constant_id = 0) const int n = 1; layout(binding = 0) uniform U { float f; } u[n];';
        const layout = s.layout([setOf(s, 'UNIFORM_BUFFER', { descriptorCount: 2 })]);
        compute(s, reading(array, 'u[0].f'), layout, specialized(pick(2, 3)));
      },
    ),
  ].flat();
