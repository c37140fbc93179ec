import { afterAll, describe, expect, it } from 'vitest';
import { ABI_NAMES } from '../../generator/layout/abi.js';
import { layOut } from '../../generator/layout/index.js';
import type { Api } from '../../generator/select/api.js';
import { select } from '../../generator/select/index.js';
import { bindingsOf } from '../support/bindings.js';
import { corpus, corpusJson, loadRelease, RELEASES } from '../support/corpus.js';
import { jsonFaults } from '../support/json.js';
import { needs } from '../support/needs.js';
import { pinnedLayout } from '../support/pinned.js';
import { roundTripFaults } from '../support/samples.js';

// c-facts.json is what clang says about each release's C headers. It was made without vk.xml.

needs(corpus);

/** The facts leave out the first, and in 1.3.204 list the second, which no XML there defines. */
const isComparable = (name, release) =>
  !/^Vk\w+GGP$/.test(name) && !(release === '1.3.204' && /^(StdVideo|STD_VIDEO_)/.test(name));

const mapValues = (object, map) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, map(value, key)]));

/** A bigint given for one of these is the value to point to, not an address. */
const POINTERS_TO_BIGINT = ['pSampler', 'pDstSize'];
const structIn = (structs, type) => structs[type.replace(/^(struct|union) /, '')];

/** Input for a C type that has only its lowest bit set, or none. Pointers are raw addresses. */
function lowestBit(structs, type, bit) {
  const [, element, rest] = /^([^[]+)\[\d+\](.*)$/.exec(type) ?? [];
  if (element === 'char' && !rest) return '\x01'.repeat(bit);
  if (element) return [lowestBit(structs, element + rest, bit)];
  if (type === 'size_t *') return null;
  if (type.endsWith('*')) return BigInt(bit);
  if (type === 'float') return bit * 2 ** -149;
  if (type === 'double') return bit * Number.MIN_VALUE;
  const members = structIn(structs, type)?.members;
  if (!members) return bit;
  const entries = Object.entries<{ type: string }>(members);
  const arm = entries.find(([name]) => !POINTERS_TO_BIGINT.includes(name))!;
  const used = type.startsWith('union') ? [arm] : entries;
  return Object.fromEntries(
    used.map(([name, member], index) => [name, lowestBit(structs, member.type, index ? 0 : bit)]),
  );
}

function differingBits(before: Uint8Array, after: Uint8Array): number[] {
  const bits: number[] = [];
  for (let index = 0; index < after.length; index++) {
    const difference = before[index]! ^ after[index]!;
    for (let bit = 0; difference >> bit; bit++) {
      if ((difference >> bit) & 1) bits.push(index * 8 + bit);
    }
  }
  return bits;
}

/** Sets one member at a time, and lists those whose bits are not where C has them. */
function misplacedMembers(vk, structs, name, isUnion): string[] {
  const { members } = structs[name];
  const zeros = isUnion ? {} : lowestBit(structs, name, 0);
  const blank = vk.encode(vk[name], zeros);
  return Object.keys(members).filter((key) => {
    const { type, offset, bitOffset = offset * 8, bitWidth } = members[key];
    if (POINTERS_TO_BIGINT.includes(key)) return false;
    const probe = bitWidth ? 2 ** bitWidth - 1 : lowestBit(structs, type, 1);
    const bits = differingBits(blank, vk.encode(vk[name], { ...zeros, [key]: probe }));
    return bits[0] !== bitOffset || bits.length !== (bitWidth ?? 1);
  });
}

describe.each(RELEASES)('%s', (release) => {
  let api: Api | undefined;
  afterAll(() => (api = undefined));

  describe.each(ABI_NAMES)('on %s', (abi) => {
    it('has the layouts and values of the C headers, in its model and its codecs', async () => {
      const facts = corpusJson('registry', release, 'c-facts.json');
      const structs = facts.layouts[abi];
      const names = Object.keys(structs).filter((name) => isComparable(name, release));
      api ??= select((await loadRelease(release)).registry);
      const layout = layOut(api, abi);
      const vk = bindingsOf(layout);

      const model = [...layout.structs].filter(([name]) => isComparable(name, release));
      expect(model.map(([name]) => name).sort()).toEqual(names.toSorted());
      for (const [name, { size, align, members }] of model) {
        const places = members.map(({ field, offset, bits }) => [
          field.name,
          bits ? { bitOffset: offset * 8 + bits.shift, bitWidth: bits.width } : { offset },
        ]);
        const c = structs[name];
        const expected = Object.entries(mapValues(c.members, ({ type: _type, ...place }) => place));
        const offsets = mapValues(c.members, (m) => m.offset ?? (m.bitOffset >> 5) * 4);
        const codec = vk[name];
        expect(JSON.stringify([name, size, align, places])).toBe(
          JSON.stringify([name, c.size, c.align, expected]),
        );
        expect(JSON.stringify([codec.name, codec.size, codec.align, codec.offsets])).toBe(
          JSON.stringify([name, c.size, c.align, offsets]),
        );
      }

      const misplaced = model.flatMap(([name, { struct }]) =>
        misplacedMembers(vk, structs, name, struct.kind === 'union').map((key) => `${name}.${key}`),
      );
      expect(misplaced).toEqual([]);
      // The writers are now known to be right, so this proves the readers.
      expect(roundTripFaults(vk, layout, 1)).toEqual([]);
      if (abi === 'lp64') expect(jsonFaults(vk, layout, 1)).toEqual([]);

      // An older release may lack a `len`, and a driver would then read past the one element.
      const missedArrays = model.flatMap(([name, { members }]) => {
        const atPin = pinnedLayout.structs.get(name)?.members ?? [];
        const isArray = (key) =>
          atPin.some((m) => m.field.name === key && m.shape.kind === 'array');
        return members.filter(
          ({ field, shape }) => shape.kind === 'pointer' && isArray(field.name),
        );
      });
      expect(missedArrays.map(({ field }) => field.name)).toEqual([]);

      const enumerants = [...layout.api.values.values()].filter(({ group }) => group);
      const emitted = enumerants.map(({ name }) => `${name} = ${vk[name]}`);
      const inHeaders = Object.entries<string>(facts.enumerants)
        .filter(([name]) => isComparable(name, release))
        .map(([name, value]) => `${name} = ${value}`);
      expect(emitted.sort()).toEqual(inHeaders.sort());

      if (release === '1.4.359') expect([names.length, emitted.length]).toEqual([1544, 4918]);
    });
  });
});
