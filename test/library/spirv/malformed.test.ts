import fc from 'fast-check';
import { expect, test } from 'vitest';
import { specializationSizes } from '../../../library/spirv/constants.js';
import { tightBlocks } from '../../../library/spirv/memory-layout.js';
import { readModule, wordsOf } from '../../../library/spirv/module.js';
import { shaderOf } from '../../../library/spirv/shader.js';
import { assembled, spirv } from '../../mistakes/glsl.js';
import { needs } from '../../support/needs.js';
import { compilers, loading, read } from './support.js';

needs(...compilers);

const RESOURCES = `
  layout(constant_id = 0) const int n = 2;
  struct Light { mat3 m; vec4 v[n]; };
  layout(binding = 0) buffer B { Light lights[]; };
  layout(binding = 1) uniform sampler2D t[n];
  layout(push_constant) uniform P { Light pushed; };
  vec4 color() { return textureLod(t[0], vec2(0), 0) + lights[0].v[0] + pushed.v[1]; }`;

const samples = () =>
  [
    spirv(
      'vert',
      `${RESOURCES} layout(location = 0) in dmat3 a; layout(location = 0) out O { Light l; } o;
       void main() { o.l.v[0] = color(); gl_PointSize = gl_ClipDistance[1] = float(a[0].x); }`,
    ),
    spirv(
      'comp',
      `${RESOURCES} layout(local_size_x_id = 1) in; shared Light s[n]; void main() { s[0].v[0] = color(); }`,
    ),
  ].map(wordsOf);

/** Asks all that a rule can ask. */
function readAll(words: Uint32Array, value = 2): string {
  const reading = readModule(words);
  if (reading.kind !== 'module') return reading.kind === 'malformed' ? reading.problem : 'foreign';
  tightBlocks(reading.declarations);
  specializationSizes(reading.declarations);
  for (const entry of reading.declarations.entryPoints)
    shaderOf(reading, entry, new Map([[0, value]]));
  return 'module';
}

const readText = (text: string) => readAll(wordsOf(assembled(text)));

const holding = (storage: string, type: string) => `
  OpDecorate %variable Location 0
  OpDecorate %variable DescriptorSet 0
  OpDecorate %variable Binding 0
  %pointer = OpTypePointer ${storage} ${type}
  %variable = OpVariable %pointer ${storage}`;

const STORAGES = ['Input', 'Output', 'Uniform', 'PushConstant', 'Workgroup'];

test('code that is cut anywhere is malformed', () => {
  const words = wordsOf(
    spirv('vert', 'layout(location = 0) in vec4 a; void main() { gl_Position = a; }'),
  );
  expect(readAll(words)).toBe('module');
  for (let length = 1; length < words.length; length++) {
    expect(readModule(words.subarray(0, length)).kind).toBe('malformed');
  }
});

test('each fault is named', () => {
  const [words] = samples();
  expect(readAll(words!.with(0, 0))).toBe('foreign');
  expect(readAll(wordsOf(Buffer.from(words!.slice().buffer).swap32()))).toMatch('swapped');
  expect(readAll(words!.with(1, 1))).toMatch('no version');
  expect(readAll(words!.with(3, 2))).toMatch('below 2');
  expect(readAll(words!.with(5, 17))).toMatch('word 5 has a word count of 0');
  expect(readAll(words!.with(5, 0x10011))).toMatch('word 5 lacks operands');
  expect(readAll(Uint32Array.of(...words!, 0))).toMatch('word count of 0');
});

test('bytes need not be aligned', () => {
  const bytes = Uint8Array.of(0, ...spirv('comp', 'void main() {}')).subarray(1);
  expect(readAll(wordsOf(bytes))).toBe('module');
});

test('the bound and the ids may be huge', () => {
  const words = wordsOf(assembled(loading(holding('Input', '%uint'))));
  const unusedType = [0x20014, 0xfffffffe];
  const huge = Uint32Array.of(
    ...words.subarray(0, 5).with(3, 0xffffffff),
    ...unusedType,
    ...words.subarray(5),
  );
  expect(readAll(huge)).toBe('module');
});

test.for(['%a = OpTypeStruct %a', '%a = OpTypeRuntimeArray %b\n%b = OpTypeStruct %uint %a'])(
  'a type may not hold itself: %s',
  (types) => expect(readText(loading(types + holding('Input', '%a')))).toMatch('before it defines'),
);

test('a type may point to itself', () => {
  const list = `
    OpMemberDecorate %node 0 Offset 0
    OpTypeForwardPointer %next PhysicalStorageBuffer
    %node = OpTypeStruct %next
    %next = OpTypePointer PhysicalStorageBuffer %node`;
  const code = assembled(loading(list + holding('PushConstant', '%node')), { target: 'spv1.5' });
  expect(read(code).pushConstants).toEqual({ start: 0, end: 8 });
});

test('a function may call itself', () => {
  const text = loading(holding('Uniform', '%uint')).replace(
    'OpReturn',
    '%again = OpFunctionCall %void %main\nOpReturn',
  );
  expect(read(assembled(text)).descriptors).toHaveLength(1);
});

test.for<[string, number, (inner: string) => string]>([
  ['arrays of the greatest length', 3, (inner) => `OpTypeArray ${inner} %most`],
  ['arrays nested without end', 20_000, (inner) => `OpTypeArray ${inner} %one`],
  ['structs that double at each level', 200, (inner) => `OpTypeStruct ${inner} ${inner}`],
  [
    'structs that grow tenfold at each level',
    30,
    (inner) => `OpTypeStruct ${`${inner} `.repeat(10)}`,
  ],
])('%s take bounded work', ([, depth, around]) => {
  const levels = Array.from({ length: depth }, (_, level) => {
    const offsets = [0, 1].map((member) => `OpMemberDecorate %t${level + 1} ${member} Offset 0`);
    return `${offsets.join('\n')}\n%t${level + 1} = ${around(`%t${level}`)}`;
  });
  const types = `
    %one = OpConstant %uint 1
    %most = OpConstant %uint 4294967295
    %t0 = OpTypeFloat 32
    ${levels.join('\n')}
    %block = OpTypeStruct %t${depth}
    OpMemberDecorate %block 0 Offset 0`;
  for (const storage of STORAGES) {
    expect(readText(loading(types + holding(storage, '%block')))).toBe('module');
  }
});

test('no change to a module makes the reader throw', () => {
  const modules = samples();
  const word = fc.oneof(
    { arbitrary: fc.nat(120), weight: 4 },
    fc.constantFrom(0, 0xffff, 0x10000, 0x7fffffff, 0xffffffff),
    fc.tuple(fc.nat(9), fc.nat(83)).map(([length, opcode]) => (length << 16) | opcode),
    fc.integer(),
  );
  const changes = fc.array(fc.tuple(fc.nat(), word), { minLength: 1, maxLength: 4 });
  let wellFormed = 0;
  fc.assert(
    fc.property(fc.constantFrom(...modules), changes, word, (module, edits, value) => {
      const words = module.slice();
      for (const [at, to] of edits) words[at % words.length] = to;
      if (readAll(words, value >>> 0) === 'module') wellFormed++;
    }),
    { numRuns: 10_000 },
  );
  // Otherwise only the first pass would be tried.
  expect(wellFormed).toBeGreaterThan(1000);
});

test('nor do any words after a header', () => {
  fc.assert(
    fc.property(fc.uint32Array(), (rest) => {
      readAll(Uint32Array.of(0x07230203, 0x10000, 0, 100, 0, ...rest));
    }),
  );
});
