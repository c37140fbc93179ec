import { describe, expect, test } from 'vitest';
import { readSurfaceReport, SurfaceReportError } from '../../../../library/surface.js';
import {
  DEVICE,
  DUMP,
  MANGLINGS,
  OLD_SECTION,
  PREAMBLE,
  PROFILE,
  REST,
  SECTION,
} from './samples.js';

const CLEAN = { surfaces: [{ device: DEVICE, surface: PROFILE }], warnings: [] };

function readEdited(from: string | RegExp, to: string) {
  const { surfaces, warnings } = readSurfaceReport(DUMP.replace(from, to));
  return { ...surfaces[0]!.surface, warnings };
}

describe.each([
  ['a whole report', DUMP],
  ['the surface section alone', SECTION],
  ['a block with no heading', SECTION.slice(SECTION.indexOf('GPU id'))],
])('%s', (_, text) => {
  test('is read', () => expect(readSurfaceReport(text)).toStrictEqual(CLEAN));
  test.each(Object.entries(MANGLINGS))('is read %s', (_, mangle) => {
    expect(readSurfaceReport(mangle(text))).toStrictEqual(CLEAN);
  });
});

describe('forms', () => {
  test('an old report has bare names, a signed special extent and no colour spaces', () => {
    expect(readSurfaceReport(OLD_SECTION)).toStrictEqual({
      surfaces: [
        {
          device: 'Old GPU',
          surface: {
            formatVersion: 1,
            platform: 'VK_KHR_wayland_surface',
            capabilities: {
              minImageCount: 2,
              currentExtent: { width: 0xffffffff, height: 0xffffffff },
              supportedTransforms: 3,
              currentTransform: 2,
              supportedUsageFlags: 0x14,
            },
            formats: [
              { format: 44, colorSpace: 0 },
              { format: 4, colorSpace: 0 },
            ],
            presentModes: [3, 2],
          },
        },
      ],
      warnings: [expect.stringMatching(/^line 5: .*no colour spaces.*assumed/)],
    });
  });

  test('the newest numbers its compatible modes', () => {
    const edited = readEdited(/\t{5}(PRESENT_MODE_\w+)/g, '0 = $1');
    expect(edited).toEqual({ ...PROFILE, warnings: [] });
  });

  test('the 64-bit shared usage does not hide the 32-bit one, nor do other structs add to it', () => {
    const structs = `VkSharedPresentSurfaceCapabilities2KHR:
      sharedPresentSupportedUsageFlags: count = 1
        IMAGE_USAGE_2_SAMPLED_BIT_KHR
    VkSharedPresentSurfaceCapabilitiesKHR:
      sharedPresentSupportedUsageFlags: count = 1
        IMAGE_USAGE_COLOR_ATTACHMENT_BIT
    VkPresentTimingSurfaceCapabilitiesEXT:
      presentStageQueries: count = 1
        PRESENT_STAGE_QUEUE_OPERATIONS_END_BIT_EXT
    $&`;
    expect(readEdited('VkSurfaceProtectedCapabilitiesKHR:', structs)).toEqual({
      ...PROFILE,
      sharedPresentSupportedUsageFlags: 0x10,
      warnings: [],
    });
  });

  test('snippets of capabilities are one surface each', () => {
    const snippet = SECTION.slice(
      SECTION.indexOf('\tVkSurfaceCap'),
      SECTION.indexOf('\tVkSurfaceProt'),
    );
    const entry = { surface: { formatVersion: 1, capabilities: PROFILE.capabilities } };
    expect(readSurfaceReport(snippet + snippet)).toStrictEqual({
      surfaces: [entry, entry],
      warnings: [],
    });
  });

  test('a padded device name is trimmed', () => {
    expect(
      readSurfaceReport(OLD_SECTION.replace('(Old GPU)', '( Old GPU )')).surfaces[0]!.device,
    ).toBe('Old GPU');
  });

  test('two reports in one file are both read', () => {
    expect(readSurfaceReport(DUMP + DUMP).surfaces).toEqual([...CLEAN.surfaces, ...CLEAN.surfaces]);
  });

  test("a loader's warning in the middle of a list changes nothing", () => {
    const edited = readEdited(
      '\t\tPRESENT_MODE_FIFO_KHR\n',
      'WARNING: [Loader Message] Code 0 : x\n$&',
    );
    expect(edited).toEqual({ ...PROFILE, warnings: [] });
  });
});

describe('what cannot be read', () => {
  test('a name newer than the registry is a warning, and the rest of its list stays', () => {
    const { capabilities, warnings } = readEdited('TRANSFER_DST_BIT', 'HOLOGRAM_BIT_KHR');
    expect(capabilities?.supportedUsageFlags).toBe(0x90);
    expect(warnings).toEqual([
      expect.stringMatching(/^line 49: "IMAGE_USAGE_HOLOGRAM_BIT_KHR".*registry/),
    ]);
    expect(readEdited('HDR10_ST2084', 'HDR99').formats).toEqual([{ format: 50, colorSpace: 0 }]);
  });

  test('a value that vulkaninfo had no name for keeps its number', () => {
    const edited = readEdited(
      'PRESENT_MODE_MAILBOX_KHR',
      'UNKNOWN_VkPresentModeKHR_value1000361000',
    );
    expect(edited.presentModes).toEqual([1000361000, 2]);
  });

  test.each([
    ['maxImageCount', 'maxImageCount = 12\n', '', undefined],
    ['maxImageCount', 'maxImageCount = 12', 'maxImageCount =', '"" is not a 32-bit number'],
    ['minImageCount', 'minImageCount = 3', 'minImageCount = 4294967296', 'not a 32-bit number'],
    ['maxImageExtent', 'height = 4096', '', 'lacks a width or a height'],
    ['currentTransform', '= SURFACE_TRANSFORM_IDENTITY', '= SURFACE_TRANSFORM_NEW', 'no such name'],
    ['supportedUsageFlags', 'IMAGE_USAGE_COLOR_ATTACHMENT_BIT', '...', 'lists 2 of 3'],
  ])('%s is unknown, never zero, when %j becomes %j', (member, from, to, warning) => {
    const { capabilities, warnings } = readEdited(from, to);
    expect(capabilities).not.toHaveProperty(member);
    expect(capabilities).toEqual({ ...PROFILE.capabilities, [member]: undefined });
    expect(warnings).toEqual(warning ? [expect.stringContaining(warning)] : []);
  });

  test('a list of formats that was shortened by hand is unknown', () => {
    const { formats, warnings } = readEdited('Formats: count = 2', 'Formats: count = 40');
    expect([formats, warnings]).toEqual([undefined, [expect.stringContaining('lists 2 of 40')]]);
  });
});

describe('a report that is cut off', () => {
  test('says where it ends, and does not take half a number', () => {
    const { surfaces, warnings } = readSurfaceReport(DUMP.slice(0, DUMP.indexOf('4096') + 2));
    expect(Object.keys(surfaces[0]!.surface.capabilities!).at(-1)).toBe('minImageExtent');
    expect(warnings).toEqual([
      `the report is cut off at line 40, on "height = 40", in the surface of ${DEVICE}. Everything after that is unknown`,
    ]);
  });

  test('counts lines from the top of the file when it is in a fence', () => {
    const cut = SECTION.slice(0, SECTION.indexOf('\t\tmaxImageCount'));
    expect(readSurfaceReport(`Look:\n\`\`\`\n${cut}\`\`\`\n`).warnings).toEqual([
      expect.stringContaining('cut off at line 19, on "minImageCount = 3"'),
    ]);
  });

  test.each([
    ['new', SECTION],
    ['old', OLD_SECTION],
  ])('at any byte of the %s form says so, and gives only true values', (_, section) => {
    const whole = readSurfaceReport(section).surfaces[0]!;
    for (let length = 0; length < section.length; length++) {
      let report;
      try {
        report = readSurfaceReport(PREAMBLE + section.slice(0, length));
      } catch (error) {
        expect(String(error)).toMatch(/^SurfaceReportError: .*cut off at line \d+/);
        continue;
      }
      const { presentModeDetails = [], ...surface } = report.surfaces[0]!.surface;
      expect(whole.surface).toMatchObject(surface);
      expect(
        whole.surface.presentModeDetails?.slice(0, presentModeDetails.length) ?? [],
      ).toMatchObject(presentModeDetails);
      expect(report.warnings.filter((text) => !text.includes('colour spaces'))).toEqual([
        expect.stringMatching(/cut off at line \d+/),
      ]);
    }
  });
});

describe('a file with no surface data says why, and how to make one', () => {
  test.each([
    ['no display', PREAMBLE + REST],
    ['could not open a window', `${PREAMBLE}Presentable Surfaces:\n=====\n${REST}`],
    ['--summary', `${PREAMBLE}Devices:\n========\nGPU0:\n\tdeviceName = Example\n`],
    [
      '--json',
      '{ "$schema": "https://schema.khronos.org/vulkan/p.json", "capabilities": { "device": {} } }',
    ],
    ['--json', '{ "VkPhysicalDeviceProperties": {} }'],
    ['failed with "ERROR at', 'ERROR at ./vulkaninfo/vulkaninfo.h:1:vkCreateInstance failed\n'],
    ['web page', '<!DOCTYPE html>\n<html><body>Sign in</body></html>'],
    ['not vulkaninfo output', 'Dear diary\n'],
  ])('%s', (cause, text) => {
    const read = () => readSurfaceReport(text);
    expect(read).toThrow(SurfaceReportError);
    expect(read).toThrow(cause);
    expect(read).toThrow('run "vulkaninfo > vulkaninfo.txt"');
  });
});

test('input that is empty, packed, too large or no text at all is refused', () => {
  expect(() => readSurfaceReport('\ufeff\n')).toThrow('the report is empty');
  expect(() => readSurfaceReport(Uint8Array.of(0x1f, 0x8b, 8))).toThrow('compressed archive');
  expect(() => readSurfaceReport(new ArrayBuffer(2 ** 25 + 1))).toThrow('limit of 32 MiB');
  expect(() => readSurfaceReport('.\n'.repeat(500_001))).toThrow('limit of 500000 lines');
  expect(() => readSurfaceReport(PROFILE as never)).toThrow('takes the text or the bytes');
});
