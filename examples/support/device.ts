import type * as Vk from 'vkts';
import type { InstanceCommands } from 'vkts/commands';
import { chooseDevice, type DeviceRequirements } from 'vkts/setup';

export type Gpu = ReturnType<typeof openDevice>;

/** Creates the best device that meets the requirements, with a queue that draws and computes. */
export function openDevice(
  { vki, instance }: { vki: InstanceCommands; instance: Vk.VkInstance },
  requirements: DeviceRequirements<'graphics'>,
) {
  const choice = chooseDevice(vki, instance, requirements);
  if (!choice.ok) throw new Error(choice.message);
  const { physicalDevice, queueFamilies } = choice;
  const device = vki.vkCreateDevice(physicalDevice, choice.createInfo);
  const vkd = vki.forDevice(device);
  const queue = vkd.vkGetDeviceQueue(device, queueFamilies.graphics, 0);
  const cleanups: (() => void)[] = [];

  /** Returns `handle`, and has `close` destroy it. */
  function own<Handle>(handle: Handle, destroy: (device: Vk.VkDevice, handle: Handle) => void) {
    cleanups.unshift(() => destroy(device, handle));
    return handle;
  }

  /** Records a command buffer, runs it and waits. That suits uploads, and not frames. */
  function run(record: (commands: Vk.VkCommandBuffer) => void): void {
    const commandPool = vkd.vkCreateCommandPool(device, {
      queueFamilyIndex: queueFamilies.graphics,
    });
    const commands = vkd.vkAllocateCommandBuffers(device, {
      commandPool,
      commandBufferCount: 1,
    })[0]!;
    vkd.vkBeginCommandBuffer(commands, {});
    record(commands);
    vkd.vkEndCommandBuffer(commands);
    vkd.vkQueueSubmit(queue, [{ pCommandBuffers: [commands] }]);
    vkd.vkQueueWaitIdle(queue);
    vkd.vkDestroyCommandPool(device, commandPool);
  }

  function close(): void {
    vkd.vkDeviceWaitIdle(device);
    for (const cleanup of cleanups) cleanup();
    vkd.vkDestroyDevice(device);
  }

  return { vki, physicalDevice, vkd, device, queueFamilies, queue, own, run, close };
}
