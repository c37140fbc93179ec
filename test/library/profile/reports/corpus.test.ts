import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { checkSurface, readSurfaceReport } from '../../../../library/surface.js';
import { corpus, corpusJson, corpusPath } from '../../../support/corpus.js';
import { needs } from '../../../support/needs.js';
import { DUMPS } from './corpus-dumps.js';
import { MANGLINGS } from './samples.js';

needs(corpus);

const bytesOf = (...path: string[]) => readFileSync(corpusPath('surfaces', ...path));
const filesIn = (folder: string, ending: string) =>
  readdirSync(corpusPath('surfaces', folder))
    .filter((name) => name.endsWith(ending))
    .sort();

describe.each(Object.entries(DUMPS))('%s', (name, surfaces) => {
  test('gives its numbers', () => {
    const report = readSurfaceReport(bytesOf('vulkaninfo', name));
    expect(report.surfaces).toStrictEqual(surfaces);
    const lacksColourSpaces = /1\.0\.|1\.1\.(73|114)/.test(name);
    expect(report.warnings).toEqual(
      lacksColourSpaces ? surfaces.map(() => expect.stringContaining('no colour spaces')) : [],
    );
  });

  test('gives the same as its section alone, however that was pasted', () => {
    const text = bytesOf('vulkaninfo', name)
      .toString(name.includes('utf16') ? 'utf16le' : 'utf8')
      .replaceAll('\r', '');
    const section = /^Presentable[^]*?(?=^(Device )?Groups|^Device Properties)/m.exec(text)![0];
    for (const [how, mangle] of Object.entries(MANGLINGS)) {
      const report = readSurfaceReport(mangle(section));
      expect(report.surfaces, how).toStrictEqual(surfaces);
      expect(
        report.warnings.filter((warning) => !warning.includes('colour spaces')),
        how,
      ).toEqual([]);
    }
  });
});

// Image counts, least and greatest side, layers, transforms, alpha and usage; formats; modes.
const REPORTS = [
  [
    '10554-ios-undefined-format',
    'Apple A10X GPU',
    'VK_MVK_ios_surface',
    [2, 3, 1, 16384, 1, 1, 13, 31],
    7,
    [2],
    true,
  ],
  [
    '25476-win32-min-gt-max',
    'Microsoft Direct3D12 (NVIDIA GeForce 840M)',
    'VK_KHR_win32_surface',
    [2, 2, 1, 0, 1, 1, 3, 159],
    2,
    [0, 1, 2],
    true,
  ],
  [
    '26628-wayland-all-zero',
    'Quadro P2000',
    'VK_KHR_wayland_surface',
    [0, 0, 0, 0, 0, 0, 0, 0],
    0,
    [],
    true,
  ],
  [
    '37954-android-max-minus-one',
    'Adreno (TM) 650',
    'VK_KHR_android_surface',
    [2, 64, 1, 0xffffffff, 1, 511, 8, 159],
    5,
    [1, 2, 1000111000, 1000111001],
    false,
  ],
  [
    '38822-metal',
    'Intel(R) Iris(TM) Plus Graphics',
    'VK_EXT_metal_surface',
    [2, 3, 1, 16384, 1, 1, 13, 31],
    60,
    [2, 0],
    false,
  ],
  [
    '38859-android',
    'Adreno (TM) 650',
    'VK_KHR_android_surface',
    [3, 64, 1, 4096, 1, 511, 8, 159],
    16,
    [1, 2, 1000111000, 1000111001],
    false,
  ],
  [
    '38863-win32-min-ne-max',
    'Microsoft Direct3D12 (NVIDIA GeForce 840M)',
    'VK_KHR_win32_surface',
    [2, 2, 1, 16384, 1, 1, 7, 159],
    2,
    [0, 1, 2],
    false,
  ],
  [
    '38869-wayland',
    'AMD Radeon HD 8400 / R3 Series (RADV KABINI)',
    'VK_KHR_wayland_surface',
    [4, 0, 1, 16384, 1, 1, 3, 524447],
    9,
    [1, 2, 0],
    false,
  ],
] as const;

test.each(REPORTS)(
  'gpuinfo report %s gives its numbers',
  (id, device, platform, numbers, formatCount, presentModes, isBroken) => {
    const name = `gpuinfo-${id}.json`;
    const [
      minImageCount,
      maxImageCount,
      least,
      most,
      maxImageArrayLayers,
      supportedTransforms,
      supportedCompositeAlpha,
      supportedUsageFlags,
    ] = numbers;
    const capabilities = {
      minImageCount,
      maxImageCount,
      minImageExtent: { width: least, height: least },
      maxImageExtent: { width: most, height: most },
      maxImageArrayLayers,
      supportedTransforms,
      supportedCompositeAlpha,
      supportedUsageFlags,
    };
    const formats = corpusJson('surfaces', 'gpuinfo', name).surfacecapabilites.surfaceformats;
    const report = readSurfaceReport(bytesOf('gpuinfo', name));
    expect(formats).toHaveLength(formatCount);
    expect(report).toStrictEqual({
      surfaces: [
        { device, surface: { formatVersion: 1, platform, capabilities, formats, presentModes } },
      ],
      warnings: [],
    });
    expect(
      checkSurface(report.surfaces[0]!.surface).some(({ severity }) => severity === 'error'),
    ).toBe(isBroken);
  },
);

test('no dump or report is left out above', () => {
  expect(Object.keys(DUMPS).sort()).toEqual(filesIn('vulkaninfo', '.txt'));
  expect(REPORTS.map(([id]) => `gpuinfo-${id}.json`)).toEqual(filesIn('gpuinfo', '.json'));
});

test('the real surfaces are profiles as they stand', () => {
  const bytes = bytesOf('real-surfaces.ndjson');
  const lines = bytes.toString().trim().split('\n');
  expect(readSurfaceReport(bytes)).toEqual({
    surfaces: lines.map((line) => ({ surface: { formatVersion: 1, ...JSON.parse(line).surface } })),
    warnings: [],
  });
});
