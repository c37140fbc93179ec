import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../../generator/errors.js';
import { parseDeclarator, parseFunctionTypedef } from '../../../generator/parse/declarator.js';
import { isSatisfied, operandsOf, parseDepends } from '../../../generator/parse/depends.js';
import { parseExpression } from '../../../generator/parse/expression.js';
import { evaluate } from '../../../generator/select/evaluate.js';
import { compileC } from '../../support/c-program.js';
import { needs, program } from '../../support/needs.js';
import { run } from '../../support/run.js';

const valueOf = (text: string) =>
  evaluate(parseExpression(text), (name) => {
    throw new InputError(`unknown ${name}`);
  });

describe('declarators', () => {
  it.each([
    ['const char* const* names', { type: 'char', pointers: 2, isConst: true, name: 'names' }],
    ['struct wl_display *display', { type: 'wl_display', pointers: 1, name: 'display' }],
    ['float matrix[3][4]', { type: 'float', dimensions: [3, 4], name: 'matrix' }],
    ['uint8_t id [ VK_UUID_SIZE ]', { type: 'uint8_t', dimensions: ['VK_UUID_SIZE'], name: 'id' }],
    ['uint32_t mask : 8', { type: 'uint32_t', bitWidth: 8, name: 'mask' }],
  ])('reads %s', (text, declarator) => {
    expect(parseDeclarator(text)).toEqual(declarator);
  });

  it.each([
    '',
    'int',
    'unsigned long x',
    'int x[]',
    'int x[0]',
    'int x[010]',
    'int x:0',
    'int x, y',
  ])('refuses %j', (text) =>
    expect(() => parseDeclarator(text)).toThrow(/^the declaration ".*" cannot be read/),
  );

  it('reads back any that is written, however it is spaced', () => {
    const name = fc.stringMatching(/^[A-Z]\w{0,8}$/);
    const dimensions = fc.array(fc.oneof(name, fc.integer({ min: 1, max: 999 })), { maxLength: 3 });
    const parts = { type: name, name, isConst: fc.boolean(), pointers: fc.nat(3), dimensions };
    fc.assert(
      fc.property(fc.record(parts), fc.constantFrom('', ' ', '\n\t'), (given, gap) => {
        const brackets = given.dimensions.map((size) => `${gap}[${gap}${size}]`).join('');
        const stars = `${gap}*`.repeat(given.pointers);
        const text = `${given.isConst ? 'const ' : ''}${given.type}${stars} ${given.name}${brackets}`;
        const { isConst = false, pointers = 0, dimensions = [], ...rest } = parseDeclarator(text);
        expect({ ...rest, isConst, pointers, dimensions }).toEqual(given);
      }),
    );
  });
});

describe('depends', () => {
  it.each([
    ['A,B+C', 'A', false],
    ['A,B+C', 'A C', true],
    ['A+B,C', 'C', true],
    ['A,(B+C)', 'A', true],
    ['A+(B,C)', 'C', false],
    ['A+S::member', 'A S::member', true],
  ])('%s with %s is %s', (text, present, expected) => {
    expect(isSatisfied(parseDepends(text), (name) => present.split(' ').includes(name))).toBe(
      expected,
    );
  });

  it('lists its operands', () => {
    expect(operandsOf(parseDepends('(A,B)+S::m'))).toEqual(['A', 'B', 'S::m']);
  });
});

describe('constants', () => {
  it.each([
    ['(~0ULL)', 2n ** 64n - 1n],
    ['(~0U)', 4294967295n],
    ['(~0U-1)', 4294967294n],
    ['(~1U)', 4294967294n],
    ['-2147483648', -2147483648n],
    ['-2 / 2U', 2147483647n],
    ['010', 8n],
    ['1000.0F', 1000],
    ['-0.25f', -0.25],
  ])('%s is %s', (text, value) => expect(valueOf(text).value).toBe(value));

  it.each(['1/0', '1<<64', '1.5+1', '09', '1UL', '0x10000000000000000', '1 ? 2 : 3'])(
    'refuses %s',
    (text) => expect(() => valueOf(text)).toThrow(InputError),
  );

  describe('beside gcc', () => {
    needs(program('gcc'));
    it('have the same value and size', async () => {
      const literal = fc
        .tuple(
          fc.oneof(fc.bigInt(0n, 40n), fc.constantFrom(2n ** 31n, 2n ** 32n - 1n, 2n ** 40n)),
          fc.boolean(),
          fc.constantFrom('', '', 'U', 'ULL', 'LL'),
        )
        .map(([value, isHex, suffix]) => `${isHex ? `0x${value.toString(16)}` : value}${suffix}`);
      const { expression } = fc.letrec<{ expression: string }>((tie) => {
        const inner = tie('expression');
        const joined = (...parts) => fc.tuple(...parts).map((texts) => texts.join(' '));
        const one = fc.constantFrom;
        return {
          expression: fc.oneof(
            { maxDepth: 4 },
            literal,
            joined(one('-', '~', '(uint32_t)', '(int64_t)'), inner),
            joined(inner, one('|', '&', '+', '-', '*'), inner),
            joined(one('('), inner, one('<< 3 )', '>> 5 )', '/ 7 )', '/ 3U )', ')')),
          ),
        };
      });
      const texts = fc.sample(expression, 1000);
      const lines = texts.map(
        (text) => `printf("%llu %zu\\n", (unsigned long long)(${text}), sizeof(${text}));`,
      );
      const source = `#include <stdint.h>\n#include <stdio.h>\nint main(){${lines.join('\n')}}`;
      const printed = (await run(await compileC(source, ['-fwrapv']), [])).stdout.split('\n');
      const ours = texts.map((text) => {
        const { value, type } = valueOf(text) as { value: bigint; type: string };
        return `${text}: ${BigInt.asUintN(64, value)} ${type.includes('64') ? 8 : 4}`;
      });
      expect(ours).toEqual(texts.map((text, index) => `${text}: ${printed[index]}`));
    });
  });
});

describe.each([
  ['declarator', parseDeclarator],
  ['function pointer', (text) => parseFunctionTypedef(`typedef void (*f)(${text});`)],
  ['depends', parseDepends],
  ['constant', valueOf],
])('the %s parser', (_name, parse) => {
  it('gives a result or an InputError for any text', () => {
    const tokens =
      'a b const struct void uint32_t 0 1 64 0x 1.f 9ULL ( ) [ ] * : :: -> , + - ~ / <<';
    const token = fc.oneof(
      { weight: 20, arbitrary: fc.constantFrom(...tokens.split(' ')) },
      fc.string({ unit: 'binary', maxLength: 2 }),
    );
    let accepted = 0;
    fc.assert(
      fc.property(fc.array(token, { maxLength: 7 }), (parts) => {
        try {
          parse(parts.join(' '));
          accepted++;
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
        }
      }),
      { numRuns: 4000 },
    );
    expect(accepted).toBeGreaterThan(0);
  });

  it.each([390, 100_000])('survives %i open brackets', (depth) => {
    expect(() => parse('('.repeat(depth))).toThrow(InputError);
  });
});
