import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { program, type Need } from './needs.js';
import { driverManifestsOf, STACKS, type Stack } from './stacks.js';

// A test file that imports this module runs once on each stack: see vitest.config.ts.

function currentStack(): Stack {
  const found = STACKS.find(({ name }) => name === process.env.VKTS_STACK);
  if (!found) throw new Error('A test file that uses a driver must itself import lavapipe.js.');
  return found;
}

export const stack = currentStack();

// The dynamic linker has read this already. Children such as Xvfb and git must not inherit it.
if (stack.env.LD_LIBRARY_PATH) delete process.env.LD_LIBRARY_PATH;

const MANIFESTS = driverManifestsOf(stack).join(':');
const LAYERS = join(stack.prefix, 'share/vulkan/explicit_layer.d');

export const KHRONOS_LAYER = 'VK_LAYER_KHRONOS_validation';
/** The folder of the vk.xml that was released with the stack's layer. */
export const STACK_REGISTRY = join(stack.prefix, 'share/vulkan/registry');

function inStack(what: string, isMet: boolean): Need {
  return { isMet, reason: `needs ${what} of the ${stack.name} stack (${stack.howToInstall})` };
}

export const lavapipe = inStack('lavapipe', MANIFESTS !== '');
export const khronosLayer = inStack(
  "Khronos's layer",
  existsSync(join(LAYERS, 'VkLayer_khronos_validation.json')),
);
export const stackRegistry = inStack('the registry', existsSync(join(STACK_REGISTRY, 'vk.xml')));
export const xvfb = program('Xvfb', 'xvfb');

/** Makes the stack's lavapipe the only driver, and keeps it from any desktop that the tests run on. */
const LOADER_ENV = {
  VK_DRIVER_FILES: MANIFESTS,
  VK_ICD_FILENAMES: MANIFESTS,
  VK_LAYER_PATH: LAYERS,
  VK_LOADER_LAYERS_DISABLE: '~implicit~',
  NODEVICE_SELECT: '1',
  MESA_SHADER_CACHE_DISABLE: 'true',
  LP_NUM_THREADS: '1',
  DISPLAY: '',
  WAYLAND_DISPLAY: 'vkts-has-no-compositor',
  XDG_RUNTIME_DIR: tmpdir(),
};

/** For a child process that calls Vulkan. */
export const LAVAPIPE_ENV = { ...LOADER_ENV, ...stack.env };

/** For a test file that calls `nativeDriver()` itself. Each file has a process of its own. */
export function useLavapipe(): void {
  Object.assign(process.env, LOADER_ENV);
}

export interface Xvfb {
  /** Such as `:1`. */
  readonly display: string;
  stop(this: void): Promise<void>;
}

/** Starts an X server on a free display, with no TCP listener. */
export async function startXvfb(...more: string[]): Promise<Xvfb> {
  const options = '-displayfd 3 -nolisten tcp -noreset -screen 0 1280x1024x24'.split(' ');
  const server = spawn('Xvfb', [...options, ...more], {
    stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
  });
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
