import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { khronosLayer, lavapipe, LAVAPIPE_ENV, xvfb } from '../support/lavapipe.js';
import { needs, program } from '../support/needs.js';
import { ROOT } from '../support/run.js';
import { runOn } from '../support/tools.js';
import { fitCube } from './cube-model.js';
import { startDesktop } from './desktop.js';

const glfw = {
  isMet:
    process.platform === 'linux' && execFileSync('/sbin/ldconfig', ['-p']).includes('libglfw.so.3'),
  reason: 'needs GLFW (apt: libglfw3)',
};
needs(lavapipe, khronosLayer, xvfb, glfw, program('twm'), program('xdotool'));
needs(program('glslangValidator', 'glslang-tools'));

/** Tries until it passes: a screenshot may catch a frame half drawn, or come before the first. */
const eventually = <T>(check: () => T) => vi.waitFor(check, { timeout: 60_000, interval: 50 });

test('the cube spins through a resize and a minimise, with no message from the layer', async () => {
  const { display, xdotool, screenshot } = await startDesktop();
  const stopping = new AbortController();
  onTestFinished(() => stopping.abort());
  const example = runOn('node', [join(ROOT, 'examples/cube.ts'), '--khronos', '--validate'], {
    env: { ...LAVAPIPE_ENV, DISPLAY: display, XDG_SESSION_TYPE: 'x11' },
    signal: stopping.signal,
  });

  /** The cube covers a quarter of the window or so, and only the edges of its squares may differ. */
  const angleShown = (width: number, height: number) => {
    const { degrees, wrong } = fitCube(screenshot(width, height));
    expect(wrong, `the share of wrong pixels at ${width}x${height}`).toBeLessThan(0.005);
    return degrees;
  };
  const expectSpinning = async (width: number, height: number) => {
    const first = await eventually(() => angleShown(width, height));
    await eventually(() => expect(Math.abs(angleShown(width, height) - first)).toBeGreaterThan(10));
  };

  async function useWindow() {
    const window = await eventually(() =>
      xdotool('search', '--onlyvisible', '--name', '^vkts cube$'),
    );
    await xdotool('windowmove', window, 0, 0);
    await expectSpinning(640, 480);

    await xdotool('windowsize', window, 900, 360);
    await expectSpinning(900, 360);

    await xdotool('windowminimize', window);
    await eventually(() => expect(screenshot(900, 360).pixel(450, 180)).toEqual([0, 0, 0]));
    await xdotool('windowmap', window);
    await expectSpinning(900, 360);

    await xdotool('windowfocus', window, 'key', 'Escape');
  }
  // If the example ends early, what it printed says why.
  await Promise.race([useWindow(), example]);

  const { status, stdout, stderr } = await example;
  expect({ status, stderr }).toEqual({
    status: 0,
    // vkts's own layer cannot see GLFW make the surface.
    stderr: expect.stringMatching(
      /^VUID-\w+-surface-parameter: .* only if other code made it.*\n$/,
    ),
  });
  expect([...new Set(stdout.trimEnd().split('\n'))]).toEqual([
    'swapchain: 640x480',
    'swapchain: 900x360',
  ]);
});
