import { expect, test, vi } from 'vitest';
import { findInChain, VK_WHOLE_SIZE } from '../../../generated/index.js';
import { VkSurfacePresentModeCompatibilityKHR } from '../../../generated/index.js';
import { DEVICE, INSTANCE, mockDriver } from './mock-driver.js';

const [SUCCESS, NOT_READY, INCOMPLETE] = [0, 1, 5];

test('one output is returned as it is', () => {
  const { vki, c, functions } = mockDriver();
  functions.vkGetPhysicalDeviceSurfaceSupportKHR = (_gpu, _family, _surface, out) => {
    c.setU32(out, 0, 1);
    return SUCCESS;
  };
  expect(vki.vkGetPhysicalDeviceSurfaceSupportKHR(1n, 0, 2n)).toBe(true);
});

test('several outputs are keyed by parameter', () => {
  const { vkd, c, functions } = mockDriver();
  functions.vkGetCalibratedTimestampsKHR = (_device, _count, _infos, stamps, deviation) => {
    c.setU64(stamps, 8, 2n ** 60n);
    c.setU64(deviation, 0, 7n);
    return SUCCESS;
  };
  expect(vkd.vkGetCalibratedTimestampsKHR(DEVICE, [{}, {}])).toEqual({
    pTimestamps: [0n, 2n ** 60n],
    pMaxDeviation: 7n,
  });
});

test('other success codes come with the outputs, or alone', () => {
  const { vkd, c, functions } = mockDriver({ vkGetFenceStatus: () => NOT_READY });
  functions.vkAcquireNextImageKHR = (...words) => (c.setU32(words[5], 0, 2), 1000001003);
  expect(vkd.vkGetFenceStatus(DEVICE, 1n)).toBe(NOT_READY);
  expect(vkd.vkAcquireNextImageKHR(DEVICE, 1n, 0, 2n)).toEqual({
    result: 1000001003,
    pImageIndex: 2,
  });
});

test('an output array is as long as a count that the input struct filled in', () => {
  const { vkd, c, functions } = mockDriver();
  functions.vkAllocateDescriptorSets = (_device, _info, sets) => (c.setU64(sets, 8, 6n), SUCCESS);
  const info = { descriptorPool: 1n, pSetLayouts: [2n, 3n] };
  expect(vkd.vkAllocateDescriptorSets(DEVICE, info)).toEqual([0n, 6n]);
});

/** A device appears between the count and the fill, `arrivals` times. */
function hotPlugging(arrivals: number) {
  const mock = mockDriver();
  const devices = [100n];
  mock.functions.vkEnumeratePhysicalDevices = (_instance, count, out) => {
    if (out && arrivals-- > 0) devices.push(BigInt(100 + devices.length));
    const given = out ? devices.slice(0, mock.c.u32(count)) : devices;
    mock.c.setU32(count, 0, given.length);
    if (out) given.forEach((device, index) => mock.c.setU64(out, 8 * index, device));
    return given.length < devices.length ? INCOMPLETE : SUCCESS;
  };
  return mock.vki;
}

test('an enumeration retries on VK_INCOMPLETE, but not for ever', () => {
  expect(hotPlugging(2).vkEnumeratePhysicalDevices(INSTANCE)).toEqual([100n, 101n, 102n]);
  expect(() => hotPlugging(Infinity).vkEnumeratePhysicalDevices(INSTANCE)).toThrow('VK_INCOMPLETE');
});

test('an empty enumeration is an empty array', () => {
  const { vki } = mockDriver({ vkEnumeratePhysicalDevices: () => SUCCESS });
  expect(vki.vkEnumeratePhysicalDevices(INSTANCE)).toEqual([]);
});

test('every element of an enumeration gets its sType', () => {
  const { vki, c, functions } = mockDriver();
  const seen = vi.fn();
  functions.vkGetPhysicalDeviceSurfaceFormats2KHR = (_gpu, _info, count, out) => {
    if (out) seen(c.u32(out), c.u32(out, 24));
    c.setU32(count, 0, 2);
    return SUCCESS;
  };
  expect(vki.vkGetPhysicalDeviceSurfaceFormats2KHR(1n, {})).toHaveLength(2);
  expect(seen).toHaveBeenCalledWith(1000119002, 1000119002);
});

test('a blob of many megabytes comes back whole', () => {
  const { vkd, c, functions } = mockDriver();
  const size = 20 * 2 ** 20;
  functions.vkGetPipelineCacheData = (_device, _cache, count, out) => {
    c.setU64(count, 0, BigInt(size));
    if (out) c.view(out, size).fill(9);
    return SUCCESS;
  };
  const data = vkd.vkGetPipelineCacheData(DEVICE, 1n);
  expect([data.length, data[0], data.at(-1)]).toEqual([size, 9, 9]);
});

test('an array inside a chained output struct is filled', () => {
  const { vki, c, functions } = mockDriver();
  functions.vkGetPhysicalDeviceSurfaceCapabilities2KHR = (_gpu, _info, out) => {
    const link = c.u64(out, 8);
    const modes = c.u64(link, 24);
    if (modes) [2, 3].forEach((mode, index) => c.setU32(modes, 4 * index, mode));
    c.setU32(link, 16, 2);
    return SUCCESS;
  };
  const chain = { pNext: [{ sType: VkSurfacePresentModeCompatibilityKHR.sType }] };
  const capabilities = vki.vkGetPhysicalDeviceSurfaceCapabilities2KHR(1n, {}, chain);
  const compatible = findInChain(capabilities, VkSurfacePresentModeCompatibilityKHR);
  expect(compatible?.pPresentModes).toEqual([2, 3]);
});

test('a string that the driver owns is copied out', () => {
  const { vki, c, functions } = mockDriver();
  const name = c.place(new TextEncoder().encode('Écran\0'));
  functions.vkGetPhysicalDeviceDisplayPropertiesKHR = (_gpu, count, out) => {
    c.setU32(count, 0, 1);
    if (out) c.setU64(out, 8, name);
    return SUCCESS;
  };
  expect(vki.vkGetPhysicalDeviceDisplayPropertiesKHR(1n)[0]?.displayName).toBe('Écran');
});

test('the pipelines that a failed call did create are on its error', () => {
  const { vkd, c, functions } = mockDriver();
  functions.vkCreateComputePipelines = (...words) => (c.setU64(words[5], 0, 44n), -1);
  const info = { stage: { stage: 32, pName: 'main' }, layout: 1n };
  expect(() => vkd.vkCreateComputePipelines(DEVICE, 0n, [info, info])).toThrow(
    expect.objectContaining({ created: [44n] }),
  );
});

test('a mapping that no typed array could hold is refused before the driver is called', () => {
  const { vkd, c, functions } = mockDriver();
  functions.vkAllocateMemory = (_device, _info, _allocator, out) => (c.setU64(out, 0, 3n), SUCCESS);
  functions.vkMapMemory = () => expect.unreachable();
  const memory = vkd.vkAllocateMemory(DEVICE, { allocationSize: 2 ** 32 + 1 });
  expect(() => vkd.vkMapMemory(DEVICE, memory, 0, VK_WHOLE_SIZE)).toThrow('at most 4 GiB');
});

test('mapped memory is the driver’s own bytes, and never runs past its allocation', () => {
  const { vkd, c, functions } = mockDriver();
  const heap = new Uint8Array(64);
  functions.vkAllocateMemory = (_device, _info, _allocator, out) => (c.setU64(out, 0, 3n), SUCCESS);
  functions.vkMapMemory = (_device, _memory, offset, _size, _flags, out) => {
    c.setU64(out, 0, c.place(heap) + offset);
    return SUCCESS;
  };
  const memory = vkd.vkAllocateMemory(DEVICE, { allocationSize: 64 });
  const mapped = vkd.vkMapMemory(DEVICE, memory, 16, VK_WHOLE_SIZE);
  mapped[0] = 5;
  expect([mapped.length, heap[16]]).toEqual([48, 5]);
  expect(() => vkd.vkMapMemory(DEVICE, memory, 0, 8)).toThrow(
    'vkMapMemory.memory is already mapped',
  );
  functions.vkUnmapMemory = () => {};
  vkd.vkUnmapMemory(DEVICE, memory);
  expect(() => vkd.vkMapMemory(DEVICE, memory, 16, 49)).toThrow('vkMapMemory.size');
});
