import { describe, expect, test, vi } from 'vitest';
import type { DeviceCommands } from '../../../generated/commands.js';
import { CodecError } from '../../../generated/index.js';
import { DEVICE, mockDriver } from './mock-driver.js';

test('values reach the driver as words, in C order', () => {
  const [vkCmdDraw, vkCmdSetDepthTestEnable, vkCmdWriteTimestamp] = [vi.fn(), vi.fn(), vi.fn()];
  const { vkd } = mockDriver({ vkCmdDraw, vkCmdSetDepthTestEnable, vkCmdWriteTimestamp });
  vkd.vkCmdDraw(1n, 3, 2, 1, 0);
  vkd.vkCmdSetDepthTestEnable(1, true);
  vkd.vkCmdWriteTimestamp(1n, 1 << 31, 5, 0);
  expect(vkCmdDraw).toHaveBeenCalledWith(1n, 3, 2, 1, 0);
  expect(vkCmdSetDepthTestEnable).toHaveBeenCalledWith(1n, 1);
  expect(vkCmdWriteTimestamp).toHaveBeenCalledWith(1n, 0x80000000, 5n, 0);
});

test('a count is filled in from its arrays', () => {
  const { vkd, c, functions } = mockDriver();
  const seen = vi.fn();
  functions.vkCmdBindVertexBuffers = (_buffer, first, count, buffers, offsets) =>
    seen(first, count, c.u64(buffers, 8), c.u64(offsets, 8));
  vkd.vkCmdBindVertexBuffers(1n, 4, [7n, 8n], new BigUint64Array([0n, 256n]));
  expect(seen).toHaveBeenCalledWith(4, 2, 8n, 256n);
});

test('a typed array gives its bytes to untyped data', () => {
  const { vkd, c, functions } = mockDriver();
  const seen = vi.fn();
  functions.vkCmdPushConstants = (_buffer, _layout, _stages, _offset, size, values) =>
    seen(size, c.f32(values, 4));
  vkd.vkCmdPushConstants(1n, 2n, 1, 0, new Float32Array([1, 2.5, 3]));
  expect(seen).toHaveBeenCalledWith(12, 2.5);
});

test('an address-level parameter takes the address of a typed array, uncopied', () => {
  const { vkd, c, functions } = mockDriver();
  functions.vkGetBufferOpaqueCaptureDescriptorDataEXT = (_device, _info, data) => (
    c.setU32(data, 0, 77),
    0
  );
  const words = new Uint32Array(2);
  vkd.vkGetBufferOpaqueCaptureDescriptorDataEXT(DEVICE, { buffer: 1n }, words.subarray(1));
  expect([...words]).toEqual([0, 77]);
});

test('optional arguments at the end may be left out', () => {
  const [vkQueueSubmit, vkDestroyBuffer] = [vi.fn(() => 0), vi.fn()];
  const { vkd } = mockDriver({ vkQueueSubmit, vkDestroyBuffer });
  vkd.vkQueueSubmit(1n, []);
  vkd.vkDestroyBuffer(DEVICE, 9n);
  expect(vkQueueSubmit).toHaveBeenCalledWith(1n, 0, 0n, 0n);
  expect(vkDestroyBuffer).toHaveBeenCalledWith(DEVICE, 9n, 0n);
});

test('elements lie a stride apart', () => {
  const { vkd, c, functions } = mockDriver();
  const seen = vi.fn();
  functions.vkCmdDrawMultiEXT = (_buffer, count, infos) => seen(count, c.u32(infos, 32 + 4));
  vkd.vkCmdDrawMultiEXT(1n, [{ vertexCount: 3 }, { vertexCount: 6 }], 1, 0, 32);
  expect(seen).toHaveBeenCalledWith(2, 6);
});

test('an array of arrays is as long as each build has geometries', () => {
  const { vkd, c, functions } = mockDriver();
  const seen = vi.fn();
  functions.vkCmdBuildAccelerationStructuresKHR = (_buffer, count, _infos, ranges) =>
    seen(count, c.u32(c.u64(ranges, 8), 16));
  const info = (geometryCount: number) => ({ geometryCount, scratchData: { deviceAddress: 0n } });
  const [one, two] = [[{ primitiveCount: 1 }], [{ primitiveCount: 2 }, { primitiveCount: 3 }]];
  vkd.vkCmdBuildAccelerationStructuresKHR(1n, [info(1), info(2)], [one, two]);
  expect(seen).toHaveBeenCalledWith(2, 3);
  expect(() => vkd.vkCmdBuildAccelerationStructuresKHR(1n, [info(2)], [one])).toThrow(
    'ppBuildRangeInfos[0] has 1 element, but its count is 2',
  );
});

test('what a driver writes through an input comes back, even when the call fails', () => {
  const { vkd, c, functions } = mockDriver();
  functions.vkQueuePresentKHR = (_queue, info) => {
    c.setU32(c.u64(info, 56), 4, -1000001004);
    return -1000001004;
  };
  const pResults = [1, 1];
  const info = { pSwapchains: [1n, 2n], pImageIndices: [0, 0], pResults };
  expect(() => vkd.vkQueuePresentKHR(1n, info)).toThrow('VK_ERROR_OUT_OF_DATE_KHR');
  expect(pResults).toEqual([1, -1000001004]);
});

describe('a bad argument throws before the driver is called', () => {
  const cases: [string, keyof DeviceCommands, unknown[]][] = [
    ['vkCmdDraw.commandBuffer', 'vkCmdDraw', [0n, 3, 1, 0, 0]],
    ['vkCmdDraw.vertexCount', 'vkCmdDraw', [1n, -1, 1, 0, 0]],
    ['vkCmdDraw.instanceCount', 'vkCmdDraw', [1n, 3, '1', 0, 0]],
    ['vkCmdDraw.firstInstance', 'vkCmdDraw', [1n, 3, 1, 0]],
    ['vkDeviceWaitIdle.device', 'vkDeviceWaitIdle', [null]],
    ['vkCreateBuffer.pCreateInfo', 'vkCreateBuffer', [DEVICE]],
    ['vkCreateBuffer.pCreateInfo.size', 'vkCreateBuffer', [DEVICE, { size: 1.5 }]],
    ['vkWaitForFences.pFences', 'vkWaitForFences', [DEVICE, 5n, true, 0]],
    ['vkWaitForFences.pFences[1]', 'vkWaitForFences', [DEVICE, [5n, 'x'], true, 0]],
    ['vkCmdBindVertexBuffers.bindingCount', 'vkCmdBindVertexBuffers', [1n, 0, [1n, 2n], [0]]],
    ['vkCmdBindVertexBuffers.pOffsets', 'vkCmdBindVertexBuffers', [1n, 0, [1n], []]],
    ['vkCmdSetBlendConstants.blendConstants', 'vkCmdSetBlendConstants', [1n, [1, 1, 1]]],
    ['vkCmdSetSampleMaskEXT.pSampleMask', 'vkCmdSetSampleMaskEXT', [1n, 64, [1]]],
    [
      'vkQueueSubmit.pSubmits[0].pCommandBuffers',
      'vkQueueSubmit',
      [1n, [{ commandBufferCount: 1 }]],
    ],
  ];
  test.each(cases)('%s', (path, name, args) => {
    const command = vi.fn();
    const { vkd } = mockDriver({ [name]: command });
    const call = () => Reflect.apply(vkd[name] as Function, vkd, args);
    expect(call).toThrow(CodecError);
    expect(call).toThrow(expect.objectContaining({ path }));
    expect(command).not.toHaveBeenCalled();
  });
});
