import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as Vk from 'vkts';
import type { Device } from './setup.ts';

export const WHOLE_IMAGE = {
  aspectMask: Vk.VK_IMAGE_ASPECT_COLOR_BIT,
  levelCount: 1,
  layerCount: 1,
};

/** Compiles a file of examples/shaders. */
export function loadShader(
  { vkd, device, destroyOnClose }: Device,
  name: string,
): Vk.VkShaderModule {
  const folder = mkdtempSync(join(tmpdir(), 'vkts-shader-'));
  const [source, output] = [join(import.meta.dirname, '../shaders', name), join(folder, 'out.spv')];
  try {
    execFileSync('glslangValidator', ['-V', '--quiet', source, '-o', output], { stdio: 'inherit' });
    const module = vkd.vkCreateShaderModule(device, { pCode: readFileSync(output) });
    return destroyOnClose(module, vkd.vkDestroyShaderModule);
  } catch (error) {
    if ((error as { code?: string }).code !== 'ENOENT') throw error;
    throw new Error(
      'This example needs glslangValidator. Install it with: apt install glslang-tools',
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export function allocate(
  { vki, gpu, vkd, device, destroyOnClose }: Device,
  { size, memoryTypeBits }: Vk.VkMemoryRequirements,
  properties: Vk.VkMemoryPropertyFlags,
): Vk.VkDeviceMemory {
  const memoryTypeIndex = vki
    .vkGetPhysicalDeviceMemoryProperties(gpu)
    .memoryTypes.findIndex(
      ({ propertyFlags }, index) =>
        memoryTypeBits & (1 << index) && (propertyFlags & properties) === properties,
    );
  const memory = vkd.vkAllocateMemory(device, { allocationSize: size, memoryTypeIndex });
  return destroyOnClose(memory, vkd.vkFreeMemory);
}

/** A buffer, and its memory as bytes that JavaScript and the GPU share. */
export function createMappedBuffer(context: Device, size: number, usage: Vk.VkBufferUsageFlags) {
  const { vkd, device, destroyOnClose } = context;
  const buffer = destroyOnClose(vkd.vkCreateBuffer(device, { size, usage }), vkd.vkDestroyBuffer);
  const memory = allocate(
    context,
    vkd.vkGetBufferMemoryRequirements(device, buffer),
    Vk.VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | Vk.VK_MEMORY_PROPERTY_HOST_COHERENT_BIT,
  );
  vkd.vkBindBufferMemory(device, buffer, memory, 0);
  return { buffer, bytes: vkd.vkMapMemory(device, memory, 0, size) };
}

/** Makes all later work, and the host, wait for all earlier work. Simple, and not the fastest. */
const FULL_BARRIER = {
  srcStageMask: Vk.VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT,
  srcAccessMask: Vk.VK_ACCESS_2_MEMORY_WRITE_BIT,
  dstStageMask: Vk.VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT | Vk.VK_PIPELINE_STAGE_2_HOST_BIT,
  dstAccessMask: Vk.VK_ACCESS_2_MEMORY_READ_BIT | Vk.VK_ACCESS_2_MEMORY_WRITE_BIT,
};

export function makeVisibleToHost({ vkd }: Device, commands: Vk.VkCommandBuffer): void {
  vkd.vkCmdPipelineBarrier2(commands, { pMemoryBarriers: [FULL_BARRIER] });
}

/** Returns a function that moves `image` to a layout. The first move discards its contents. */
export function layoutChanger({ vkd }: Device, commands: Vk.VkCommandBuffer, image: Vk.VkImage) {
  let oldLayout: Vk.VkImageLayout = Vk.VK_IMAGE_LAYOUT_UNDEFINED;
  return (newLayout: Vk.VkImageLayout): void => {
    const barrier = { ...FULL_BARRIER, image, subresourceRange: WHOLE_IMAGE, oldLayout, newLayout };
    vkd.vkCmdPipelineBarrier2(commands, { pImageMemoryBarriers: [barrier] });
    oldLayout = newLayout;
  };
}
