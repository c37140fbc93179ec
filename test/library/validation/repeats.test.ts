import { expect, test } from 'vitest';
import * as vk from '../../../generated/index.js';
import { openMockLayer } from './support/mock-layer.js';

// A call whose bytes have passed before is spared the rules on arguments. It must lose nothing by that.

const OFTEN = 200;

function open() {
  const layer = openMockLayer();
  const { vkd, device } = layer;
  const memory = vkd.vkAllocateMemory(device, { allocationSize: 4096 });
  const buffer = vkd.vkCreateBuffer(device, {
    size: 64,
    usage: vk.VK_BUFFER_USAGE_VERTEX_BUFFER_BIT,
  });
  vkd.vkBindBufferMemory(device, buffer, memory, 0);
  const flags = vk.VK_COMMAND_POOL_CREATE_RESET_COMMAND_BUFFER_BIT;
  const commandPool = vkd.vkCreateCommandPool(device, { flags });
  const [cmd = 0n] = vkd.vkAllocateCommandBuffers(device, { commandPool, commandBufferCount: 1 });
  const begin = () => vkd.vkBeginCommandBuffer(cmd, {});
  const bind = (offset = 0n) => vkd.vkCmdBindVertexBuffers(cmd, 0, [buffer], [offset]);
  begin();
  for (let count = 0; count < OFTEN; count++) bind();
  expect(layer.drain()).toEqual([]);
  return { ...layer, memory, buffer, cmd, begin, bind };
}

test('a change behind a pointer is seen, and a mistake is reported each time', () => {
  const { bind, drain } = open();
  bind(64n);
  bind();
  bind(64n);
  expect(drain()).toEqual(Array(2).fill('VUID-vkCmdBindVertexBuffers-pOffsets-00626'));
});

test('so is the end of an object, and of its memory', () => {
  const { vkd, device, cmd, memory, buffer, begin, bind, drain } = open();
  vkd.vkEndCommandBuffer(cmd);
  vkd.vkFreeMemory(device, memory);
  begin();
  bind();
  expect(drain()).toEqual(['VUID-vkCmdBindVertexBuffers-pBuffers-00628']);
  vkd.vkEndCommandBuffer(cmd);
  vkd.vkDestroyBuffer(device, buffer);
  begin();
  bind();
  expect(drain()).toEqual(['VUID-vkCmdBindVertexBuffers-pBuffers-parameter']);
});

test('the rules on state still run', () => {
  const { vkd, cmd, bind, drain } = open();
  vkd.vkEndCommandBuffer(cmd);
  bind();
  expect(drain()).toEqual(['VUID-vkCmdBindVertexBuffers-commandBuffer-recording']);
});

test('the next recording uses the objects too', () => {
  const { vkd, device, cmd, buffer, begin, bind, drain } = open();
  vkd.vkEndCommandBuffer(cmd);
  begin();
  bind();
  vkd.vkDestroyBuffer(device, buffer);
  vkd.vkEndCommandBuffer(cmd);
  expect(drain()).toEqual(['VUID-vkEndCommandBuffer-commandBuffer-00059']);
});

test('floats that differ only in their last bit are told apart', () => {
  const { vkd, cmd, drain } = open();
  const set = (maxDepth: number) =>
    vkd.vkCmdSetViewport(cmd, 0, [{ width: 1, height: 1, maxDepth }]);
  for (let count = 0; count < OFTEN; count++) set(1);
  set(1 + 2 ** -23);
  expect(drain()).toEqual(['VUID-VkViewport-maxDepth-01235']);
});
