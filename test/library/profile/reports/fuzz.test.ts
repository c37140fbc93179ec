import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  checkSurface,
  chooseSwapchain,
  readSurfaceReport,
  SurfaceReportError,
} from '../../../../library/surface.js';
import { DUMP, OLD_SECTION, PROFILE } from './samples.js';

const RUNS = { numRuns: Number(process.env.VKTS_FUZZ_RUNS ?? 400) };

/** Any input is either refused in one line, or gives profiles that everything else can take. */
function expectSoundReading(input: string | Uint8Array) {
  let report;
  try {
    report = readSurfaceReport(input);
  } catch (error) {
    if (!(error instanceof SurfaceReportError)) throw error;
    expect(error.message).toMatch(/^\P{Cc}+$/u);
    return;
  }
  expect(report.surfaces).not.toHaveLength(0);
  for (const warning of report.warnings) expect(warning).toMatch(/^\P{Cc}+$/u);
  expect(readSurfaceReport(JSON.stringify(report))).toStrictEqual({ ...report, warnings: [] });
  for (const { surface } of report.surfaces) {
    expect(() => checkSurface(surface)).not.toThrow();
    const choice = chooseSwapchain(surface, { extent: { width: 640, height: 480 } });
    expect(choice.ok ? choice.createInfo.minImageCount : choice.message.length).toBeGreaterThan(0);
  }
}

const PRETTY = JSON.stringify(PROFILE, undefined, 1);
const TOKENS = [
  '\n',
  '```\n',
  '{',
  ']',
  '"',
  '\\',
  '-1',
  '9'.repeat(12),
  ':',
  '=',
  ' count = 9',
  '\u001b',
  '\u009b',
  '__proto__',
  'constructor',
  'None',
  'UNKNOWN_VkFormat_value',
];

function edited(split: (text: string) => string[], insertion: fc.Arbitrary<string>) {
  const edit = fc.tuple(fc.nat(), fc.nat(4), fc.oneof(fc.constant(''), insertion));
  return fc
    .tuple(fc.constantFrom(DUMP, OLD_SECTION, PRETTY), fc.array(edit, { maxLength: 6 }))
    .map(([text, edits]) => {
      const parts = split(text);
      for (const [at, length, inserted] of edits)
        parts.splice(at % (parts.length + 1), length, inserted);
      return parts.join('');
    });
}

const linesOf = (text: string) => text.split(/(?<=\n)/);

test('reports with lines lost, repeated or out of place', () => {
  const line = fc.constantFrom(...linesOf(DUMP + OLD_SECTION + PRETTY));
  fc.assert(fc.property(edited(linesOf, line), expectSoundReading), RUNS);
});

test('reports with words changed', () => {
  const word = fc.oneof(fc.constantFrom(...TOKENS), fc.string({ unit: 'binary', maxLength: 3 }));
  fc.assert(
    fc.property(
      edited((text) => text.split(/\b/), word),
      expectSoundReading,
    ),
    RUNS,
  );
});

test('JSON with the right keys and any values', () => {
  const keys = [PROFILE, PROFILE.capabilities, PROFILE.presentModeDetails[1]!].flatMap(Object.keys);
  const key = fc.constantFrom(
    ...keys,
    'surface',
    'surfaces',
    'device',
    'surfacecapabilites',
    'width',
    '__proto__',
  );
  const value = fc.object({ key, maxDepth: 3, values: [fc.nat(9), fc.jsonValue({ maxDepth: 0 })] });
  fc.assert(
    fc.property(
      value.map((json) => JSON.stringify(json)),
      expectSoundReading,
    ),
    RUNS,
  );
});

test('any bytes', () => {
  fc.assert(fc.property(fc.uint8Array({ maxLength: 64 }), expectSoundReading), RUNS);
});
