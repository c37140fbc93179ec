import { readFileSync } from 'node:fs';
import { relative } from 'node:path';
import { describe, expect, test } from 'vitest';
import { loadVulkan } from '../../../generated/commands.js';
import * as vk from '../../../generated/index.js';
import { withValidation } from '../../../library/validate.js';
import { openMockLayer } from './support/mock-layer.js';

const SOURCE = readFileSync(import.meta.filename, 'utf8').split('\n');

/** The line of this file that ends in a comment. */
function line(mark: string): string {
  const number = SOURCE.findIndex((text) => text.endsWith(`// ${mark}`)) + 1;
  return `${relative(process.cwd(), import.meta.filename)}:${number}`;
}

function open(origins: boolean) {
  // A second layer on the same mock, as that one's options are fixed.
  const { driver } = openMockLayer();
  const global = loadVulkan(withValidation(driver, { origins }));
  const instance = global.vkCreateInstance({
    pApplicationInfo: { apiVersion: vk.VK_API_VERSION_1_3 },
  });
  const vki = global.forInstance(instance);
  const [gpu = 0n] = vki.vkEnumeratePhysicalDevices(instance);
  const device = vki.vkCreateDevice(gpu, { pQueueCreateInfos: [{ pQueuePriorities: [1] }] });
  const vkd = vki.forDevice(device);
  const memory = vkd.vkAllocateMemory(device, { allocationSize: 4096 }); // memory

  const name = (objectType: vk.VkObjectType, objectHandle: bigint, pObjectName: string) =>
    vkd.vkSetDebugUtilsObjectNameEXT(device, { objectType, objectHandle, pObjectName });

  function buffer(label?: string, usage: number = vk.VK_BUFFER_USAGE_TRANSFER_DST_BIT) {
    const handle = vkd.vkCreateBuffer(device, { size: 64, usage }); // made
    vkd.vkBindBufferMemory(device, handle, memory, 0);
    if (label) name(vk.VK_OBJECT_TYPE_BUFFER, handle, label);
    return handle;
  }

  const commandPool = vkd.vkCreateCommandPool(device, {}); // pool
  const [cmd = 0n] = vkd.vkAllocateCommandBuffers(device, { commandPool, commandBufferCount: 1 }); // allocated
  name(vk.VK_OBJECT_TYPE_COMMAND_BUFFER, cmd, 'frame');
  vkd.vkBeginCommandBuffer(cmd, {});
  const queue = vkd.vkGetDeviceQueue(device, 0, 0);
  return {
    vkd,
    device,
    buffer,
    fill: (handle: bigint) => vkd.vkCmdFillBuffer(cmd, handle, 0, 64, 0), // recorded
    end: () => vkd.vkEndCommandBuffer(cmd),
    submit: () => vkd.vkQueueSubmit(queue, [{ pCommandBuffers: [cmd] }], 0n), // submitted
    destroy: (handle: bigint) => vkd.vkDestroyBuffer(device, handle), // destroyed
  };
}

function messageOf(mistake: () => void): string {
  try {
    mistake();
  } catch (error) {
    return (error as Error).message;
  }
  return 'nothing was thrown';
}

function submitDestroyed(origins: boolean): string {
  const { buffer, fill, end, destroy, submit } = open(origins);
  const vertices = buffer('vertices');
  fill(vertices);
  end();
  destroy(vertices);
  return messageOf(submit);
}

describe('with origins', () => {
  test('a message says where an object was destroyed, recorded and made', () => {
    expect(submitDestroyed(true)).toBe(
      `vkQueueSubmit.pSubmits[0].pCommandBuffers[0] uses the buffer "vertices", which was destroyed at ${line('destroyed')} after it was recorded at ${line('recorded')}. ` +
        `The buffer "vertices" was made at ${line('made')}. The command buffer "frame" was made at ${line('allocated')} [VUID-vkQueueSubmit-pCommandBuffers-00070]`,
    );
  });

  test('one on pending work says where that was recorded and submitted', () => {
    const { buffer, fill, end, destroy, submit } = open(true);
    const handle = buffer();
    fill(handle);
    end();
    submit();
    const message = messageOf(() => destroy(handle));
    expect(message).toContain(
      `(recorded at ${line('recorded')}), by vkQueueSubmit at ${line('submitted')}`,
    );
    expect(message).toContain(`was made at ${line('made')}`);
  });

  test('a dead handle is followed to its end', () => {
    const { buffer, fill, destroy } = open(true);
    const handle = buffer('old');
    destroy(handle);
    expect(messageOf(() => fill(handle))).toContain(
      `The buffer "old" was made at ${line('made')} and destroyed at ${line('destroyed')} [`,
    );
  });

  test('a compiled rule gains the object that it is about, and no other', () => {
    const { buffer, fill } = open(true);
    const message = messageOf(() => fill(buffer('lights', vk.VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT)));
    expect(message).toContain(`. The buffer "lights" was made at ${line('made')} [`);
    expect(message).not.toContain('The command buffer');
  });

  test('a leak report groups objects by the line that made them', () => {
    const { vkd, device, buffer } = open(true);
    for (const label of ['a', 'b', undefined]) buffer(label);
    vkd.vkCreateBuffer(device, { size: 1, usage: 1 }); // another
    expect(messageOf(() => vkd.vkDestroyDevice(device)).split('\n')).toEqual([
      'vkDestroyDevice.device still has 6 objects that must be destroyed first:',
      `  3 buffers made at ${line('made')} ("a" and "b")`,
      `  1 memory allocation made at ${line('memory')}`,
      `  1 command pool made at ${line('pool')}`,
      `  1 buffer made at ${line('another')} [VUID-vkDestroyDevice-device-05137]`,
    ]);
  });

  test('the limit on stack traces is left as it was', () => {
    const limit = Error.stackTraceLimit;
    submitDestroyed(true);
    expect(Error.stackTraceLimit).toBe(limit);
  });
});

describe('without origins', () => {
  test('a message still has the debug name', () => {
    expect(submitDestroyed(false)).toContain(
      'uses the buffer "vertices", which was destroyed after it was recorded. The command buffer is named "frame" [',
    );
  });

  test('no stack is taken', () => {
    const { buffer, fill, end, submit } = open(false);
    const prepare = Reflect.get(Error, 'prepareStackTrace');
    let traces = 0;
    Error.prepareStackTrace = () => String(++traces);
    try {
      fill(buffer());
      end();
      submit();
      expect(traces).toBe(0);
      open(true);
      expect(traces).toBeGreaterThan(0);
    } finally {
      Error.prepareStackTrace = prepare;
    }
  });
});

test('origins must be true or false', () => {
  expect(() => open('yes' as never)).toThrow(/origins is .*, but must be true or false/);
});
