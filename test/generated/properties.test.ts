import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { bindingsOf, layoutOf } from '../support/bindings.js';
import { pinned } from '../support/pinned.js';
import { roundTripFaults, sampler, sequence } from '../support/samples.js';

/** Each run covers every struct, so a few go far, and a seed has nothing to shrink. */
const forSeeds = (numRuns: number, check: (seed: number) => void) =>
  fc.assert(fc.property(fc.noBias(fc.noShrink(fc.integer())), (seed) => { check(seed); }), { numRuns });

describe.each([
  { api: 'vulkan', abi: 'lp64' },
  { api: 'vulkan', abi: 'i386' },
  { api: 'vulkansc', abi: 'ilp32' },
] as const)('every struct of $api on $abi', (options) => {
  const layout = layoutOf(pinned, options);
  const vk = bindingsOf(layout);
  const names = [...layout.structs.keys()];

  it('decodes to what was encoded, and encodes back to the same bytes', () => {
    forSeeds(5, (seed) => expect(roundTripFaults(vk, layout, seed)).toEqual([]));
  });

  it('is all zeros but for its sTypes when nothing is given', () => {
    const sTypesIn = (name: string, at: number): number[][] => {
      const { struct, members } = layout.structs.get(name)!;
      if (struct.kind === 'union') return [];
      return members.flatMap(({ field, shape, offset }) => {
        if (shape.kind === 'struct') return sTypesIn(shape.type, at + offset);
        return field.value ? [[vk[field.value], at + offset]] : [];
      });
    };
    for (const name of names) {
      const expected = Buffer.alloc(vk[name].size);
      for (const [sType, at] of sTypesIn(name, 0)) expected.writeInt32LE(sType!, at);
      expect(expected.equals(vk.encode(vk[name], {})), name).toBe(true);
      expect(expected.equals(vk.encode(vk[name], vk.decode(vk[name], expected))), name).toBe(true);
    }
  });

  it('has an sType of its own', () => {
    const sTypes = names.map((name) => vk[name].sType).filter((sType) => sType !== undefined);
    expect(sTypes.length).toBeGreaterThan(300);
    expect(new Set(sTypes).size).toBe(sTypes.length);
  });

  it('leaves nothing of earlier data in an arena that is reused', () => {
    const sample = sampler(layout, 1);
    const arena = new vk.Arena({ capacity: 1 << 16 });
    const dirt = { initialDataSize: 20_000, pInitialData: new Uint8Array(20_000).fill(0xff) };
    const leaking = names.filter((name) => {
      const { size, align } = vk[name];
      const value = sample(name);
      arena.reset();
      vk.VkPipelineCacheCreateInfo.write(arena, arena.alloc(64), dirt);
      arena.reset();
      vk[name].write(arena, arena.reserve(size, align), value);
      return Buffer.compare(arena.toBytes(), vk.encode(vk[name], value)) !== 0;
    });
    expect(leaking).toEqual([]);
  });

  it('decodes corrupt bytes, or throws a CodecError that names the struct', () => {
    const outcomes = { decoded: 0, refused: 0 };
    forSeeds(8, (seed) => {
      const sample = sampler(layout, seed);
      const next = sequence(seed);
      for (const name of names) {
        const bytes = corrupt(vk.encode(vk[name], sample(name)), next);
        try {
          vk.decode(vk[name], bytes);
          outcomes.decoded++;
        } catch (error) {
          if (!(error instanceof vk.CodecError && error.path.startsWith(name))) throw error;
          outcomes.refused++;
        }
      }
    });
    expect(outcomes.decoded).toBeGreaterThan(names.length);
    expect(outcomes.refused).toBeGreaterThan(names.length);
  });

  it('encodes any union back from all of its arms, whatever its bytes', () => {
    const unions = [...layout.structs.values()].filter(({ struct }) => struct.kind === 'union');
    expect(unions.length).toBeGreaterThan(2);
    forSeeds(100, (seed) => {
      const next = sequence(seed);
      // Signalling NaNs, and booleans that are neither 0 nor 1, do not survive in their own arm.
      const word = () => [0, 0x100, 0x7f800001, 0xffffffff, next(), next()][next() % 6]!;
      for (const { struct, size } of unions) {
        const codec = vk[struct.name];
        const decoded = vk.decode(codec, Uint32Array.from({ length: size / 4 }, word));
        expect(vk.decode(codec, vk.encode(codec, decoded))).toEqual(decoded);
      }
    });
  });
});

/** Cuts the bytes short, or plants small offsets, huge counts and noise in them. */
function corrupt(bytes: Uint8Array, next: () => number): Uint8Array {
  if (next() % 8 === 0 || bytes.length < 4) return bytes.subarray(0, next() % bytes.length);
  const view = new DataView(bytes.buffer);
  for (let edits = 1 + (next() % 4); edits > 0; edits--) {
    const word = [(next() % bytes.length) & ~3, next() % 8, 0xffffffff, next()][next() % 4]!;
    view.setUint32((next() % (bytes.length - 3)) & ~3, word, true);
  }
  return bytes;
}
