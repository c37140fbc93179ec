import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkSurface, type SurfaceProfile } from '../../../library/surface.js';
import { expectSoundChoices, SHARED_MODES } from './soundness.js';

const FIFO = 2;
const OTHER_MODES = [0, 1, 3, 1000361000, ...SHARED_MODES];
const FORMATS = [4, 37, 43, 44, 50, 64, 97].flatMap((format) =>
  [0, 1000104008].map((colorSpace) => ({ format, colorSpace })),
);
const SPECIAL = { width: 0xffffffff, height: 0xffffffff };

const between = (min: number, max: number) => fc.integer({ min, max });
const bit = (count: number) => between(0, count - 1).map((index) => 1 << index);
const usage = fc
  .subarray([1, 2, 4, 8, 0x10, 0x80])
  .map((bits) => bits.reduce((all, each) => all | each, 0));
const side = fc.oneof(
  { weight: 30, arbitrary: between(1, 5000) },
  fc.constantFrom(0, 1, 0xfffffffe),
);
const sides = fc.tuple(side, side, side).map((three) => three.sort((a, b) => a - b));

const extents = fc
  .tuple(sides, sides, fc.constantFrom('fixed', 'free', 'special'))
  .map(([widths, heights, kind]) => {
    const [least, current, most] = widths.map((width, index) => ({
      width,
      height: heights[index]!,
    }));
    return {
      currentExtent: kind === 'special' ? SPECIAL : current!,
      minImageExtent: kind === 'fixed' ? current! : least!,
      maxImageExtent: kind === 'fixed' ? current! : most!,
    };
  });

const profile = fc
  .record({
    extents,
    minImageCount: between(1, 4),
    spareImages: fc.option(between(0, 6)),
    maxImageArrayLayers: between(1, 3),
    currentTransform: bit(9),
    transforms: between(0, 511),
    supportedCompositeAlpha: between(1, 15),
    usage,
    sharedUsage: usage,
    formats: fc.shuffledSubarray(FORMATS, { minLength: 1 }),
    modes: fc.shuffledSubarray(OTHER_MODES),
    // Modes of one group are compatible, and so scale alike.
    groups: fc.option(
      fc.array(fc.record({ group: between(0, 1), minImageCount: between(1, 6) }), {
        minLength: 7,
        maxLength: 7,
      }),
    ),
    scalings: fc.array(
      fc.record({
        bits: between(0, 7),
        x: between(0, 7),
        y: between(0, 7),
        isSpecial: fc.boolean(),
      }),
      { minLength: 2, maxLength: 2 },
    ),
  })
  .map((raw): SurfaceProfile => {
    const {
      minImageCount,
      maxImageArrayLayers,
      currentTransform,
      supportedCompositeAlpha,
      groups,
    } = raw;
    const maxImageCount = raw.spareImages === null ? 0 : minImageCount + raw.spareImages;
    const presentModes = [...raw.modes, FIFO];
    return {
      capabilities: {
        ...raw.extents,
        minImageCount,
        maxImageCount,
        maxImageArrayLayers,
        currentTransform,
        supportedTransforms: raw.transforms | currentTransform,
        supportedCompositeAlpha,
        supportedUsageFlags: raw.usage | 0x10,
      },
      formats: raw.formats,
      presentModes,
      queueFamilySupport: [true, false, true],
      sharedPresentSupportedUsageFlags: raw.sharedUsage | 0x10,
      presentModeDetails: groups
        ?.slice(0, presentModes.length)
        .map(({ group, minImageCount }, index) => {
          const { bits, x, y, isSpecial } = raw.scalings[group]!;
          const presentMode = presentModes[index]!;
          const isShared = SHARED_MODES.includes(presentMode);
          return {
            presentMode,
            minImageCount: isShared ? 1 : Math.min(minImageCount, maxImageCount || Infinity),
            maxImageCount: isShared ? 1 : maxImageCount,
            compatibleModes: presentModes.filter((_, other) => groups[other]!.group === group),
            scaling: {
              supportedPresentScaling: bits,
              supportedPresentGravityX: x,
              supportedPresentGravityY: y,
              minScaledImageExtent: isSpecial ? SPECIAL : raw.extents.minImageExtent,
              maxScaledImageExtent: isSpecial ? SPECIAL : { width: 0xfffffffe, height: 0xfffffffe },
            },
          };
        }),
    };
  });

const modes = fc.shuffledSubarray([FIFO, ...OTHER_MODES]);
// A profile does not hold the device's largest image, so a preference has to respect that itself.
const wishedSide = side.map((length) => Math.min(length, 16384));
const preferences = fc.record(
  {
    extent: fc.record({ width: wishedSide, height: wishedSide }),
    formats: fc.shuffledSubarray([...FORMATS, 0, 44, 50]),
    presentModes: modes,
    imageCount: between(1, 12),
    usage: fc.oneof(bit(3), fc.constant(0x10), usage.filter(Boolean)),
    optionalUsage: usage,
    compositeAlpha: fc.array(bit(4), { maxLength: 3 }),
    preRotate: fc.boolean(),
    arrayLayers: between(1, 4),
    queueFamilies: fc.array(between(0, 3), { maxLength: 4 }),
    scaling: fc.array(bit(3), { maxLength: 3 }),
    gravity: fc.record({ x: bit(3), y: bit(3) }),
    switchableModes: modes,
  },
  { requiredKeys: [] },
);

test('any conformant surface and any preferences give a true refusal, or a valid swapchain that can be created', () => {
  const outcomes: string[] = [];
  fc.assert(
    fc.property(
      profile,
      fc.array(preferences, { minLength: 5, maxLength: 5 }),
      (surface, allPreferences) => {
        expect(checkSurface(surface)).toEqual([]);
        outcomes.push(...expectSoundChoices(surface, allPreferences));
      },
    ),
    { numRuns: Number(process.env.VKTS_FUZZ_RUNS ?? 300) },
  );
  expect(new Set(outcomes)).toEqual(
    new Set(['ok', 'zero-extent', 'extent-needed', 'unsupported-usage']),
  );
  expect(outcomes.filter((outcome) => outcome === 'ok').length).toBeGreaterThan(
    outcomes.length / 2,
  );
});
