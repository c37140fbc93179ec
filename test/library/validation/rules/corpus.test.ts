import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import * as vk from '../../../../generated/index.js';
import { listRules, validate } from '../../../../library/validate.js';
import { checkSurface } from '../../../../library/surface.js';
import { areIncompatibleFormats } from '../../../../library/validation/rules/swapchain/mutable-format.js';
import { corpus, corpusJson, corpusPath } from '../../../support/corpus.js';
import { needs } from '../../../support/needs.js';

needs(corpus);

const text = (...path: string[]) => readFileSync(corpusPath(...path), 'utf8');
const lines = (name: string) => text('surfaces', name).trim().split('\n');
const isNumbered = (id: string) => /^VUID-.*-\d{5}$/.test(id);

describe('the numbered rules', () => {
  const enforced = () => listRules().map(({ id }) => id);

  test('are all enforced, but for those of Vulkan SC', () => {
    const missing = lines('explicit-vuids.txt').filter((id) => !enforced().includes(id));
    const numbers = missing.map((id) => id.slice(-5));
    expect(numbers).toEqual(['05068', '05073']);
  });

  test('are spelt as Khronos spells them, and only the retired 01246 is not theirs', () => {
    const published = text('registry', '1.4.359', 'validusage.json');
    const unknown = enforced().filter((id) => isNumbered(id) && !published.includes(`"${id}"`));
    expect(unknown).toEqual(['VUID-VkSurfaceCapabilities2EXT-supportedSurfaceCounters-01246']);
  });
});

test('each reported bug gives its stated issues, and no numbered one on a member that it gave', () => {
  const { cases } = corpusJson('surfaces', 'reported-bugs.json');
  expect(cases).toHaveLength(12);
  for (const { source, surface, surfaceWarns, request, requestBreaks } of cases) {
    const severities = new Set(checkSurface(surface).map(({ severity }) => severity));
    expect([...severities], source).toEqual(surfaceWarns ? ['warning'] : []);
    if (!request) continue;
    const issues = validate(vk.VkSwapchainCreateInfoKHR, request, { surface });
    const onGiven = issues.filter(
      ({ id, path }) => isNumbered(id) && path.split('.')[1]! in request,
    );
    expect(
      onGiven.map(({ id }) => id),
      source,
    ).toEqual(requestBreaks);
  }
});

describe('real surfaces', () => {
  const surfaces = () => lines('real-surfaces.ndjson').map((line) => JSON.parse(line));
  const breaks =
    (id: RegExp) =>
    ({ surface }) =>
      checkSurface(surface).some((one) => id.test(one.id));
  const reportsOf = (rows) => rows.reduce((sum, { reports }) => sum + reports, 0);

  test('give errors only if all zero, or with no format, no FIFO or an undefined format', () => {
    const isBroken = ({ surface: { capabilities, formats, presentModes } }) =>
      capabilities.minImageCount === 0 ||
      formats?.length === 0 ||
      formats?.some(({ format }) => format === 0) ||
      presentModes?.includes(2) === false;
    const hasError = ({ surface }) => checkSurface(surface).some((one) => one.severity === 'error');
    const all = surfaces();
    expect(all).toHaveLength(686);
    expect(all.filter(hasError)).toEqual(all.filter(isBroken));
    expect(all.filter(hasError).length).toBeGreaterThan(5);
  });

  test('warn of a repeated format exactly where one is', () => {
    const repeats = ({ surface: { formats = [] } }) =>
      new Set(formats.map((one) => JSON.stringify(one))).size < formats.length;
    expect(surfaces().filter(breaks(/-pSurfaceFormats$/))).toEqual(surfaces().filter(repeats));
  });

  test('break min = max in about one Win32 report in ten', () => {
    const win32 = surfaces().filter(({ surface }) => surface.platform === 'VK_KHR_win32_surface');
    const share = reportsOf(win32.filter(breaks(/^PLATFORM-/))) / reportsOf(win32);
    expect(share).toBeCloseTo(0.1, 1);
  });
});

test("formats are called incompatible exactly across the registry's compatibility classes", () => {
  const entries = text('registry', '1.4.359', 'vk.xml').matchAll(
    /<format name="(\w+)" class="([^"]+)"/g,
  );
  const formats = [...entries].map(([, name, group]) => ({
    name,
    group,
    value: vk.VkFormat[name!],
  }));
  const pairs = formats.flatMap((image) => formats.map((view) => [image, view] as const));
  const refused = pairs.filter(([image, view]) => areIncompatibleFormats(image.value, view.value));
  expect(refused.filter(([image, view]) => image.group === view.group)).toEqual([]);

  expect(formats.length).toBeGreaterThan(250);
  expect(refused.length).toBe(pairs.filter(([image, view]) => image.group !== view.group).length);
  expect(areIncompatibleFormats(vk.VK_FORMAT_B8G8R8A8_SRGB, 1_999_999_000)).toBe(false);
});
