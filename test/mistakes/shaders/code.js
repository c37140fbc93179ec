// A module that is broken, or that needs what the device lacks.
import { mistake, mistakesOf } from '../cases.js';
import { assembled, spirv } from '../glsl.js';
import {
  compute,
  emptyCompute,
  graphics,
  inStageAndObject,
  main,
  setOf,
  specialized,
} from './parts.js';

const MODULE = 'VkShaderModuleCreateInfo';
const OBJECT = 'VkShaderCreateInfoEXT';
const ofModule = mistakesOf(MODULE);

const plain = () => spirv('comp', main());

/** `ends` are what Khronos's layer says of each, and `also` the closer rules that it leaves out. */
function broken(name, ends, code, { inObject = ends, also = [[], []] } = {}) {
  const whole = (entity, list) => [list].flat().map((end) => `${entity}-${end}`);
  return inStageAndObject(
    name,
    [whole(MODULE, ends), inObject],
    (pick) => ({ kind: 'comp', code: pick(plain, code)() }),
    { also: [whole(MODULE, also[0]), whole(OBJECT, also[1])] },
  );
}

const scalarOrStd430 = (layout, block) =>
  spirv(
    'comp',
    main(
      `#extension GL_EXT_scalar_block_layout : require\nlayout(binding = 0, ${layout}) ${block};`,
    ),
  );

const KERNEL = `
  OpCapability Addresses
  OpCapability Kernel
  OpMemoryModel Physical32 OpenCL
  OpEntryPoint Kernel %main "main"
  %void = OpTypeVoid
  %signature = OpTypeFunction %void
  %main = OpFunction %void None %signature
  %start = OpLabel
  OpReturn
  OpFunctionEnd`;

const STORES = main('layout(binding = 0) buffer B { int n; };', 'n = 1;');

// Whether glslang writes LocalSizeId depends on its version.
const SIZED_BY_ID = `
  OpCapability Shader
  OpMemoryModel Logical GLSL450
  OpEntryPoint GLCompute %main "main"
  OpExecutionModeId %main LocalSizeId %one %one %one
  %void = OpTypeVoid
  %function = OpTypeFunction %void
  %uint = OpTypeInt 32 0
  %one = OpConstant %uint 1
  %main = OpFunction %void None %function
  %entry = OpLabel
  OpReturn
  OpFunctionEnd`;

export default () =>
  [
    broken(
      'source-for-code',
      'pCode-08738',
      () => new TextEncoder().encode('#version 460\nvoid main(){}  '),
      {
        inObject: ['pCode-08738', 'pCode-08737'],
        also: ['pCode-07912', 'pCode-08736'],
      },
    ),
    broken('swapped-bytes', 'pCode-08738', () => Buffer.from(plain()).swap32(), {
      inObject: ['pCode-08738', 'pCode-08737'],
      also: ['pCode-08736', 'pCode-08736'],
    }),
    ofModule(
      'code-cut-short',
      'pCode-08737',
      (s, pick) => s.create('ShaderModule', { pCode: pick(plain(), plain().slice(0, -4)) }),
      { also: 'pCode-08736' },
    ),
    broken('opencl-kernel', ['pCode-08737', 'pCode-08739'], () => assembled(KERNEL), {
      inObject: ['pCode-08737', 'pCode-08739', 'pName-08440'],
      also: ['pCode-08738', 'pCode-08738'],
    }),
    broken('opencl-extension', 'pCode-08741', () =>
      emptyCompute({ head: 'OpExtension "SPV_KHR_linkonce_odr"' }),
    ),
    broken('doubles', 'pCode-08740', () => emptyCompute({ head: 'OpCapability Float64' })),
    broken('clock-extension', 'pCode-08742', () =>
      emptyCompute({ head: 'OpExtension "SPV_KHR_shader_clock"' }),
    ),
    broken('array-in-the-scalar-layout', 'pCode-08737', () =>
      scalarOrStd430('scalar', 'buffer B { vec3 v[]; }'),
    ),
    ofModule(
      'vector-in-the-scalar-layout',
      'pCode-08737',
      (s) =>
        s.create('ShaderModule', {
          pCode: scalarOrStd430('scalar', 'buffer B { vec3 a; vec3 b; }'),
        }),
      { needs: 'scalarBlockLayout' },
    ),

    inStageAndObject(
      'size-of-no-whole-words',
      [`${MODULE}-codeSize-08735`, 'codeSize-08735'],
      (pick) => ({
        kind: 'comp',
        code: pick(plain(), Uint8Array.of(...plain(), 0)),
      }),
    ).slice(1),
    ofModule('size-of-no-whole-words', 'codeSize-08735', (s, pick) => {
      const pCode = plain();
      s.create('ShaderModule', {
        codeSize: pCode.length + pick(0, 1),
        pCode: [...new Uint32Array(pCode.buffer)],
      });
    }),

    ofModule(
      'spirv-newer-than-vulkan',
      'pCode-08737',
      (s, pick) => compute(s, emptyCompute({ target: pick('spv1.3', 'spv1.4') })),
      { device: { minor: 1 } },
    ),
    ofModule(
      'uniform-block-in-std430',
      'pCode-08737',
      (s) =>
        s.create('ShaderModule', { pCode: scalarOrStd430('std430', 'uniform U { float f[4]; }') }),
      { needs: 'uniformBufferStandardLayout' },
    ),
    mistake(
      'halves-in-a-buffer',
      [`${MODULE}-pCode-08740`, 'RuntimeSpirv-storageBuffer16BitAccess-11161'],
      (s) => {
        const block =
          '#extension GL_EXT_shader_16bit_storage : require\nlayout(binding = 0) buffer B { float16_t h; };';
        s.create('ShaderModule', {
          pCode: spirv('comp', main(block, 'h = float16_t(1.0);'), { target: 'vulkan1.1' }),
        });
      },
      { needs: 'storageBuffer16BitAccess' },
    ),
    ofModule(
      'chained-code-without-its-feature',
      'pCode-08740',
      (s) => {
        const pCode = emptyCompute({ head: 'OpCapability Int64' });
        const pNext = [{ sType: s.VK.STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO, pCode }];
        compute(s, main(), undefined, { module: 0n, pNext });
      },
      { device: { minor: 4, features: ['maintenance5'] }, needs: 'shaderInt64' },
    ),

    ...[
      [
        'entry-point-of-another-name',
        (pick) => ({ code: main(), changes: { pName: pick('main', 'Main') } }),
      ],
      ['entry-point-of-another-stage', (pick) => ({ code: spirv(pick('comp', 'vert'), main()) })],
    ].map(([name, describe]) =>
      inStageAndObject(
        name,
        ['VkPipelineShaderStageCreateInfo-pName-00707', 'pName-08440'],
        (pick) => ({
          kind: 'comp',
          ...describe(pick),
        }),
      ),
    ),
    inStageAndObject(
      'one-byte-for-a-boolean',
      Array(2).fill('VkSpecializationMapEntry-constantID-00776'),
      (pick) => {
        const changes = specialized(1);
        changes.pSpecializationInfo.pMapEntries[0].size = pick(4, 1);
        const code = main(
          'layout(constant_id = 0) const bool on = false; shared int n;',
          'if (on) n = 1;',
        );
        return { kind: 'comp', code, changes };
      },
    ),

    mistake(
      'stores-in-a-fragment-shader',
      'RuntimeSpirv-NonWritable-06340',
      (s) => graphics(s, { frag: STORES }, { layout: s.layout([setOf(s, 'STORAGE_BUFFER')]) }),
      { needs: 'fragmentStoresAndAtomics' },
    ),
    mistake('vertex-buffer-not-read-only', 'RuntimeSpirv-NonWritable-06341', (s, pick) => {
      const vert = main(
        `layout(binding = 0) ${pick('readonly', '')} buffer B { vec4 v; };`,
        'gl_Position = v;',
      );
      graphics(s, { vert }, { layout: s.layout([setOf(s, 'STORAGE_BUFFER')]) });
    }),
    mistake(
      'workgroup-size-by-id',
      'RuntimeSpirv-LocalSizeId-06434',
      (s) => compute(s, assembled(SIZED_BY_ID, { target: 'spv1.6' })),
      { needs: 'maintenance4' },
    ),
  ].flat();
