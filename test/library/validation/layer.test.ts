import { describe, expect, test } from 'vitest';
import { loadVulkan, VulkanError } from '../../../generated/commands.js';
import * as vk from '../../../generated/index.js';
import { ValidationError, withValidation, type Issue } from '../../../library/validate.js';
import { mockDriver } from '../../runtime/call/mock-driver.js';
import { EMPTY_SHADERS } from '../../support/empty-shaders.js';
import { openMockLayer } from './support/mock-layer.js';
import { idsOf } from './support/package.js';

/** The layer makes these calls of its own accord. */
const isQuery = (name: string) => /^vk(GetPhysicalDevice|EnumerateDevice)/.test(name);

/** A small driver written as C would be, under a layer that collects its issues. */
function open({ collects = true, onIssue }: any = {}) {
  const state = { next: 0x100n, calls: 0 };
  const create = (...words: bigint[]) => (c.setU64(words.at(-1)!, 0, state.next++), 0);
  const listOne =
    (handle: (owner: bigint) => bigint) =>
    (...words: bigint[]) => {
      c.setU32(words.at(-2)!, 0, 1);
      if (words.at(-1)) c.setU64(words.at(-1)!, 0, handle(words.at(-3)!));
      return 0;
    };
  const functions: Record<string, (...words: any[]) => any> = {
    vkEnumeratePhysicalDevices: listOne((instance) => instance + 0x10000n),
    vkGetSwapchainImagesKHR: listOne((swapchain) => swapchain + 0x10000n),
    vkGetDeviceQueue: (device, _family, _index, out) => c.setU64(out, 0, device + 0x20000n),
  };
  const fallback = (name: string) =>
    /^vk(Create|Allocate)/.test(name) ? create : () => (isQuery(name) || state.calls++, 0);
  const { driver, c } = mockDriver(
    new Proxy(
      {},
      {
        get: (_, name: string) =>
          /Surface.*(Support|Capab|Formats|Modes)/.test(name)
            ? undefined
            : (...words: unknown[]) => (functions[name] ?? fallback(name))(...words),
      },
    ),
  );

  const issues: Issue[] = [];
  const layer = withValidation(
    driver,
    collects ? { onIssue: onIssue ?? ((issue) => issues.push(issue)) } : {},
  );
  const global = loadVulkan(layer);
  const instance = global.vkCreateInstance({});
  const vki = global.forInstance(instance);
  const [gpu = 0n] = vki.vkEnumeratePhysicalDevices(instance);
  const newDevice = () =>
    vki.vkCreateDevice(gpu, { pQueueCreateInfos: [{ pQueuePriorities: [1] }] });
  const device = newDevice();
  const vkd = vki.forDevice(device);
  const unchecked = loadVulkan(driver).forInstance(instance);
  const drain = () => idsOf(issues.splice(0));
  return {
    state,
    functions,
    c,
    issues,
    drain,
    instance,
    vki,
    gpu,
    device,
    newDevice,
    vkd,
    unchecked,
  };
}

describe('a handle is dead', () => {
  test('once it is destroyed, and the message says by what', () => {
    const { vkd, device, issues } = open();
    const event = vkd.vkCreateEvent(device, {});
    vkd.vkSetEvent(device, event);
    vkd.vkDestroyEvent(device, event);
    expect(issues).toEqual([]);
    vkd.vkSetEvent(device, event);
    expect(issues).toMatchObject([
      {
        id: 'VUID-vkSetEvent-event-parameter',
        severity: 'error',
        path: 'vkSetEvent.event',
        message: 'event is the VkEvent 0x102, which was destroyed by vkDestroyEvent',
      },
    ]);
  });

  test('once it is freed, or its pool is destroyed', () => {
    const { vkd, device, drain } = open();
    const commandPool = vkd.vkCreateCommandPool(device, {});
    const allocate = () =>
      vkd.vkAllocateCommandBuffers(device, { commandPool, commandBufferCount: 1 })[0]!;
    const [freed, kept] = [allocate(), allocate()];
    vkd.vkFreeCommandBuffers(device, commandPool, [freed]);
    vkd.vkResetCommandPool(device, commandPool);
    vkd.vkBeginCommandBuffer(kept, {});
    expect(drain()).toEqual([]);
    vkd.vkEndCommandBuffer(freed);
    expect(drain()).toEqual(['VUID-vkEndCommandBuffer-commandBuffer-parameter']);
    vkd.vkDestroyCommandPool(device, commandPool);
    vkd.vkEndCommandBuffer(kept);
    expect(drain()).toEqual(['VUID-vkEndCommandBuffer-commandBuffer-parameter']);
  });

  test('once its descriptor pool is reset, which the pool outlives', () => {
    const { vkd, device, drain } = open();
    const descriptorPool = vkd.vkCreateDescriptorPool(device, { maxSets: 2 });
    const pSetLayouts = [vkd.vkCreateDescriptorSetLayout(device, {})];
    const allocate = () =>
      vkd.vkAllocateDescriptorSets(device, { descriptorPool, pSetLayouts })[0]!;
    const srcSet = allocate();
    vkd.vkResetDescriptorPool(device, descriptorPool);
    vkd.vkUpdateDescriptorSets(device, [], [{ srcSet, dstSet: allocate() }]);
    expect(drain()).toEqual(['VUID-VkCopyDescriptorSet-srcSet-parameter']);
  });

  test('once its swapchain is destroyed, however often it was listed', () => {
    const { vki, vkd, instance, device, drain } = open();
    const surface = vki.vkCreateHeadlessSurfaceEXT(instance, {});
    const swapchain = vkd.vkCreateSwapchainKHR(device, {
      surface,
      imageUsage: 16,
      preTransform: 1,
      compositeAlpha: 1,
    });
    vkd.vkGetSwapchainImagesKHR(device, swapchain);
    const [image = 0n] = vkd.vkGetSwapchainImagesKHR(device, swapchain);
    drain();
    vkd.vkGetImageMemoryRequirements(device, image);
    vkd.vkDestroySwapchainKHR(device, swapchain);
    expect(drain()).toEqual([]);
    vkd.vkGetImageMemoryRequirements(device, image);
    expect(drain()).toEqual(['VUID-vkGetImageMemoryRequirements-image-parameter']);
  });

  test('once its device or instance is destroyed', () => {
    const { vki, vkd, instance, gpu, device, drain } = open();
    const queue = vkd.vkGetDeviceQueue(device, 0, 0);
    vkd.vkDestroyDevice(device);
    vkd.vkQueueWaitIdle(queue);
    vki.vkDestroyInstance(instance);
    vki.vkGetPhysicalDeviceFeatures(gpu);
    expect(drain()).toEqual([
      'VUID-vkQueueWaitIdle-queue-parameter',
      'VUID-vkGetPhysicalDeviceFeatures-physicalDevice-parameter',
    ]);
  });
});

test('a stray handle that onIssue refuses is refused again', () => {
  const onIssue = ({ id }: Issue) => {
    throw new Error(id);
  };
  const { vkd, device } = open({ onIssue });
  for (let attempt = 0; attempt < 2; attempt++)
    expect(() => vkd.vkSetEvent(device, 0x1234n)).toThrow('VUID-vkSetEvent-event-parameter');
});

describe('a live handle is refused', () => {
  test('as another type', () => {
    const { vkd, device, issues } = open();
    vkd.vkSetEvent(device, vkd.vkCreateFence(device, {}) as bigint);
    expect(issues).toMatchObject([
      {
        id: 'VUID-vkSetEvent-event-parameter',
        message: 'event is the VkFence 0x102, but must be a VkEvent',
      },
    ]);
  });

  test('on another device, even from inside a struct', () => {
    const { vkd, device, newDevice, drain } = open();
    const buffer = vkd.vkCreateBuffer(newDevice(), { size: 4, usage: 4 });
    vkd.vkGetBufferMemoryRequirements(device, buffer);
    vkd.vkCreateBufferView(device, { buffer });
    expect(drain()).toEqual([
      'VUID-vkGetBufferMemoryRequirements-buffer-parent',
      'VUID-VkBufferViewCreateInfo-buffer-parameter',
    ]);
  });
});

describe('there is no false alarm', () => {
  test('for objects that share a handle, until the last is destroyed', () => {
    const { state, vkd, device, newDevice, drain } = open();
    const other = newDevice();
    const shared = <T>(create: () => T) => ((state.next = 7n), create());
    for (const owner of [device, device, other]) shared(() => vkd.vkCreateEvent(owner, {}));
    shared(() => vkd.vkCreateFence(device, {}));
    vkd.vkDestroyEvent(device, 7n);
    vkd.vkDestroyFence(device, 7n);
    vkd.vkSetEvent(device, 7n);
    vkd.vkDestroyEvent(device, 7n);
    vkd.vkSetEvent(other, 7n);
    expect(drain()).toEqual([]);
    vkd.vkSetEvent(device, 7n);
    expect(drain()).toEqual(['VUID-vkSetEvent-event-parent']);
  });

  test('for a handle that the driver gives out again', () => {
    const { state, vkd, device, drain } = open();
    vkd.vkDestroyEvent(device, vkd.vkCreateEvent(device, {}));
    state.next--;
    vkd.vkSetEvent(device, vkd.vkCreateEvent(device, {}));
    expect(drain()).toEqual([]);
  });

  test('for a device that other code made, whose new objects are still tracked', () => {
    const { unchecked, gpu, vkd, drain } = open();
    const device = unchecked.vkCreateDevice(gpu, { pQueueCreateInfos: [] });
    vkd.vkSetEvent(device, unchecked.forDevice(device).vkCreateEvent(device, {}));
    const event = vkd.vkCreateEvent(device, {});
    vkd.vkDestroyEvent(device, event);
    expect(drain()).toEqual([]);
    vkd.vkSetEvent(device, event);
    expect(drain()).toEqual(['VUID-vkSetEvent-event-parameter']);
  });

  test('for an object that other code made on our device, which is one warning', () => {
    const { unchecked, vkd, device, issues } = open();
    const event = unchecked.forDevice(device).vkCreateEvent(device, {});
    vkd.vkSetEvent(device, event);
    vkd.vkResetEvent(device, event);
    expect(issues).toMatchObject([{ id: 'VUID-vkSetEvent-event-parameter', severity: 'warning' }]);
  });

  test('for an ignored pointer that leads nowhere', () => {
    const { vkd, device, drain } = open();
    vkd.vkCreateBuffer(device, {
      size: 4,
      usage: 4,
      queueFamilyIndexCount: 2,
      pQueueFamilyIndices: 0xdead00000000n as never,
    });
    expect(drain()).toEqual([]);
  });

  test('for displays that came inside a struct, or pipelines that a failed call made', () => {
    const { functions, c, vki, vkd, gpu, device, drain } = open();
    functions.vkGetPhysicalDeviceDisplayPropertiesKHR = (_gpu, count, out) => {
      c.setU32(count, 0, 1);
      if (out) c.setU64(out, 0, 0xd1n);
      return 0;
    };
    const [properties] = vki.vkGetPhysicalDeviceDisplayPropertiesKHR(gpu);
    vki.vkReleaseDisplayEXT(gpu, properties!.display);

    functions.vkCreateComputePipelines = (...words) => (
      c.setU64(words.at(-1), 0, 0xc1n),
      vk.VK_ERROR_OUT_OF_HOST_MEMORY
    );
    const info = {
      layout: vkd.vkCreatePipelineLayout(device, {}),
      stage: {
        stage: 32,
        module: vkd.vkCreateShaderModule(device, { pCode: EMPTY_SHADERS }),
        pName: 'main',
      },
    };
    expect(() => vkd.vkCreateComputePipelines(device, 0n, [info, info])).toThrow(VulkanError);
    vkd.vkDestroyPipeline(device, 0xc1n);
    expect(drain()).toEqual([]);
  });
});

describe('a return code', () => {
  test.each([
    [vk.VK_ERROR_DEVICE_LOST, []],
    [vk.VK_ERROR_UNKNOWN, []],
    [
      vk.VK_ERROR_OUT_OF_DATE_KHR,
      [
        {
          id: 'GUARANTEE-vkDeviceWaitIdle-result',
          severity: 'error',
          message: expect.stringContaining('returned VK_ERROR_OUT_OF_DATE_KHR'),
        },
      ],
    ],
    [-1000999000, [{ id: 'GUARANTEE-vkDeviceWaitIdle-result', severity: 'warning' }]],
  ])('of %i from vkDeviceWaitIdle is checked against the registry', (result, expected) => {
    const { functions, vkd, device, issues } = open();
    functions.vkDeviceWaitIdle = () => result;
    expect(() => vkd.vkDeviceWaitIdle(device)).toThrow(VulkanError);
    expect(issues).toMatchObject(expected);
  });
});

describe('an invalid call', () => {
  test('goes on to the driver once onIssue has been told', () => {
    const { state, vkd, device, drain } = open();
    vkd.vkResetFences(device, []);
    expect([drain(), state.calls]).toEqual([['VUID-vkResetFences-fenceCount-arraylength'], 1]);
  });

  test('with no onIssue throws first, though a warning does not', () => {
    const { state, vkd, device } = open({ collects: false });
    expect(() => vkd.vkResetFences(device, [])).toThrow(ValidationError);
    expect(state.calls).toBe(0);
    vkd.vkResetFences(device, [0xabcn]);
    expect(state.calls).toBe(1);
  });

  test('through an alias is reported under the canonical name', () => {
    const { vkd, device, drain } = open();
    vkd.vkBindBufferMemory2KHR(device, []);
    expect(drain()).toEqual(['VUID-vkBindBufferMemory2-bindInfoCount-arraylength']);
  });
});

test('the driver is not asked to look a command up on a dead instance', () => {
  const { driver, c } = mockDriver({
    vkCreateInstance: (_info, _allocator, out) => (c.setU64(out, 0, 0x100n), 0),
    vkDestroyInstance() {},
  });
  const asked: string[] = [];
  const lookup = (name, scope) => (asked.push(name), driver.lookup(name, scope));
  const global = loadVulkan(withValidation({ ...driver, lookup }));
  const instance = global.vkCreateInstance({});
  const vki = global.forInstance(instance);
  vki.vkDestroyInstance(instance);
  expect(() => vki.vkEnumeratePhysicalDevices(instance)).toThrow('destroyed by vkDestroyInstance');
  expect(asked).toEqual(['vkCreateInstance', 'vkDestroyInstance']);
});

test('the layer makes no views where it can copy, as Node frees them only between turns', () => {
  const { driver } = mockDriver({ vkGetBufferMemoryRequirements2() {} });
  let views = 0;
  const memory = {
    addressOf: (buffer) => driver.memory.addressOf(buffer),
    stringLength: (address) => driver.memory.stringLength(address),
    copy: (address, target) => target.set(driver.memory.view(address, target.length)),
    view: (address, size) => (views++, driver.memory.view(address, size)),
  };
  const vkd = loadVulkan(withValidation({ ...driver, memory }))
    .forInstance(1n)
    .forDevice(2n);
  vkd.vkGetBufferMemoryRequirements2(2n, { buffer: 3n });
  expect(views).toBe(0);
});

test('withValidation refuses a bare function for its options', () => {
  expect(() => withValidation(mockDriver().driver, (() => {}) as never)).toThrow(
    '{ onIssue, ignore, origins }',
  );
});

test('withValidation says when it is given a promise', () => {
  expect(() => withValidation(Promise.resolve() as never)).toThrow('await it');
});

test('a command that the package lacks silences the rules on state', () => {
  let layer;
  const { vkd, device, drain } = openMockLayer({ wrap: (driver) => (layer = driver) });
  const commandPool = vkd.vkCreateCommandPool(device, {});
  const allocate = () =>
    vkd.vkAllocateCommandBuffers(device, { commandPool, commandBufferCount: 1 })[0]!;
  const [plain, novel, unbegun] = [allocate(), allocate(), allocate()];
  for (const commands of [plain, novel]) vkd.vkBeginCommandBuffer(commands, {});

  layer.lookup('vkCmdBeginNovelPassEXT', {})(novel);
  vkd.vkCmdEndRenderPass(novel);
  expect(drain()).toEqual([]);
  vkd.vkCmdEndRenderPass(plain);
  expect(drain()).toEqual(['VUID-vkCmdEndRenderPass-renderpass']);

  layer.lookup('vkBeginCommandBuffer3', {})(unbegun);
  vkd.vkEndCommandBuffer(unbegun);
  expect(drain()).toEqual([]);
});
