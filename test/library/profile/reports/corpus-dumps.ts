// What each dump in the corpus says, with the values of vulkan_core.h.

const square = (side: number) => ({ width: side, height: side });
const srgb = (...formats: number[]) => formats.map((format) => ({ format, colorSpace: 0 }));

/** vulkaninfo's window is 256 pixels square. */
function capabilities(
  min: number,
  max: number,
  layers: number,
  alpha: number,
  usage: number,
  extents = [256, 256, 256],
) {
  const [currentExtent, minImageExtent, maxImageExtent] = extents.map(square);
  return {
    minImageCount: min,
    maxImageCount: max,
    currentExtent,
    minImageExtent,
    maxImageExtent,
    maxImageArrayLayers: layers,
    supportedTransforms: 1,
    currentTransform: 1,
    supportedCompositeAlpha: alpha,
    supportedUsageFlags: usage,
  };
}

function mode(
  presentMode: number,
  counts: number[],
  compatibleModes: number[],
  bits = 0,
  sides = [256, 256],
) {
  const [minImageCount, maxImageCount] = counts;
  const [minScaledImageExtent, maxScaledImageExtent] = sides.map(square);
  const flags = {
    supportedPresentScaling: bits,
    supportedPresentGravityX: bits,
    supportedPresentGravityY: bits,
  };
  return {
    presentMode,
    minImageCount,
    maxImageCount,
    compatibleModes,
    scaling: { ...flags, minScaledImageExtent, maxScaledImageExtent },
  };
}

function on(system: string, device: string, ...parts: object[]) {
  const platform = system === 'metal' ? 'VK_EXT_metal_surface' : `VK_KHR_${system}_surface`;
  return { device, surface: Object.assign({ formatVersion: 1, platform }, ...parts) };
}

const nvidia = (...presentModes: number[]) => ({
  capabilities: capabilities(2, 8, 1, 1, 0x9f),
  formats: srgb(44, 50),
  presentModes,
});
const intel = (...formats: number[]) => ({
  capabilities: capabilities(2, 64, 2048, 9, 0x1f),
  formats: srgb(...formats),
  presentModes: [0, 2],
});
const mesaX11 = (usage: number) => ({
  capabilities: capabilities(3, 0, 1, 9, usage),
  formats: srgb(50, 44),
  presentModes: [0, 1, 2, 3],
  supportsProtected: false,
});
const mesaX11Modes = {
  presentModeDetails: [
    mode(0, [3, 0], [0, 1, 2, 3]),
    mode(1, [4, 0], [1, 0, 2, 3]),
    mode(2, [3, 0], [2, 0, 1, 3]),
    mode(3, [3, 0], [3, 0, 1, 2]),
  ],
};
const mesaWayland = (...formats: number[]) => ({
  capabilities: capabilities(4, 0, 1, 3, 0x8009f, [0xffffffff, 1, 16384]),
  formats: srgb(...formats),
  presentModes: [1, 2],
  supportsProtected: false,
  presentModeDetails: [
    mode(1, [4, 0], [1, 2], 0, [1, 16384]),
    mode(2, [2, 0], [2, 1], 0, [1, 16384]),
  ],
});
const nvidiaMode = (...modes: number[]) => mode(modes[0]!, [2, 8], modes, 7, [1, 4294967294]);

const noCounters = { supportedSurfaceCounters: 0 };
const vblank = { supportedSurfaceCounters: 1 };
const unprotected = { supportsProtected: false };
const exclusive = (fullScreenExclusiveSupported: boolean) => ({ fullScreenExclusiveSupported });
const hdr10 = (format: number) => ({ format, colorSpace: 1000104008 });

const GTX_960M = 'GeForce GTX 960M';
const HD_530 = 'Intel(R) HD Graphics 530';
const RENOIR = 'AMD Radeon Graphics (RADV RENOIR)';
const llvmpipe = (version: string) => `llvmpipe (LLVM ${version}, 256 bits)`;

/** MoltenVK lists five formats in sRGB, then in each of eleven other colour spaces. */
const METAL_FORMATS = [
  0,
  ...[1, 4, 6, 12, 13, 2, 14, 3, 7, 10, 8].map((offset) => 1000104000 + offset),
].flatMap((colorSpace) => [44, 50, 97, 64, 58].map((format) => ({ format, colorSpace })));

export const DUMPS = {
  'nvidia-x11-1.0.30-formats-only.txt': ['xcb', 'xlib'].map((system) =>
    on(system, 'GTX 860M', { formats: srgb(44, 50) }),
  ),
  'nvidia-intel-win32-1.0.57.txt': [
    on('win32', GTX_960M, nvidia(2, 3, 1), noCounters, {
      capabilities: capabilities(2, 8, 2048, 1, 0x9f),
    }),
    on('win32', HD_530, intel(37, 43, 44, 50), noCounters, {
      capabilities: capabilities(2, 0, 2048, 9, 0x17),
    }),
  ],
  'nvidia-x11-1.1.73.txt': [on('xcb', 'Quadro K620', nvidia(2, 3, 0), noCounters)],
  'nvidia-intel-win32-1.1.114.txt': [
    on('win32', GTX_960M, nvidia(2, 3, 1)),
    on('win32', HD_530, intel(37, 43, 44, 50)),
  ],
  'nvidia-x11-1.1.121.txt': ['xlib', 'xcb'].map((system) =>
    on(system, 'GeForce GTX 950', nvidia(2, 3, 0), noCounters, unprotected),
  ),
  'nvidia-win32-1.1.126.txt': [on('win32', GTX_960M, nvidia(2, 3, 1), noCounters)],
  // That release printed each surface under the name of every GPU.
  'nvidia-intel-win32-1.2.131-four-entries.txt': [
    on('win32', GTX_960M, nvidia(2, 3, 1, 0), noCounters, unprotected, exclusive(false)),
    on('win32', HD_530, nvidia(2, 3, 1, 0), vblank, unprotected),
    on('win32', GTX_960M, intel(44, 50, 37, 43), vblank, unprotected, exclusive(false)),
    on('win32', HD_530, intel(44, 50, 37, 43), vblank, unprotected),
  ],
  'intel-x11-1.2.141.txt': [
    on('xcb', 'Intel(R) Xe Graphics (TGL GT2)', mesaX11(0x1f), noCounters, {
      presentModes: [0, 1, 2],
    }),
  ],
  'intel-nvidia-win32-1.2.162.txt': [
    on('win32', 'Intel(R) UHD Graphics 630', intel(44, 50, 37, 43), unprotected, exclusive(true)),
    on('win32', 'NVIDIA GeForce GTX 1650', nvidia(2, 3, 1, 0), unprotected, exclusive(true), {
      formats: srgb(44, 50, 64),
    }),
  ],
  'intel-win32-1.3.204-utf16.txt': [
    on('win32', 'Intel(R) Iris(R) Xe Graphics', intel(), exclusive(true), {
      formats: [...srgb(44, 50, 37, 43), hdr10(97), hdr10(58)],
    }),
  ],
  'radv-x11-1.3.204.txt': ['AMD Radeon RX 470 Graphics (RADV POLARIS10)', llvmpipe('15.0.7')].map(
    (device) => on('xcb', device, mesaX11(0x9f), noCounters),
  ),
  'nvidia-llvmpipe-x11-1.3.250.txt': [
    on('xcb', 'NVIDIA GeForce GTX 1080', nvidia(2, 3, 0), noCounters, unprotected),
    on('xcb', llvmpipe('15.0.7'), mesaX11(0x8009f), noCounters),
  ],
  'radv-wayland-x11-1.3.290.txt': [
    on('xcb', RENOIR, mesaX11(0x8009f), mesaX11Modes),
    on('xcb', llvmpipe('19.1.0'), mesaX11(0x8009f), mesaX11Modes),
    on('wayland', RENOIR, mesaWayland(97, 58, 64, 50, 44, 43, 37, 4)),
    on('wayland', llvmpipe('19.1.0'), mesaWayland(50, 44, 43, 37, 4, 58, 64, 97)),
  ],
  'moltenvk-m3-1.3.296.txt': [
    on('metal', 'Apple M3 Max', {
      capabilities: capabilities(2, 3, 1, 13, 0x1f, [512, 1, 16384]),
      formats: METAL_FORMATS,
      presentModes: [2, 0],
      presentModeDetails: [
        mode(2, [2, 3], [2, 0], 7, [1, 16384]),
        mode(0, [3, 3], [0, 2], 7, [1, 16384]),
      ],
    }),
  ],
  'nvidia-amd-win32-1.4.328.txt': [
    on(
      'win32',
      'NVIDIA GeForce RTX 2050',
      nvidia(2, 3, 1, 0, 1000361000),
      unprotected,
      exclusive(true),
      {
        formats: srgb(44, 50, 37, 43, 64),
        presentModeDetails: [
          nvidiaMode(2, 0, 1),
          nvidiaMode(3),
          nvidiaMode(1, 2),
          nvidiaMode(0, 2),
          nvidiaMode(1000361000),
        ],
      },
    ),
    on('win32', 'AMD Radeon(TM) Graphics', unprotected, exclusive(true), {
      capabilities: capabilities(2, 16, 1, 1, 0x9f),
      formats: srgb(37, 44, 64, 43, 50),
      presentModes: [0, 2, 3],
      presentModeDetails: [0, 2, 3].map((each) => mode(each, [2, 16], [each])),
    }),
  ],
  'llvmpipe-x11-1.4.341.txt': [on('xcb', llvmpipe('21.1.8'), mesaX11(0x8009f), mesaX11Modes)],
};
