import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inflateSync } from 'node:zlib';
import { describe, expect, onTestFinished, test } from 'vitest';
import { blocksOf, shownAs } from '../docs/pages.js';
import { khronosLayer, lavapipe, LAVAPIPE_ENV, startXvfb, xvfb } from '../support/lavapipe.js';
import { needs, program } from '../support/needs.js';
import { ROOT, scratchFolder } from '../support/run.js';
import { runOn, tools, type Runtime } from '../support/tools.js';

const EXAMPLES = join(ROOT, 'examples');

/** Runs an example under both validation layers, neither of which may say anything. */
async function example(name: string, { runtime = 'node', args = [], env = {} }: Options = {}) {
  const { status, stdout, stderr } = await runOn(
    runtime,
    [join(EXAMPLES, name), '--khronos', '--validate', ...args],
    { env: { ...LAVAPIPE_ENV, ...env } },
  );
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return stdout.trimEnd().split('\n');
}

interface Options {
  runtime?: Runtime;
  args?: string[];
  env?: Record<string, string>;
}

function collatzSteps(start: number): number {
  let steps = 0;
  for (let value = start; value !== 1; steps++) value = value % 2 ? 3 * value + 1 : value / 2;
  return steps;
}

async function expectCollatz(runtime: Runtime) {
  const all = Array.from({ length: 65_536 }, (_, index) => collatzSteps(index + 1));
  expect(await example('compute.ts', { runtime })).toEqual([
    '1 to 10 take 0, 1, 7, 2, 5, 8, 16, 3, 19, 6 steps',
    '52527 takes the most: 339',
    `all take ${all.reduce((a, b) => a + b)}`,
  ]);
}

async function expectMessage(runtime: Runtime) {
  const { status, stdout } = await runOn(runtime, [join(EXAMPLES, 'mistake.ts')], {
    env: LAVAPIPE_ENV,
  });
  const shown = blocksOf('text').find(({ name }) => name.startsWith('README.md'))!;
  expect(status).toBe(0);
  expect(stdout).toMatch(shownAs(shown.code));
}

/** Reads a PNG of one IDAT chunk and unfiltered rows, as the example writes. */
function readPng(path: string) {
  const file = readFileSync(path);
  const [width, height] = [file.readUInt32BE(16), file.readUInt32BE(20)];
  const rows = inflateSync(file.subarray(41, 41 + file.readUInt32BE(33)));
  const pixel = (x: number, y: number) => {
    const at = y * (4 * width + 1) + 1 + 4 * x;
    return [...rows.subarray(at, at + 4)];
  };
  return { width, height, pixel };
}

const toSrgb = (linear: number) =>
  255 * (linear <= 0.0031308 ? 12.92 * linear : 1.055 * linear ** (1 / 2.4) - 0.055);

/** What the shaders should give at a pixel: the weights of the three corners, or the background. */
function expectedColor(x: number, y: number): number[] {
  const [across, down] = [(x + 0.5) / 240 - 1, (y + 0.5) / 180 - 1];
  const red = (0.75 - down) / 1.5;
  const weights = [red, (1 - red + across / 0.65) / 2, (1 - red - across / 0.65) / 2];
  const color = weights.every((weight) => weight > 0) ? weights : [0.01, 0.01, 0.02];
  return [...color.map(toSrgb), 255];
}

describe('on lavapipe', () => {
  needs(lavapipe, khronosLayer, program('glslangValidator', 'glslang-tools'));

  test('devices lists it', async () => {
    const [name, type, version] = await example('devices.ts');
    expect(name).toMatch(/^llvmpipe /);
    expect(type).toBe('  VK_PHYSICAL_DEVICE_TYPE_CPU');
    expect(version).toMatch(/^ {2}Vulkan 1\.[3-9]\.\d+$/);
  });

  test('compute counts Collatz steps', () => expectCollatz('node'));

  test('mistake prints the message that the README shows', () => expectMessage('node'));

  describe('in other runtimes', () => {
    needs(tools);
    test.each(['bun', 'deno'] as const)('mistake names the same lines on %s', expectMessage);
    test.each(['bun', 'deno'] as const)('compute does the same on %s', expectCollatz);
  });

  test('triangle draws the picture in the README', async () => {
    const path = join(scratchFolder(), 'triangle.png');
    await example('triangle.ts', { args: [path] });
    for (const { width, height, pixel } of [path, join(ROOT, 'docs/triangle.png')].map(readPng)) {
      expect([width, height]).toEqual([480, 360]);
      // prettier-ignore
      const places = [[0, 0], [479, 359], [100, 100], [240, 60], [240, 228], [100, 305], [380, 305]];
      for (const [x = 0, y = 0] of places) {
        const errors = expectedColor(x, y).map((value, at) => Math.abs(value - pixel(x, y)[at]!));
        expect(Math.max(...errors), `the pixel at ${x}, ${y}`).toBeLessThan(2);
      }
    }
  });

  describe('with a display', () => {
    needs(xvfb);
    test('present survives a resize', async () => {
      const { display, stop } = await startXvfb();
      onTestFinished(stop);
      expect(await example('present.ts', { env: { DISPLAY: display } })).toEqual([
        'swapchain: 640x480',
        'swapchain: 800x300',
        '120 frames',
      ]);
    });
  });
});

test('the examples import only public entry points, Node, koffi and each other', () => {
  const specifiers = readdirSync(EXAMPLES, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.ts'))
    .flatMap((name) => [...readFileSync(join(EXAMPLES, name), 'utf8').matchAll(/from '(.+)';/g)])
    .map(([, specifier = '']) => specifier);
  expect(specifiers).toContain('vkts/native');
  expect(
    specifiers.filter((name) => !/^(vkts(\/\w+)?$|vitest$|koffi$|node:|\.\/)/.test(name)),
  ).toEqual([]);
});
