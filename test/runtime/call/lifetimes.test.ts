import { expect, test, vi } from 'vitest';
import { encode, VkDebugUtilsMessengerCreateInfoEXT } from '../../../generated/index.js';
import { DEVICE, INSTANCE, mockDriver } from './mock-driver.js';

const MESSENGER = 0x55n;

/** A driver that passes each submitted message to the one messenger. */
function withMessenger(pfnUserCallback: (...args: any[]) => void) {
  const mock = mockDriver({ vkDestroyDebugUtilsMessengerEXT() {}, vkDestroyInstance() {} });
  const { c, functions, callbacks, vki } = mock;
  let address = 0n;
  functions.vkCreateDebugUtilsMessengerEXT = (_instance, info, _allocator, out) => {
    address = c.u64(info, 32);
    c.setU64(out, 0, MESSENGER);
    return 0;
  };
  functions.vkSubmitDebugUtilsMessageEXT = (_instance, severity, types, data) =>
    void callbacks.get(address)!(severity, types, data, 0n);
  const info = { messageSeverity: 1, messageType: 1, pfnUserCallback };
  vki.vkCreateDebugUtilsMessengerEXT(INSTANCE, info);
  const say = (pMessage: string) => vki.vkSubmitDebugUtilsMessageEXT(INSTANCE, 1, 1, { pMessage });
  return { ...mock, say, info };
}

test('a callback gets decoded arguments, and lives exactly as long as its object', () => {
  const callback = vi.fn();
  const { say, vki, callbacks } = withMessenger(callback);
  say('hello');
  expect(callback).toHaveBeenCalledWith(1, 1, expect.objectContaining({ pMessage: 'hello' }), 0n);
  vki.vkDestroyDebugUtilsMessengerEXT(INSTANCE, MESSENGER + 1n);
  expect(callbacks.size).toBe(1);
  vki.vkDestroyDebugUtilsMessengerEXT(INSTANCE, MESSENGER);
  expect(callbacks.size).toBe(0);
});

test('an instance takes the callbacks of its children with it', () => {
  const { vki, callbacks } = withMessenger(() => {});
  vki.vkDestroyInstance(INSTANCE);
  expect(callbacks.size).toBe(0);
});

test('a failed creation keeps no callback', () => {
  const { vki, callbacks } = mockDriver({ vkCreateDebugUtilsMessengerEXT: () => -1 });
  const info = { messageSeverity: 1, messageType: 1, pfnUserCallback() {} };
  expect(() => vki.vkCreateDebugUtilsMessengerEXT(INSTANCE, info)).toThrow('OUT_OF_HOST_MEMORY');
  expect(callbacks.size).toBe(0);
});

test('what a callback throws is thrown by the command, once the driver has returned', () => {
  const { say } = withMessenger((_severity, _types, { pMessage }) => {
    if (pMessage === 'bad') throw new RangeError('from the callback');
  });
  expect(() => say('bad')).toThrow(RangeError);
  expect(() => say('good')).not.toThrow();
});

test('a call from inside a callback leaves the outer call’s memory alone', () => {
  const heard: string[] = [];
  const mock = withMessenger((_severity, _types, { pMessage }) => {
    if (pMessage === 'outer') mock.say('inner'.repeat(5000));
  });
  const submit = mock.functions.vkSubmitDebugUtilsMessageEXT!;
  mock.functions.vkSubmitDebugUtilsMessageEXT = (...words) => {
    submit(...words);
    heard.push(mock.c.text(mock.c.u64(words[3], 40)).slice(0, 5));
  };
  mock.say('outer');
  expect(heard).toEqual(['inner', 'outer']);
});

test('a function cannot be encoded where there is no driver', () => {
  const { info } = withMessenger(() => {});
  expect(() => encode(VkDebugUtilsMessengerCreateInfoEXT, info)).toThrow('pfnUserCallback');
});

test('scratch memory is reused', () => {
  const { vkd, buffers } = mockDriver({ vkQueueSubmit: () => 0 });
  const submit = () => vkd.vkQueueSubmit(1n, [{ pCommandBuffers: [2n] }]);
  submit();
  const { length } = buffers;
  for (let call = 0; call < 1000; call++) submit();
  expect(buffers).toHaveLength(length);
});

test('what scratch has handed out stays put while it grows', () => {
  const { vkd, c, functions } = mockDriver();
  const seen = vi.fn();
  functions.vkQueueSubmit = (_queue, _count, submits) => {
    seen(c.u64(c.u64(submits, 48)), c.u64(c.u64(submits, 72 + 48), 8 * 9999));
    return 0;
  };
  const many = Array.from({ length: 10_000 }, (_, index) => BigInt(index + 1));
  vkd.vkQueueSubmit(1n, [{ pCommandBuffers: [7n] }, { pCommandBuffers: many }]);
  expect(seen).toHaveBeenCalledWith(7n, 10_000n);
});

test('a deferred call keeps its memory, and its outputs arrive when the operation is joined', () => {
  const { vkd, c, functions } = mockDriver({ vkQueueSubmit: () => 0 });
  let [infos, pipelines] = [0n, 0n];
  functions.vkCreateRayTracingPipelinesKHR = (...words) => {
    [infos, pipelines] = [words[4], words[6]];
    return 1000268002;
  };
  functions.vkDeferredOperationJoinKHR = () => (c.setU64(pipelines, 0, c.u64(infos, 80)), 0);
  const { pPipelines } = vkd.vkCreateRayTracingPipelinesKHR(DEVICE, 9n, 0n, [{ layout: 123n }]);
  vkd.vkQueueSubmit(1n, [{}, {}, {}]);
  vkd.vkDeferredOperationJoinKHR(DEVICE, 9n);
  expect(pPipelines).toEqual([123n]);
});
