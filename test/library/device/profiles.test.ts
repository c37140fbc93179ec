import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { openTestContext } from '../../../library/conformance/test-context.js';
import {
  checkSurface,
  querySurface,
  readSurfaceReport,
  type SurfaceProfile,
} from '../../../library/surface.js';
import { profiles, referenceDevice } from '../../../library/reference.js';
import { corpus, corpusPath } from '../../support/corpus.js';
import { needs } from '../../support/needs.js';
import { scene, size } from './scene.js';

function reported(surface: SurfaceProfile): SurfaceProfile {
  const device = referenceDevice({ surface });
  const { vki, gpu, surface: handle } = openTestContext(device.driver, device);
  return { ...querySurface(vki, gpu, handle), platform: surface.platform };
}

/** Leaves members out at any depth. An extent, a format and a mode's name stay whole. */
function partOf(value: object): fc.Arbitrary<object> {
  const members = Object.entries(value).map(([key, member]) => {
    if (key === 'presentModeDetails') return [key, fc.tuple(...member.map(partOf))];
    return [key, ['capabilities', 'scaling'].includes(key) ? partOf(member) : fc.constant(member)];
  });
  const requiredKeys = 'presentMode' in value ? ['presentMode'] : [];
  return fc.record<Record<string, unknown>, string>(Object.fromEntries(members), { requiredKeys });
}

test('any part of a sound profile is kept, and filled in to break no rule', () => {
  // Queried, a profile also has the scaled extents of modes that cannot scale.
  const wholes = Object.values(profiles).flatMap((profile) => [profile, reported(profile)]);
  const parts = fc.constantFrom(...wholes).chain(partOf);
  fc.assert(
    fc.property(parts, (part: SurfaceProfile) => {
      const whole = reported(part);
      expect(checkSurface(whole)).toEqual([]);
      const { capabilities = {}, formats = whole.formats } = part;
      expect(whole).toMatchObject({ capabilities, formats });
    }),
    { numRuns: 300 },
  );
});

test.each([
  { maxImageCount: 1 },
  { minImageExtent: size(20_000, 1) },
  { maxImageExtent: size(10, 10) },
  { currentExtent: size(0, 0) },
  { currentTransform: 2 },
  { supportedTransforms: 12 },
])('the rest is made to fit %o', (capabilities) => {
  expect(checkSurface(reported({ capabilities }))).toEqual([]);
});

test('a report of a minimised window can be restored', () => {
  const empty = size(800, 0);
  const capabilities = { currentExtent: empty, minImageExtent: empty, maxImageExtent: empty };
  const { window, query, create, frame } = scene({ ...profiles.xcb, capabilities });
  expect(query().capabilities).toMatchObject(capabilities);
  window.restore();
  expect(frame(create())).toBe('VK_SUCCESS');
});

test('a device is not changed through its profile, and the built-in ones cannot be', () => {
  const profile = structuredClone(profiles.xcb);
  const { query } = scene(profile);
  profile.presentModes!.length = 0;
  expect(query().presentModes).toHaveLength(4);
  expect(() => profiles.xcb.presentModes!.pop()).toThrow(TypeError);
});

test('a profile in the wrong place, or its name, is refused', () => {
  expect(() => referenceDevice(profiles.xcb as never)).toThrow('has no option platform');
  expect(() => referenceDevice({ surface: 'xcb' as never })).toThrow('must be a profile');
});

describe('real devices', () => {
  needs(corpus);
  const realSurfaces = (): SurfaceProfile[] =>
    readFileSync(corpusPath('surfaces', 'real-surfaces.ndjson'), 'utf8')
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line).surface);
  const dumped = (file: string, index: number) =>
    readSurfaceReport(readFileSync(corpusPath('surfaces', 'vulkaninfo', file))).surfaces[index]!
      .surface;

  test('all 686 are reported as they are, the broken ones too', () => {
    const surfaces = realSurfaces();
    expect(surfaces).toHaveLength(686);
    for (const surface of surfaces) expect(reported(surface)).toMatchObject(surface);
  });

  test.each(['win32', 'xcb', 'wayland', 'android', 'metal'] as const)(
    'some report what %s does',
    (name) => {
      const traits = ({
        platform,
        capabilities: c = {},
        formats = [],
        presentModes,
      }: SurfaceProfile) =>
        JSON.stringify([
          platform,
          [c.minImageCount, c.maxImageCount, c.maxImageArrayLayers, c.supportedTransforms],
          [c.supportedCompositeAlpha, c.supportedUsageFlags, presentModes],
          formats.filter(({ colorSpace }) => colorSpace === 0).map(({ format }) => format),
        ]);
      expect(realSurfaces().map(traits)).toContain(traits(profiles[name]));
    },
  );

  test.each([
    ['win32', 'nvidia-amd-win32-1.4.328.txt', 0],
    ['xcb', 'radv-wayland-x11-1.3.290.txt', 0],
    ['wayland', 'radv-wayland-x11-1.3.290.txt', 2],
    ['metal', 'moltenvk-m3-1.3.296.txt', 0],
  ] as const)('the present modes of %s are those in %s', (name, file, index) => {
    const real = dumped(file, index);
    const own = profiles[name].presentModeDetails!;
    expect(real.presentModeDetails!.slice(0, own.length)).toMatchObject(own);
    expect(reported(real)).toMatchObject({ presentModeDetails: real.presentModeDetails });
  });
});
