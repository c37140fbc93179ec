// As much of GLFW 3.3 or later as one Vulkan window takes.

import process from 'node:process';
import koffi from 'koffi';
import type * as Vk from 'vkts';

// From glfw3.h.
const GLFW_CLIENT_API = 0x22001;
const GLFW_NO_API = 0;
const GLFW_ICONIFIED = 0x20002;
const GLFW_STICKY_KEYS = 0x33002;
const GLFW_KEY_ESCAPE = 256;

function load(name: string, hint: string) {
  // macOS does not look for a bare name in the folders of Homebrew or the Vulkan SDK.
  const folders =
    process.platform === 'darwin' ? ['', '/usr/local/lib/', '/opt/homebrew/lib/'] : [''];
  const failures = [];
  for (const folder of folders) {
    try {
      return koffi.load(folder + name);
    } catch (error) {
      failures.push(error);
    }
  }
  throw new AggregateError(failures, `${name} did not load. ${hint}`);
}

function loadGlfw() {
  if (process.platform === 'win32') {
    return load('glfw3.dll', 'Get it from glfw.org, and put it on the PATH.');
  }
  if (process.platform !== 'darwin') return load('libglfw.so.3', 'Run: apt install libglfw3');
  const glfw = load('libglfw.3.dylib', 'Run: brew install glfw');
  // GLFW would look for the loader by its bare name alone. This takes GLFW 3.4.
  const loader = load('libvulkan.1.dylib', 'Run: brew install vulkan-loader molten-vk');
  glfw.func('void glfwInitVulkanLoader(void *)')(loader.symbol('vkGetInstanceProcAddr'));
  return glfw;
}

/** Call `nativeDriver()` first: it enlarges koffi's stack, which is fixed once a library is loaded. */
export function openWindow(title: string, width: number, height: number) {
  const glfw = loadGlfw();
  const bind = <Result = void>(prototype: string) =>
    glfw.func(prototype) as (...args: unknown[]) => Result;
  const init = bind<number>('int glfwInit()');
  const getError = bind('int glfwGetError(_Out_ const char **)');
  const hint = bind('void glfwWindowHint(int, int)');
  const create = bind<bigint | null>(
    'void *glfwCreateWindow(int, int, const char *, void *, void *)',
  );
  const setInputMode = bind('void glfwSetInputMode(void *, int, int)');
  const getExtensions = bind<bigint | null>(
    'void *glfwGetRequiredInstanceExtensions(_Out_ uint32_t *)',
  );
  const createSurface = bind<number>(
    'int glfwCreateWindowSurface(void *, void *, void *, _Out_ uint64_t *)',
  );
  const getSize = bind('void glfwGetFramebufferSize(void *, _Out_ int *, _Out_ int *)');
  const getAttribute = bind<number>('int glfwGetWindowAttrib(void *, int)');
  const getKey = bind<number>('int glfwGetKey(void *, int)');
  const shouldClose = bind<number>('int glfwWindowShouldClose(void *)');
  const pollEvents = bind('void glfwPollEvents()');

  function fail(action: string): never {
    const description: (string | null)[] = [null];
    getError(description);
    throw new Error(`GLFW could not ${action}: ${description[0] ?? 'it gave no reason'}`);
  }

  if (!init()) fail('start');
  hint(GLFW_CLIENT_API, GLFW_NO_API);
  const window = create(width, height, title, null, null) ?? fail('open a window');
  // A key that is pressed and released between two polls is still seen.
  setInputMode(window, GLFW_STICKY_KEYS, 1);
  const count: [number] = [0];
  const names = getExtensions(count) ?? fail('find a Vulkan driver that presents');

  return {
    /** What the instance must be created with. */
    extensions: koffi.decode(names, 'const char *', count[0]) as string[],

    createSurface(instance: Vk.VkInstance): Vk.VkSurfaceKHR {
      const surface: [bigint] = [0n];
      if (createSurface(instance, window, null, surface) !== 0) fail('create a surface');
      // koffi gives a small 64-bit value as a number.
      return BigInt(surface[0]) as Vk.VkSurfaceKHR;
    },

    /** In pixels, of which a dense display has more than the window's width and height. */
    size(this: void): Vk.VkExtent2D {
      const [across, down]: [[number], [number]] = [[0], [0]];
      getSize(window, across, down);
      return { width: across[0], height: down[0] };
    },

    isMinimized: () => getAttribute(window, GLFW_ICONIFIED) !== 0,

    /** Handles events, and returns false once the window is closed or Escape is pressed. */
    poll(): boolean {
      pollEvents();
      return !shouldClose(window) && !getKey(window, GLFW_KEY_ESCAPE);
    },

    close: bind('void glfwTerminate()'),
  };
}
