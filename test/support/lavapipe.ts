import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { file, program, type Need } from './needs.js';

const DRIVERS = '/usr/share/vulkan/icd.d';
const manifest = (existsSync(DRIVERS) ? readdirSync(DRIVERS) : [])
  .filter((name) => name.startsWith('lvp_icd'))
  .map((name) => join(DRIVERS, name))
  .join(':');

export const KHRONOS_LAYER = 'VK_LAYER_KHRONOS_validation';

export const lavapipe: Need = {
  isMet: manifest !== '',
  reason: 'needs lavapipe (apt: libvulkan1 mesa-vulkan-drivers)',
};
export const khronosLayer = file(
  '/usr/share/vulkan/explicit_layer.d/VkLayer_khronos_validation.json',
  'vulkan-validationlayers',
);
export const xvfb = program('Xvfb', 'xvfb');

/** Makes lavapipe the only driver, and keeps it from any desktop that the tests run on. */
export const LAVAPIPE_ENV = {
  VK_DRIVER_FILES: manifest,
  VK_ICD_FILENAMES: manifest,
  VK_LOADER_LAYERS_DISABLE: '~implicit~',
  NODEVICE_SELECT: '1',
  MESA_SHADER_CACHE_DISABLE: 'true',
  LP_NUM_THREADS: '1',
  DISPLAY: '',
  WAYLAND_DISPLAY: 'vkts-has-no-compositor',
  XDG_RUNTIME_DIR: tmpdir(),
};

/** For a test file that calls `nativeDriver()` itself. Each file has a process of its own. */
export function useLavapipe(): void {
  Object.assign(process.env, LAVAPIPE_ENV);
}

export interface Xvfb {
  /** Such as `:1`. */
  readonly display: string;
  stop(this: void): Promise<void>;
}

/** Starts an X server on a free display, with no TCP listener. */
export async function startXvfb(): Promise<Xvfb> {
  const options = '-displayfd 3 -nolisten tcp -noreset -screen 0 1280x1024x24'.split(' ');
  const server = spawn('Xvfb', options, { stdio: ['ignore', 'ignore', 'pipe', 'pipe'] });
  let log = '';
  server.stderr?.on('data', (text) => (log += text));
  const kill = () => server.kill();
  process.once('exit', kill);
  const closed = once(server, 'close');

  let number = '';
  for await (const text of (server.stdio[3] as Readable).iterator({ destroyOnReturn: false })) {
    if ((number += text).endsWith('\n')) break;
  }
  if (!number) throw new Error(`Xvfb did not start: ${log}`);
  (server.stdio[3] as Readable).resume();
  return {
    display: `:${number.trim()}`,
    async stop() {
      process.off('exit', kill);
      kill();
      await closed;
    },
  };
}
