import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../generator/errors.js';
import { formatApiJson, parseApiJson } from '../../generator/parse/api-json.js';
import { bindingsOf, layoutOf, runSources, sourcesOf } from '../support/bindings.js';
import { member, struct, tinyRegistry, tinyXml, type Additions } from '../support/tiny-registry.js';

const generated = (source: Additions | string) => sourcesOf(layoutOf(tinyRegistry(source)));
const bindings = (source: Additions | string) => runSources(generated(source));

function refusal(source: Additions | string): string {
  try {
    generated(source);
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
  return 'it was accepted';
}

const holding = (...members: string[]) => ({ types: struct('VkOdd', members) });
const withLength = (length: string, count = 'uint32_t count') =>
  holding(count, member('const float* pItems', `len="${length}"`));
const constant = (name: string, value: string) => `<enum name="${name}" value="${value}"/>`;
const macro = (name: string, rest: string) => ({
  types: `<type category="define" name="${name}">#define ${name}${rest}</type>`,
});
const alias = (name: string, target: string) =>
  `<type category="struct" name="${name}" alias="${target}"/>`;
const series = (length: number, item: (index: number) => string) =>
  Array.from({ length }, (_, index) => item(index)).join('');
const nested = (index: number) => struct(`VkS${index}`, [`${index ? `VkS${index - 1}` : 'int'} a`]);
const opaque = '<type name="Platform"/>';

describe('a registry that makes no sense', () => {
  it.each<[Additions, string]>([
    [
      holding('VkExtent2d size'),
      'VkOdd: the type VkExtent2d is not defined. Did you mean VkExtent2D?',
    ],
    [
      { types: opaque + struct('VkOdd', ['Platform p']) },
      'VkOdd.p: the type Platform is held by value',
    ],
    [
      { types: alias('VkA', 'VkB') + alias('VkB', 'VkA') },
      'the aliases form a cycle: VkA → VkB → VkA',
    ],
    [{ require: '<enum name="VK_A" alias="VK_A"/>' }, 'the aliases form a cycle: VK_A → VK_A'],
    [{ require: constant('VK_A', 'VK_A + 1') }, 'VK_A: the constant is defined in terms of itself'],
    [
      { require: '<command name="vkCreateWidgets"/>' },
      'the command vkCreateWidgets is not defined',
    ],
    [holding('VkOdd self'), 'VkOdd holds itself by value'],
    [holding(), 'VkOdd has no members'],
    [holding('int a', 'int a'), 'VkOdd has two members named a'],
    [{ types: struct('VkExtent2D', ['int a']) }, 'VkExtent2D is defined twice'],
    [holding('int a[VK_MISSING]'), 'VkOdd: the value VK_MISSING is not defined'],
    [holding('int a[VK_SUCCESS]'), 'VkOdd.a: the array size VK_SUCCESS is not a positive integer'],
    [
      holding('uint64_t a:40'),
      'VkOdd.a: the bitfield is not portable: only 32-bit unsigned bitfields',
    ],
    [holding('uint32_t a:8', 'uint8_t b'), 'VkOdd.b makes a bitfield share its 32-bit unit'],
    [withLength('number'), 'VkOdd.pItems: the length "number" names number, which is neither'],
    [withLength('count / 0'), 'is not integer arithmetic'],
    [withLength('count', 'float count'), 'its length reads count, which is not an integer'],
    [
      withLength('latexmath:[n \\over 4]'),
      'VkOdd.pItems: the expression "latexmath:[n \\\\over 4]" cannot be read',
    ],
    [{ require: '<enum name="VK_A" bitpos="32" extends="VkWidgetFlagBits"/>' }, 'does not fit in'],
    [
      { sections: '<enums name="VkX" type="enum"><enum name="VK_A"/></enums>' },
      'VK_A: the enumerant has no',
    ],
  ])('is refused with the entity and the cause (%#)', (additions, message) => {
    expect(refusal(additions)).toContain(message);
  });

  it.each<[Additions, string]>([
    [holding('int a[999999][999999]'), 'VkOdd.a: the member ends past the limit of 1048576 bytes'],
    [holding(`int${'*'.repeat(300)} a`), 'VkOdd.a: pointers is 300, but the limit is 8 levels'],
    [
      holding(...Array(2001).fill('int a')),
      'VkOdd has 2001 members, which is more than the limit of 2000',
    ],
    [{ types: series(40, nested) }, 'more than 32 deep'],
    [{ types: series(5000, (index) => nested(4999 - index)) }, 'more than 32 deep'],
    [{ types: series(99, (i) => alias(`VkA${i}`, `VkA${i + 1}`)) }, 'more than 32 aliases'],
    [
      { require: series(99, (i) => constant(`VK_${i}`, `${'~'.repeat(390)}VK_${i + 1}`)) },
      'too many',
    ],
    [macro('VK_LONG', ' 1'.repeat(20_000)), 'longer than the limit of 20000 characters'],
  ])('is refused past a limit (%#)', (additions, message) => {
    expect(refusal(additions)).toContain(message);
  });

  it('gives code that runs, or an InputError, after any small edit', () => {
    const pieces = tinyXml().match(/\w+|\W/g)!;
    const words = pieces.flatMap((piece, index) => (/\w/.test(piece) ? index : []));
    const edit = fc.tuple(fc.constantFrom(...words), fc.constantFrom('', ...new Set(pieces)));
    let accepted = 0;
    fc.assert(
      fc.property(edit, ([index, piece]) => {
        const text = pieces.with(index, piece).join('');
        if (refusal(text) !== 'it was accepted' || ++accepted % 8) return;
        expect(bindings(text).registryInfo.api).toBe('vulkan');
      }),
      { numRuns: 300 },
    );
    expect(accepted).toBeGreaterThan(20);
  });

  it('gives an InputError, or lengths that are whole, for any length expression', () => {
    const token = fc.constantFrom(...'count count 0 1 3 1.5 VK_MAX_LABEL_SIZE'.split(' '));
    const operator = fc.constantFrom(...'+ - * / | &amp; >> ( ) ->'.split(' '));
    const lengths = fc
      .sample(fc.tuple(token, operator, token, operator, token), 100)
      .map((parts) => parts.join(' '))
      .filter((length) => refusal(withLength(length)) === 'it was accepted');
    expect(lengths.length).toBeGreaterThan(15);
    const types = lengths.map((length, index) =>
      withLength(length).types.replace('VkOdd', `VkOdd${index}`),
    );
    const vk = bindings({ types: types.join('') });
    for (const index of lengths.keys()) {
      for (const count of [0, 5, 0xffffffff]) {
        try {
          const { pItems } = vk.decode(vk[`VkOdd${index}`], Uint32Array.of(count, 0, 4, 0, 0, 0));
          expect(pItems.length).toBeLessThan(6);
        } catch (error) {
          if (!(error instanceof vk.CodecError)) throw error;
        }
      }
    }
  });
});

describe('text from the registry', () => {
  const HOSTILE = [
    "'; globalThis.ran = true; '",
    '*/ globalThis.ran = true; /*',
    '`${(globalThis.ran = true)}` {{body}} \\',
    "\n\u2028export const Arena = 1; import x from './x.js'",
    '../../outside',
  ];
  const escaped = (text: string) => text.replace(/\W/gu, (c) => `&#${c.codePointAt(0)};`);

  it.each(HOSTILE)('stays text in a string constant: %j', (text) => {
    const vk = bindings({ require: constant('VK_TEXT', `&quot;${escaped(text)}&quot;`) });
    expect(vk.VK_TEXT).toBe(text);
    expect('ran' in globalThis).toBe(false);
  });

  it.each(HOSTILE)('is refused or dropped in every other place: %j', (text) => {
    const extensions = `<extension name="VK_EXT_b" number="3" supported="vulkan" platform="p"
      promotedto="VK_EXT_c" deprecatedby="VK_EXT_c" comment="c" depends="VK_VERSION_1_0">
      <deprecate><type name="VkExtent2D" supersededby="VkWidget"/></deprecate></extension>`;
    const xml = tinyXml({ extensions });
    const paths = [...generated(xml).keys()];
    // Each distinct attribute, and each kind of text, in turn.
    const places = new Map(
      [...xml.matchAll(/(?<=<(\w+)[^<>]* (\w+)=")[^"]*|(?<=<(name|comment|enum)>)[^<]*/g)].map(
        (match) => [match.slice(1).join(), match],
      ),
    );
    expect(places.size).toBeGreaterThan(30);
    for (const { 0: old, index } of places.values()) {
      const edited = xml.slice(0, index) + escaped(text) + xml.slice(index + old.length);
      if (refusal(edited) !== 'it was accepted') continue;
      const files = generated(edited);
      expect(paths).toEqual(expect.arrayContaining([...files.keys()]));
      expect([...files.values()].join().match(/globalThis\.ran|\/outside|Arena = 1/)).toBeNull();
    }
  });

  it('is checked in an api.json too', () => {
    const json = formatApiJson(tinyRegistry().registry);
    expect(() => parseApiJson(json.replace('"width",', '"a;b()",'))).toThrow(
      'VkExtent2D: name is "a;b()", which is not a C identifier',
    );
    expect(() => parseApiJson(json.replace('"number":"1.0"', '"number":"../1"'))).toThrow(
      'is not a version number',
    );
    expect(() => parseApiJson(json.replace('["VK_MAX_LABEL_SIZE"]', '[0]'))).toThrow(InputError);
    const deep = `${'['.repeat(1e5)}${']'.repeat(1e5)}`;
    expect(() => parseApiJson(json.replace('"1.0.7"', deep))).toThrow(InputError);
  });

  it.each<Additions>([
    { types: struct('Arena', ['int a']) },
    { types: struct('Error', ['int a']) },
    { types: struct('VkExtent2DInit', ['int a']) },
    { require: constant('encode', '1') },
    { require: constant('class', '1') },
    { require: constant('VkWidgetKind', '1') },
    withLength('asUint32', 'uint32_t asUint32'),
    withLength('FLOAT32', 'uint32_t FLOAT32'),
  ])('cannot take a name that the generated code uses (%#)', (additions) => {
    expect(refusal(additions)).toContain('the generated code already has a use for this name');
  });

  it.each(['__proto__', 'constructor'])('cannot name a member %s', (name) => {
    expect(refusal(holding(`int ${name}`))).toMatch(new RegExp(`^(vk.xml: )?VkOdd.*${name}`));
  });

  it.each(['function', 'value', 'arena', 'at', 'view'])('may name a count %s', (name) => {
    const vk = bindings(withLength(name, `uint32_t ${name}`));
    const bytes = vk.encode(vk.VkOdd, { pItems: [1, 2] });
    expect(vk.decode(vk.VkOdd, bytes)).toEqual({ [name]: 2, pItems: [1, 2] });
  });

  it('cannot call a global through a macro or a length', () => {
    expect(refusal(macro('VK_RUN', '(a) fetch(a)'))).toContain('the value fetch is not defined');
    expect(refusal(withLength('eval(1)', 'uint32_t eval'))).toContain('not integer arithmetic');
    expect(() => bindings(macro('VK_RUN', '(eval) eval(1)')).VK_RUN(0)).toThrow('not a function');
  });
});

describe('a newer schema', () => {
  const edited = (from: string | RegExp, to: string) => tinyXml().replace(from, to);

  it.each([
    [edited(/<member /g, '<member mood="calm" '), 'unknown attribute mood on <member> is ignored'],
    [edited('<types>', '<gadgets><gadget/></gadgets><types>'), 'unknown element <gadgets>'],
    [edited(/<require>/g, '<require><hint name="a"/>'), 'unknown element <hint> in <require>'],
    [tinyXml({ types: '<type category="shader" name="VkNew"/>' }), 'type category "shader"'],
    [tinyXml(macro('VK_PICK', '(a) (a ? 1 : 2)')), 'the macro "VK_PICK" is left out'],
  ])('gives one warning, and the same code (%#)', (xml, warning) => {
    expect(tinyRegistry(xml).warnings).toEqual([expect.stringContaining(warning)]);
    expect(generated(xml)).toEqual(generated({}));
  });

  it.each([
    [edited('<member >', '<member alignas="16">'), 'VkExtent2D: the unknown attribute alignas'],
    [edited('name="VkExtent2D" ', 'name="VkExtent2D" packed="true"'), 'unknown attribute packed'],
    [edited('<types>', '<types pack="1">'), 'unknown attribute pack on <types>'],
    [edited('<member >', '<field><type>int</type></field><member>'), 'unknown element <field>'],
    [edited('</name></member>', '</name><bits>3</bits></member>'), 'unknown element <bits>'],
    [edited('type="bitmask"', 'type="bitmask" bitwidth="16"'), 'bitwidth is "16"'],
    [edited('typedef <type>VkFlags<', 'typedef <type>VkFlags16<'), 'declared as "VkFlags16"'],
    [
      edited('>VK_DEFINE_HANDLE<', '>VK_DEFINE_SMALL_HANDLE<'),
      'VkInstance: the type is declared as',
    ],
    [
      tinyXml({ types: `<type category="shader" name="VkNew"/>${struct('VkOdd', ['VkNew a'])}` }),
      'VkOdd.a: the type VkNew is held by value',
    ],
  ])('is an error where a layout could be wrong (%#)', (xml, message) => {
    expect(refusal(xml)).toContain(message);
  });

  it('lists no more than fifty names', () => {
    const { warnings } = tinyRegistry({ sections: series(60, (index) => `<new${index}/>`) });
    expect(warnings.slice(49)).toEqual([
      'vk.xml: the unknown element <new49> in <registry> is ignored',
      'vk.xml: 10 more unknown names are ignored',
    ]);
  });

  it('may point to a type of unknown size', () => {
    const types = opaque + struct('VkOdd', ['Platform* pHandle']);
    const vk = bindingsOf(layoutOf(tinyRegistry({ types })));
    expect(vk.decode(vk.VkOdd, BigUint64Array.of(77n))).toEqual({ pHandle: 77n });
  });
});
