import * as Vk from 'vkts';
import { findMemoryType } from 'vkts/setup';
import type { Gpu } from './device.ts';

export const COLOR = { aspectMask: Vk.VK_IMAGE_ASPECT_COLOR_BIT, levelCount: 1, layerCount: 1 };
export const DEPTH = { ...COLOR, aspectMask: Vk.VK_IMAGE_ASPECT_DEPTH_BIT };

function allocate(gpu: Gpu, needs: Vk.VkMemoryRequirements, flags: Vk.VkMemoryPropertyFlags) {
  const properties = gpu.vki.vkGetPhysicalDeviceMemoryProperties(gpu.physicalDevice);
  const memoryTypeIndex = findMemoryType(properties, needs.memoryTypeBits, flags);
  return gpu.vkd.vkAllocateMemory(gpu.device, { allocationSize: needs.size, memoryTypeIndex });
}

/** A buffer that starts out with `data`, and its memory as bytes that JavaScript and the GPU share. */
export function createBuffer(gpu: Gpu, data: ArrayBufferView, usage: Vk.VkBufferUsageFlags) {
  const { vkd, device, own } = gpu;
  const size = data.byteLength;
  const buffer = own(vkd.vkCreateBuffer(device, { size, usage }), vkd.vkDestroyBuffer);
  const shared = Vk.VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | Vk.VK_MEMORY_PROPERTY_HOST_COHERENT_BIT;
  const needs = vkd.vkGetBufferMemoryRequirements(device, buffer);
  const memory = own(allocate(gpu, needs, shared), vkd.vkFreeMemory);
  vkd.vkBindBufferMemory(device, buffer, memory, 0);
  const bytes = vkd.vkMapMemory(device, memory, 0, size);
  bytes.set(new Uint8Array(data.buffer, data.byteOffset, size));
  return { buffer, bytes };
}

/** A 2D image with its view. It lasts until `destroy`, as one that fits a window must be replaced. */
export function createImage(
  gpu: Gpu,
  format: Vk.VkFormat,
  size: Vk.VkExtent2D,
  usage: Vk.VkImageUsageFlags,
) {
  const { vkd, device } = gpu;
  const extent = { ...size, depth: 1 };
  const shape = { imageType: Vk.VK_IMAGE_TYPE_2D, extent, mipLevels: 1, arrayLayers: 1 };
  const image = vkd.vkCreateImage(device, {
    ...shape,
    format,
    usage,
    samples: Vk.VK_SAMPLE_COUNT_1_BIT,
  });
  const needs = vkd.vkGetImageMemoryRequirements(device, image);
  const memory = allocate(gpu, needs, Vk.VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT);
  vkd.vkBindImageMemory(device, image, memory, 0);
  const range = usage & Vk.VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT ? DEPTH : COLOR;
  const view = createView(gpu, image, format, range);
  const destroy = () => {
    vkd.vkDestroyImageView(device, view);
    vkd.vkDestroyImage(device, image);
    vkd.vkFreeMemory(device, memory);
  };
  /** All of it, for a copy to or from a buffer. */
  const region = {
    imageSubresource: { aspectMask: range.aspectMask, layerCount: 1 },
    imageExtent: extent,
  };
  return { image, view, region, destroy };
}

export function createView(
  { vkd, device }: Gpu,
  image: Vk.VkImage,
  format: Vk.VkFormat,
  subresourceRange = COLOR,
) {
  const viewType = Vk.VK_IMAGE_VIEW_TYPE_2D;
  return vkd.vkCreateImageView(device, { image, viewType, format, subresourceRange });
}

// These barriers make all later work wait for all earlier work. That is simple, and not the fastest.
const ALL = Vk.VK_PIPELINE_STAGE_ALL_COMMANDS_BIT;
const ACCESS = {
  srcAccessMask: Vk.VK_ACCESS_MEMORY_WRITE_BIT,
  dstAccessMask: Vk.VK_ACCESS_MEMORY_READ_BIT | Vk.VK_ACCESS_MEMORY_WRITE_BIT,
};

export function makeVisibleToHost({ vkd }: Gpu, commands: Vk.VkCommandBuffer): void {
  vkd.vkCmdPipelineBarrier(commands, ALL, Vk.VK_PIPELINE_STAGE_HOST_BIT, 0, [ACCESS], [], []);
}

/** Returns a function that moves `image` to a layout. The first move discards its contents. */
export function layoutChanger(
  { vkd }: Gpu,
  commands: Vk.VkCommandBuffer,
  image: Vk.VkImage,
  subresourceRange = COLOR,
) {
  let oldLayout: Vk.VkImageLayout = Vk.VK_IMAGE_LAYOUT_UNDEFINED;
  return (newLayout: Vk.VkImageLayout): void => {
    const barrier = { ...ACCESS, image, subresourceRange, oldLayout, newLayout };
    vkd.vkCmdPipelineBarrier(commands, ALL, ALL, 0, [], [], [barrier]);
    oldLayout = newLayout;
  };
}
