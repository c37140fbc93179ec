import type { Implementation, Swapchain } from './values.js';

// The least that can be done: no checks, no padding, and a chain of one known type.

const buffer = new Uint8Array(256);
const view = new DataView(buffer.buffer);

function writeSwapchain(value: Swapchain): void {
  let end = 104;
  let slot = 8;
  view.setInt32(0, value.sType, true);
  for (const link of value.pNext) {
    view.setUint32(slot, end, true);
    view.setUint32(slot + 4, 0, true);
    view.setInt32(end, link.sType, true);
    view.setUint32(end + 16, link.surfaceCounters, true);
    slot = end + 8;
    end += 24;
  }
  view.setUint32(slot, 0, true);
  view.setUint32(slot + 4, 0, true);
  view.setUint32(16, value.flags, true);
  view.setBigUint64(24, value.surface, true);
  view.setUint32(32, value.minImageCount, true);
  view.setInt32(36, value.imageFormat, true);
  view.setInt32(40, value.imageColorSpace, true);
  view.setUint32(44, value.imageExtent.width, true);
  view.setUint32(48, value.imageExtent.height, true);
  view.setUint32(52, value.imageArrayLayers, true);
  view.setUint32(56, value.imageUsage, true);
  view.setInt32(60, value.imageSharingMode, true);
  const indices = value.pQueueFamilyIndices;
  view.setUint32(64, indices.length, true);
  view.setUint32(72, end, true);
  view.setUint32(76, 0, true);
  for (let n = 0; n < indices.length; n++) view.setUint32(end + 4 * n, indices[n]!, true);
  view.setUint32(80, value.preTransform, true);
  view.setUint32(84, value.compositeAlpha, true);
  view.setInt32(88, value.presentMode, true);
  view.setUint32(92, value.clipped ? 1 : 0, true);
  view.setBigUint64(96, value.oldSwapchain, true);
}

function readSwapchain(): Swapchain {
  const pNext: Swapchain['pNext'] = [];
  for (let at = view.getUint32(8, true); at !== 0; at = view.getUint32(at + 8, true)) {
    const sType = view.getInt32(at, true) as never;
    pNext.push({ sType, pNext: [], surfaceCounters: view.getUint32(at + 16, true) });
  }
  const queueFamilyIndexCount = view.getUint32(64, true);
  const first = view.getUint32(72, true);
  const indices = [];
  for (let n = 0; n < queueFamilyIndexCount; n++) indices.push(view.getUint32(first + 4 * n, true));
  return {
    sType: view.getInt32(0, true) as never,
    pNext,
    flags: view.getUint32(16, true),
    surface: view.getBigUint64(24, true),
    minImageCount: view.getUint32(32, true),
    imageFormat: view.getInt32(36, true),
    imageColorSpace: view.getInt32(40, true),
    imageExtent: { width: view.getUint32(44, true), height: view.getUint32(48, true) },
    imageArrayLayers: view.getUint32(52, true),
    imageUsage: view.getUint32(56, true),
    imageSharingMode: view.getInt32(60, true),
    queueFamilyIndexCount,
    pQueueFamilyIndices: indices,
    preTransform: view.getUint32(80, true),
    compositeAlpha: view.getUint32(84, true),
    presentMode: view.getInt32(88, true),
    clipped: view.getUint32(92, true) !== 0,
    oldSwapchain: view.getBigUint64(96, true),
  };
}

export const byHand: Implementation = {
  name: 'hand-written',
  bytes: (size) => buffer.subarray(0, size),
  writeCapabilities(value) {
    view.setUint32(0, value.minImageCount, true);
    view.setUint32(4, value.maxImageCount, true);
    view.setUint32(8, value.currentExtent.width, true);
    view.setUint32(12, value.currentExtent.height, true);
    view.setUint32(16, value.minImageExtent.width, true);
    view.setUint32(20, value.minImageExtent.height, true);
    view.setUint32(24, value.maxImageExtent.width, true);
    view.setUint32(28, value.maxImageExtent.height, true);
    view.setUint32(32, value.maxImageArrayLayers, true);
    view.setUint32(36, value.supportedTransforms, true);
    view.setUint32(40, value.currentTransform, true);
    view.setUint32(44, value.supportedCompositeAlpha, true);
    view.setUint32(48, value.supportedUsageFlags, true);
  },
  readCapabilities: () => ({
    minImageCount: view.getUint32(0, true),
    maxImageCount: view.getUint32(4, true),
    currentExtent: { width: view.getUint32(8, true), height: view.getUint32(12, true) },
    minImageExtent: { width: view.getUint32(16, true), height: view.getUint32(20, true) },
    maxImageExtent: { width: view.getUint32(24, true), height: view.getUint32(28, true) },
    maxImageArrayLayers: view.getUint32(32, true),
    supportedTransforms: view.getUint32(36, true),
    currentTransform: view.getUint32(40, true),
    supportedCompositeAlpha: view.getUint32(44, true),
    supportedUsageFlags: view.getUint32(48, true),
  }),
  writeSwapchain,
  readSwapchain,
};
