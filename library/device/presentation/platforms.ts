/** How a window system treats a swapchain. */
export interface WindowSystem {
  /** `exact`: all three extents are the window's. `ranged`: only the current one is. */
  readonly extents: 'exact' | 'ranged' | 'special';
  /** What becomes of a swapchain when the window takes another size. */
  readonly resized: 'out-of-date' | 'suboptimal' | 'unaffected';
  /** `stalled`: queued images are not shown, and so do not come back. */
  readonly minimized: 'empty' | 'stalled' | 'lost' | 'unaffected';
}

const DESKTOP: WindowSystem = { extents: 'exact', resized: 'out-of-date', minimized: 'empty' };
const METAL: WindowSystem = { extents: 'ranged', resized: 'suboptimal', minimized: 'unaffected' };

/** They are data, and not part of the extensions' files, as every package runs every profile. */
export const WINDOW_SYSTEMS: ReadonlyMap<string, WindowSystem> = new Map([
  ['VK_KHR_win32_surface', DESKTOP],
  ['VK_KHR_xcb_surface', DESKTOP],
  ['VK_KHR_xlib_surface', DESKTOP],
  ['VK_KHR_wayland_surface', { extents: 'special', resized: 'unaffected', minimized: 'stalled' }],
  ['VK_KHR_android_surface', { extents: 'ranged', resized: 'suboptimal', minimized: 'lost' }],
  ['VK_EXT_metal_surface', METAL],
  ['VK_MVK_macos_surface', METAL],
  ['VK_MVK_ios_surface', METAL],
  ['VK_KHR_display', { extents: 'ranged', resized: 'out-of-date', minimized: 'stalled' }],
  [
    'VK_EXT_headless_surface',
    { extents: 'special', resized: 'unaffected', minimized: 'unaffected' },
  ],
]);

/** The platform that stands in for an unknown one with such extents. */
export const TYPICAL_PLATFORMS = {
  exact: 'VK_KHR_xcb_surface',
  ranged: 'VK_EXT_metal_surface',
  special: 'VK_EXT_headless_surface',
} as const;
