import { describe, expect, test } from 'vitest';
import { readSurfaceReport } from '../../../../library/profile/reports/index.js';
import { MANGLINGS, PROFILE } from './samples.js';

const read = (value: unknown) => readSurfaceReport(JSON.stringify(value));
const PRETTY = JSON.stringify(PROFILE, undefined, '\t');

describe('a profile', () => {
  test.each(Object.entries(MANGLINGS))('is read %s', (_, mangle) => {
    expect(readSurfaceReport(mangle(PRETTY))).toStrictEqual({
      surfaces: [{ surface: PROFILE }],
      warnings: [],
    });
  });

  test('with no version is version 1, and null is unknown', () => {
    expect(read({ presentModes: [2], formats: null }).surfaces).toStrictEqual([
      { surface: { formatVersion: 1, presentModes: [2] } },
    ]);
  });

  test('of a newer version is refused for that, whatever its shape', () => {
    expect(() => read({ capabilities: [], formatVersion: 2 })).toThrow(
      'formatVersion is 2, but this vkts reads version 1. Update vkts',
    );
  });

  test('warns of a misspelt key', () => {
    expect(read({ capabilities: { minImagecount: 2 } }).warnings).toEqual([
      expect.stringMatching(/^"minImagecount" in capabilities is ignored, .*minImageCount/),
    ]);
  });

  test.each([
    [
      { capabilities: { minImageCount: '2' } },
      'capabilities.minImageCount is "2", but must be a whole number from 0 to 4294967295',
    ],
    [
      { capabilities: { maxImageCount: -1 } },
      'capabilities.maxImageCount is -1, but must be a whole number',
    ],
    [
      { capabilities: { currentExtent: { width: 1 } } },
      'capabilities.currentExtent.height is missing',
    ],
    [{ formats: [44] }, 'formats[0] is 44, but must be an object'],
    [{ presentModes: [2, 1.5] }, 'presentModes[1] is 1.5, but must be a whole number'],
    [{ presentModes: 2 }, 'presentModes is 2, but must be an array'],
    [
      { surfaces: [{ surface: { supportsProtected: 'no' } }] },
      'surfaces[0].surface.supportsProtected is "no", but must be true or false',
    ],
    [{ surfaces: [] }, 'list of surfaces is empty'],
    [{ name: 'my-app' }, 'is not a surface profile'],
  ])('%j is refused', (value, message) => expect(() => read(value)).toThrow(message));
});

test('check output, arrays and one value a line each give their surfaces in order', () => {
  const entries = [
    { device: 'A', surface: PROFILE, issues: [] },
    { device: null, surface: { presentModes: [2] } },
  ];
  const surfaces = [
    { device: 'A', surface: PROFILE },
    { surface: { formatVersion: 1, presentModes: [2] } },
  ];
  const lines = entries.map((entry) => JSON.stringify(entry)).join('\n');
  for (const report of [read({ surfaces: entries }), read(entries), readSurfaceReport(lines)]) {
    expect(report).toStrictEqual({ surfaces, warnings: [] });
  }
});

describe('a gpuinfo report', () => {
  const report = (surfacecapabilites?: object) => ({
    environment: {},
    properties: { deviceName: 'Phone', vendorID: 1 },
    formats: [[1, {}]],
    surfacecapabilites,
  });

  test('gives what it records, with -1 as the largest extent', () => {
    const surface = {
      maxImageExtent: { height: -1, width: -1 },
      presentmodes: [2],
      surfaceExtension: 'VK_KHR_android_surface',
      surfaceformats: [{ colorSpace: 0, format: 37 }],
      validSurface: true,
    };
    expect(read(report(surface)).surfaces).toStrictEqual([
      {
        device: 'Phone',
        surface: {
          formatVersion: 1,
          platform: 'VK_KHR_android_surface',
          capabilities: { maxImageExtent: { width: 0xffffffff, height: 0xffffffff } },
          formats: [{ format: 37, colorSpace: 0 }],
          presentModes: [2],
        },
      },
    ]);
  });

  test.each([undefined, { validSurface: false, minImageCount: 0 }])(
    'with %j has no surface',
    (surface) => {
      expect(() => read(report(surface))).toThrow('made without a window');
    },
  );
});

describe('damaged JSON', () => {
  test('that is cut off anywhere says where it ends', () => {
    for (let length = 1; length < PRETTY.length; length++) {
      const cut = PRETTY.slice(0, length);
      const line = cut.trimEnd().split('\n').length;
      expect(() => readSurfaceReport(cut)).toThrow(`cut off at line ${line}, `);
    }
  });

  test('that is not valid says on which line', () => {
    expect(() => readSurfaceReport('\n{\n"presentModes": [2],\n}')).toThrow('line 4 is not valid');
  });
});
