import { spawn } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { startXvfb } from '../support/lavapipe.js';
import { run, scratchFolder } from '../support/run.js';

export interface Picture {
  readonly width: number;
  readonly height: number;
  /** Red, green and blue, from 0 to 255. */
  pixel(x: number, y: number): number[];
}

/** twm would ask where to put each window, and wants fonts that Xvfb does not have built in. */
const TWM_SETTINGS = [
  'RandomPlacement',
  'NoTitle',
  'BorderWidth 0',
  'NoGrabServer',
  ...['Title', 'Resize', 'Menu', 'Icon', 'IconManager'].map((part) => `${part}Font "fixed"`),
].join('\n');

/** An X server for the running test, with a window manager, since minimising is its work. */
export async function startDesktop() {
  const folder = scratchFolder();
  const { display, stop } = await startXvfb('-fbdir', folder, '-nocursor');
  const env = { ...process.env, DISPLAY: display, LC_ALL: 'C' };
  writeFileSync(join(folder, 'twmrc'), `${TWM_SETTINGS}\n`);
  const manager = spawn('twm', ['-f', join(folder, 'twmrc')], { env, stdio: 'ignore' });
  onTestFinished(() => {
    manager.kill('SIGKILL');
    return stop();
  });

  async function xdotool(...args: (string | number)[]): Promise<string> {
    const { status, stdout, stderr } = await run('xdotool', args.map(String), { env });
    expect(status, `xdotool ${args.join(' ')}: ${stderr}`).toBe(0);
    return stdout.trim();
  }

  /** What is on the screen now, from its top left corner. Xvfb keeps that as an XWD file. */
  function screenshot(width: number, height: number): Picture {
    const file = readFileSync(join(folder, 'Xvfb_screen0'));
    const [headerBytes, rowBytes, colors] = [0, 48, 76].map((at) => file.readUInt32BE(at));
    const pixel = (x: number, y: number) => {
      const at = headerBytes! + 12 * colors! + y * rowBytes! + 4 * x;
      return [file[at + 2]!, file[at + 1]!, file[at]!];
    };
    return { width, height, pixel };
  }

  return { display, xdotool, screenshot };
}
