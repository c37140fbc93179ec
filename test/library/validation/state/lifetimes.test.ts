import { describe, expect, test } from 'vitest';
import { loadVulkan } from '../../../../generated/commands.js';
import * as vk from '../../../../generated/index.js';
import { scriptedDevice } from './scripted-device.js';

function name(s, objectType: number, objectHandle: bigint, pObjectName: string) {
  s.vkd.vkSetDebugUtilsObjectNameEXT(s.device, { objectType, objectHandle, pObjectName });
}

test('an object in use is named, with what uses it and the lines involved', () => {
  const s = scriptedDevice({ origins: true });
  const { needed, commands } = s.work();
  name(s, vk.VK_OBJECT_TYPE_BUFFER, needed, 'vertices');
  name(s, vk.VK_OBJECT_TYPE_COMMAND_BUFFER, commands[0]!, 'upload');
  s.submit({ commands });
  s.vkd.vkDestroyBuffer(s.device, needed);
  expect(s.issues[0]?.message).toMatch(
    /^the buffer "vertices" is in use, through the command buffer "upload" \(recorded at .+\), by vkQueueSubmit at .+, which no wait/,
  );
});

test('a resource whose memory was freed is told of with the line that freed it', () => {
  const s = scriptedDevice({ origins: true });
  const [buffer, memory] = s.quietly(() => [
    s.vkd.vkCreateBuffer(s.device, { size: 4, usage: vk.VK_BUFFER_USAGE_TRANSFER_DST_BIT }),
    s.vkd.vkAllocateMemory(s.device, { allocationSize: 4, memoryTypeIndex: 0 }),
  ]);
  s.quietly(() => s.vkd.vkBindBufferMemory(s.device, buffer, memory, 0));
  s.vkd.vkFreeMemory(s.device, memory);
  s.record((cmd) => s.vkd.vkCmdFillBuffer(cmd, buffer, 0, 4, 0));
  expect(s.issues[0]?.message).toMatch(/destroyed by vkFreeMemory at .*lifetimes\.test\.ts/);
});

test.each([
  [
    'VUID-vkDestroyShaderEXT-shader-08482',
    'vkDestroyShaderEXT',
    ({ vkd, device }) =>
      vkd.vkCreateShadersEXT(device, [
        { stage: vk.VK_SHADER_STAGE_COMPUTE_BIT, pCode: new Uint8Array(16) },
      ]).pShaders[0],
    ({ vkd }, cmd, shader) =>
      vkd.vkCmdBindShadersEXT(cmd, [vk.VK_SHADER_STAGE_COMPUTE_BIT], [shader]),
  ],
  [
    'VUID-vkDestroyAccelerationStructureKHR-accelerationStructure-02442',
    'vkDestroyAccelerationStructureKHR',
    ({ vkd, device, buffer }) =>
      vkd.vkCreateAccelerationStructureKHR(device, { buffer: buffer(), size: 256 }),
    ({ vkd }, cmd, src) => vkd.vkCmdCopyAccelerationStructureKHR(cmd, { src, dst: src }),
  ],
])('%s', (id, destroy, make, use) => {
  const s = scriptedDevice({
    extensions: ['VK_EXT_shader_object', 'VK_KHR_acceleration_structure'],
  });
  const object = s.quietly(() => make(s));
  s.submit({ commands: s.quietly(() => s.record((cmd) => use(s, cmd, object))) });
  s.vkd[destroy](s.device, object);
  expect(s.drain()).toContain(id);
});

describe('the report of leaks', () => {
  function reportOf(s): string[] {
    s.vkd.vkDestroyDevice(s.device);
    expect(s.issues.map(({ id }) => id)).toEqual(['VUID-vkDestroyDevice-device-05137']);
    return s.issues[0].message.split('\n');
  }

  test('has a line for each line that made some, the worst first', () => {
    const s = scriptedDevice({ origins: true });
    s.vkd.vkCreateFence(s.device, {});
    for (let count = 0; count < 3; count++) s.vkd.vkCreateFence(s.device, {});
    expect(reportOf(s)).toEqual([
      'device still has 4 objects that must be destroyed first:',
      expect.stringMatching(/^ {2}3 fences made at .*lifetimes\.test\.ts/),
      expect.stringMatching(/^ {2}1 fence made at .*lifetimes\.test\.ts/),
    ]);
  });

  test('goes by type with no origins, gives a few names, and leaves out what a pool owns', () => {
    const s = scriptedDevice();
    s.record(() => {});
    for (const letter of 'abcdefg') name(s, vk.VK_OBJECT_TYPE_FENCE, s.fence(), letter);
    expect(reportOf(s).slice(1)).toEqual([
      '  7 fences ("a", "b", "c", "d", "e" and 2 more)',
      '  1 command pool',
    ]);
  });

  test('leaves out what other code made', () => {
    const s = scriptedDevice();
    const outside = loadVulkan(s.driver).forInstance(1n).forDevice(s.device);
    s.quietly(() => s.wait(outside.vkCreateFence(s.device, {})));
    s.vkd.vkDestroyDevice(s.device);
    expect(s.drain()).toEqual([]);
  });

  test('lets a program that catches it clean up', () => {
    const s = scriptedDevice({ throws: true });
    const fence = s.fence();
    expect(() => s.vkd.vkDestroyDevice(s.device)).toThrow(/05137/);
    s.vkd.vkDestroyFence(s.device, fence);
    s.vkd.vkDestroyDevice(s.device);
  });
});

describe('memory that is mapped twice through one table', () => {
  const ID = 'VUID-vkMapMemory-memory-00678';

  function mapped(s, vkd = s.vkd) {
    const address = s.driver.memory.addressOf(new ArrayBuffer(256));
    s.answers.vkMapMemory = (...words) => s.c.setU64(words.at(-1), 0, address);
    const memory = s.quietly(() => vkd.vkAllocateMemory(s.device, { allocationSize: 256 }));
    const map = () => vkd.vkMapMemory(s.device, memory, 0, 256, 0);
    s.quietly(map);
    return { memory, map };
  }

  test('is reported first, and can still be unmapped and mapped', () => {
    const s = scriptedDevice({ throws: true });
    const { memory, map } = mapped(s);
    expect(map).toThrow(ID);
    s.vkd.vkUnmapMemory(s.device, memory);
    s.quietly(map);
  });

  test('is still refused if onIssue lets the call go on', () => {
    const s = scriptedDevice();
    expect(mapped(s).map).toThrow(/is already mapped: unmap it first/);
    expect(s.drain()).toContain(ID);
  });

  test('is refused with no layer', () => {
    const s = scriptedDevice();
    const { map } = mapped(s, loadVulkan(s.driver).forInstance(1n).forDevice(s.device));
    expect(map).toThrow(vk.CodecError);
  });
});
