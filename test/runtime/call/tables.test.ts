import { expect, test, vi } from 'vitest';
import { loadVulkan, VulkanError } from '../../../generated/commands.js';
import { loadRegistry } from '../../../generator/index.js';
import { DEVICE, INSTANCE, mockDriver } from './mock-driver.js';

test('every command and alias of the registry is in exactly one table', async () => {
  const { registry } = await loadRegistry();
  const providers = [...registry.features, ...registry.extensions];
  const isVulkan = ({ apis }: { apis?: readonly string[] }) => apis?.includes('vulkan') ?? true;
  const blocks = providers.filter(isVulkan).flatMap((provider) => provider.blocks.filter(isVulkan));
  const names = new Set(blocks.flatMap((block) => block.commands ?? []));
  expect(names.size).toBe(842);

  const { vk, vki, vkd } = mockDriver();
  const tablesWith = (name: string) =>
    [vk, vki, vkd].filter((table) => typeof Reflect.get(table, name) === 'function');
  expect([...names].filter((name) => tablesWith(name).length !== 1)).toEqual([]);
  expect(tablesWith('vkCreateInstance')[0]).toBe(vk);
  expect(tablesWith('vkCreateDevice')[0]).toBe(vki);
  expect(tablesWith('vkQueueSubmit')[0]).toBe(vkd);
});

test('a command is looked up on first use, and once', () => {
  const { vkd, lookups } = mockDriver({ vkDeviceWaitIdle: () => 0 });
  expect(lookups).toEqual([]);
  vkd.vkDeviceWaitIdle(DEVICE);
  vkd.vkDeviceWaitIdle(DEVICE);
  expect(lookups).toEqual(['vkDeviceWaitIdle']);
});

test('each table looks its commands up for its own instance and device', () => {
  const { driver, vk } = mockDriver();
  const lookup = vi.spyOn(driver, 'lookup');
  vk.has('vkCreateInstance');
  vk.forInstance(5n).has('vkCreateDevice');
  vk.forInstance(6n).forDevice(7n).has('vkQueueSubmit');
  expect(lookup.mock.calls.map(([, scope]) => scope)).toEqual([
    {},
    { instance: 5n },
    { instance: 6n, device: 7n },
  ]);
});

test('a missing command names what provides it', () => {
  const { vkd } = mockDriver();
  expect(vkd.has('vkQueuePresentKHR')).toBe(false);
  expect(() => vkd.vkQueuePresentKHR(1n, {} as never)).toThrow(
    /vkQueuePresentKHR.*VK_KHR_swapchain/,
  );
  expect(() => vkd.vkCmdEndRendering(1n)).toThrow(/VK_VERSION_1_3 or VK_KHR_dynamic_rendering/);
});

test('a promoted command is found under whichever name the driver has', () => {
  const vkCmdEndRenderingKHR = vi.fn();
  const { vkd } = mockDriver({ vkCmdEndRenderingKHR });
  vkd.vkCmdEndRendering(1n);
  expect(vkCmdEndRenderingKHR).toHaveBeenCalledWith(1n);
});

test('an error code throws a VulkanError', () => {
  const { vkd } = mockDriver({ vkDeviceWaitIdle: () => -4, vkQueueWaitIdle: () => -999 });
  expect(() => vkd.vkDeviceWaitIdle(DEVICE)).toThrow(VulkanError);
  expect(() => vkd.vkDeviceWaitIdle(DEVICE)).toThrow(
    expect.objectContaining({
      result: -4,
      command: 'vkDeviceWaitIdle',
      message: expect.stringContaining('VK_ERROR_DEVICE_LOST'),
    }),
  );
  expect(() => vkd.vkQueueWaitIdle(1n)).toThrow('-999');
});

test('a table knows the extensions that its instance was created with', () => {
  const { vk, c, functions } = mockDriver();
  functions.vkCreateInstance = (_info, _allocator, out) => (c.setU64(out, 0, 0x99n), 0);
  const instance = vk.vkCreateInstance({ ppEnabledExtensionNames: ['VK_KHR_surface'] });
  expect(vk.forInstance(instance).enabledExtensions).toEqual(new Set(['VK_KHR_surface']));
  expect(vk.forInstance(INSTANCE).enabledExtensions).toBeUndefined();
});

test('a driver that was not awaited is refused with a hint', () => {
  expect(() => loadVulkan(Promise.resolve() as never)).toThrow('await');
});
