import { expect, test } from 'vitest';
import { spirvCapabilityRows } from '../../../generated/spirv-tables.js';
import { capabilityNames, foreignCapability } from '../../../library/spirv/capabilities.js';
import { specializationSizes } from '../../../library/spirv/constants.js';
import { tightBlocks } from '../../../library/spirv/memory-layout.js';
import { assembled, spirv } from '../../mistakes/glsl.js';
import { needs } from '../../support/needs.js';
import { compilers, loading, moduleOf, read } from './support.js';

needs(...compilers);

test('the header, the capabilities and the entry points are as they were written', () => {
  const source =
    '#extension GL_EXT_shader_realtime_clock : require\ndouble d; void main() { d = clockRealtime2x32EXT().x; }';
  const { version, declarations } = moduleOf(
    spirv('frag', source, { target: 'vulkan1.1', entry: 'shade' }),
  );
  expect(version).toBe(0x10300);
  expect([...declarations.capabilities].flatMap(capabilityNames)).toEqual(
    expect.arrayContaining(['Shader', 'Float64', 'ShaderClockKHR']),
  );
  expect([...declarations.extensions]).toEqual(['SPV_KHR_shader_clock']);
  expect(declarations.entryPoints).toMatchObject([{ model: 4, name: 'shade' }]);
});

test('each capability has the number that the assembler gives it', () => {
  const names = Array.from(
    { length: 72 },
    (_, number) => capabilityNames(number)[0] ?? foreignCapability(number),
  );
  const known = names.filter((name) => name !== undefined);
  const words = new Uint32Array(
    assembled(known.map((name) => `OpCapability ${name}`).join('\n'), { target: 'spv1.5' }).buffer,
  );
  expect(known.map((_, index) => names[words[6 + 2 * index]!])).toEqual(known);
});

test('the capabilities of the registry have numbers', () => {
  const numbered = new Set(
    Array.from({ length: 8000 }, (_, number) => capabilityNames(number)).flat(),
  );
  const names = spirvCapabilityRows.match(/^\w+/gm)!;
  // SPIR-V's own headers lack it.
  expect(names.filter((name) => !numbered.has(name))).toEqual(['ClusterCullingShadingHUAWEI']);
});

test.for(['vulkan1.0', 'vulkan1.2'])('descriptors that are used, for %s', (target) => {
  const source = `
    layout(set = 1, binding = 0) uniform Camera { float a; };
    layout(binding = 1) readonly buffer In { float b; } inputs[3];
    layout(binding = 2) buffer Out { float c[]; };
    layout(binding = 3) uniform sampler2DArray layers;
    layout(binding = 4, r32i) uniform iimage3D counts;
    layout(binding = 5) uniform isamplerBuffer texels;
    layout(binding = 6, input_attachment_index = 0) uniform subpassInputMS before;
    layout(binding = 7) uniform sampler2D unused;
    float fetch(sampler2DArray from) { return texture(from, vec3(0)).x; }
    void main() {
      imageAtomicAdd(counts, ivec3(0), c.length());
      float x = a + inputs[1].b + fetch(layers) + texelFetch(texels, 0).x + subpassLoad(before, 0).x;
    }`;
  const { descriptors, pushConstants } = read(spirv('frag', source, { target }));
  expect(pushConstants).toBeUndefined();
  expect(descriptors.toSorted((a, b) => a.binding - b.binding)).toMatchObject([
    { set: 1, name: 'Camera', kind: 'uniform buffer', isArray: false, length: 1, image: undefined },
    { name: 'inputs', kind: 'storage buffer', isArray: true, length: 3, isWritable: false },
    { name: 'Out', kind: 'storage buffer', isArray: false, isWritable: true },
    { kind: 'combined image sampler', image: { dim: '2D', isArrayed: true, numericType: 'float' } },
    { kind: 'storage image', isWritable: true, image: { dim: '3D', numericType: 'int' } },
    { kind: 'uniform texel buffer', image: { dim: 'Buffer', numericType: 'int' } },
    { kind: 'input attachment', image: { dim: 'SubpassData', isMultisampled: true } },
  ]);
});

test('an image that is read with the other sign has no numeric type', () => {
  const text = loading(`
    OpDecorate %variable DescriptorSet 0
    OpDecorate %variable Binding 0
    %image = OpTypeImage %uint 1D 0 0 0 2 Unknown
    %pointer = OpTypePointer UniformConstant %image
    %variable = OpVariable %pointer UniformConstant`);
  const typeWith = (operand: string) => {
    const reading = text.replace(
      'OpReturn',
      `%texel = OpImageRead %uint %value %value ${operand}\nOpReturn`,
    );
    return read(assembled(reading, { target: 'spv1.4' })).descriptors[0]?.image?.numericType;
  };
  expect([typeWith('ZeroExtend'), typeWith('SignExtend')]).toEqual(['uint', undefined]);
});

test.for<[string, number, number]>([
  ['float f;', 0, 4],
  ['layout(offset = 32) vec3 f;', 32, 44],
  ['float f; mat3 m;', 0, 16 + 2 * 16 + 12],
  ['float f; layout(row_major) mat2x4 m;', 0, 8 + 3 * 8 + 8],
  ['float f; vec3 v[2];', 0, 16 + 16 + 12],
])('push constants of %s', ([members, start, end]) => {
  const source = `layout(push_constant) uniform P { ${members} }; void main() { f; gl_Position = vec4(f.x); }`;
  expect(read(spirv('vert', source)).pushConstants).toEqual({ start, end });
});

test('locations and components', () => {
  const source = `
    layout(location = 0) in mat2 m;
    layout(location = 2) in dvec3 d;
    layout(location = 4, component = 1) in ivec2 i;
    layout(location = 1) out Block { uint u[2]; layout(location = 7) float f; } block;
    void main() { block.f = m[0].x + float(d.x) + i.x + gl_VertexIndex; gl_Position = vec4(0); }`;
  const { inputs, outputs } = read(spirv('vert', source));
  const brief = ({ slots }: typeof inputs) =>
    slots.map(
      (slot) => `${slot.location} ${slot.numericType}${slot.width} ${slot.components.toString(2)}`,
    );
  expect(brief(inputs)).toEqual([
    '0 float32 11',
    '1 float32 11',
    '2 float64 1111',
    '3 float64 11',
    '4 int32 110',
  ]);
  expect(brief(outputs)).toEqual(['1 uint32 1', '2 uint32 1', '7 float32 1']);
  expect([inputs.isComplete, outputs.isComplete]).toEqual([true, true]);
});

test.for(['vulkan1.0', 'vulkan1.3'])('specialization, for %s', (target) => {
  const source = `
    layout(local_size_x_id = 0, local_size_y = 3) in;
    layout(constant_id = 1) const int n = 2;
    layout(constant_id = 2) const double d = 0;
    layout(constant_id = 3) const bool b = false;
    shared vec2 known[n];
    shared float derived[n * 100];
    shared float unused[100];
    void main() { if (b) known[0].x = derived[0] = float(d); }`;
  const code = spirv('comp', source, { target });
  expect(read(code)).toMatchObject({ workgroupSize: [1, 3, 1], workgroupBytes: 2 * 8 + 4 });
  expect(read(code, 64, 5)).toMatchObject({ workgroupSize: [64, 3, 1], workgroupBytes: 5 * 8 + 4 });
  expect(Object.fromEntries(specializationSizes(moduleOf(code).declarations))).toEqual({
    0: 4,
    1: 4,
    2: 8,
    3: 4,
  });
});

test.for<[string, boolean]>([
  ['void main() { gl_Position = vec4(0); }', false],
  ['void size() { gl_PointSize = 1; } void main() { size(); }', true],
])('PointSize in %s', ([source, isWritten]) => {
  expect(read(spirv('vert', source)).mayWritePointSize).toBe(isWritten);
});

test.for<[string, string, string[]]>([
  ['std140', 'uniform B { vec3 a; float b; float c[2]; mat3 m; }', []],
  ['std430', 'buffer B { float a; vec2 b[2]; vec3 c[]; }', []],
  ['scalar', 'buffer B { float a; vec3 b; }', []],
  ['scalar', 'buffer B { vec2 a; vec3 b; }', ['scalar']],
  ['std430', 'uniform B { vec2 a[2]; }', ['std430']],
])('%s %s', ([layout, block, expected]) => {
  const source = `#extension GL_EXT_scalar_block_layout : require\nlayout(binding = 0, ${layout}) ${block}; void main() {}`;
  const { declarations } = moduleOf(spirv('comp', source));
  expect(tightBlocks(declarations).map((found) => found.layout)).toEqual(expected);
});
