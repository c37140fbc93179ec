import { loadVulkan, type Driver, type InstanceCommands } from '../generated/commands.js';
import {
  VK_EXT_HEADLESS_SURFACE_EXTENSION_NAME as HEADLESS,
  VK_KHR_XCB_SURFACE_EXTENSION_NAME as XCB,
  type VkInstance,
  type VkSurfaceKHR,
} from '../generated/index.js';
import { nativeDriver, openXcbWindow, type XcbWindow } from '../generated/native.js';
import { InputError } from '../generator/errors.js';

/** The system's driver, and a way to make surfaces on it. */
export interface NativeTarget {
  readonly driver: Driver;
  /** The instance extension that `createSurface` needs, beside `VK_KHR_surface`. */
  readonly platform: string;
  readonly createSurface: (vki: InstanceCommands, instance: VkInstance) => VkSurfaceKHR;
  /** Resizes the window behind the surfaces. A headless surface has none. */
  readonly resize?: (width: number, height: number) => void;
  readonly close: () => void;
}

const WINDOW_SIZE = { width: 640, height: 480 };

/** Prefers headless surfaces, which need no display. */
export async function openNativeTarget(): Promise<NativeTarget> {
  try {
    const driver = await nativeDriver();
    const offered = loadVulkan(driver).vkEnumerateInstanceExtensionProperties();
    const has = (name: string) => offered.some(({ extensionName }) => extensionName === name);
    if (has(HEADLESS)) return headlessTarget(driver);
    if (has(XCB)) return windowTarget(driver, await openXcbWindow(WINDOW_SIZE));
    throw new Error(`no installed Vulkan driver has ${HEADLESS} or ${XCB}`);
  } catch (error) {
    throw new InputError(`--native: ${(error as Error).message}`);
  }
}

function headlessTarget(driver: Driver): NativeTarget {
  return {
    driver,
    platform: HEADLESS,
    createSurface: (vki, instance) => vki.vkCreateHeadlessSurfaceEXT(instance, {}),
    close() {},
  };
}

function windowTarget(driver: Driver, xcb: XcbWindow): NativeTarget {
  const { connection, window } = xcb;
  return {
    driver,
    platform: XCB,
    createSurface: (vki, instance) => vki.vkCreateXcbSurfaceKHR(instance, { connection, window }),
    resize: (width, height) => xcb.resize(width, height),
    close: () => xcb.close(),
  };
}
