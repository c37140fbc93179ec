import { loadVulkan, type Driver } from '../../generated/commands.js';
import {
  VK_EXT_HEADLESS_SURFACE_EXTENSION_NAME as HEADLESS,
  VK_KHR_XCB_SURFACE_EXTENSION_NAME as XCB,
} from '../../generated/index.js';
import { nativeDriver, openXcbWindow, type XcbWindow } from '../../generated/native.js';
import type { Requires } from '../common/names.js';
import type { ConformanceTarget } from './check.js';

export const requires: Requires = ['VK_EXT_headless_surface', 'VK_KHR_xcb_surface'];

/** The system's driver, and a way to make surfaces on it. */
export interface NativeTarget extends ConformanceTarget {
  readonly close: () => void;
}

const WINDOW_SIZE = { width: 640, height: 480 };

/** Prefers headless surfaces, which need no display. */
export async function openNativeTarget(): Promise<NativeTarget> {
  const driver = await nativeDriver();
  const offered = loadVulkan(driver).vkEnumerateInstanceExtensionProperties();
  const has = (name: string) => offered.some(({ extensionName }) => extensionName === name);
  if (has(HEADLESS)) return headlessTarget(driver);
  if (has(XCB)) return windowTarget(driver, await openXcbWindow(WINDOW_SIZE));
  throw new Error(`no installed Vulkan driver has ${HEADLESS} or ${XCB}`);
}

function headlessTarget(driver: Driver): NativeTarget {
  return {
    driver,
    platform: HEADLESS,
    surfaceExtensions: ['VK_KHR_surface', HEADLESS],
    createSurface: (vki, instance) => vki.vkCreateHeadlessSurfaceEXT(instance, {}),
    close() {},
  };
}

function windowTarget(driver: Driver, xcb: XcbWindow): NativeTarget {
  const { connection, window } = xcb;
  return {
    driver,
    platform: XCB,
    surfaceExtensions: ['VK_KHR_surface', XCB],
    createSurface: (vki, instance) => vki.vkCreateXcbSurfaceKHR(instance, { connection, window }),
    resize: (width, height) => xcb.resize(width, height),
    close: () => xcb.close(),
  };
}
