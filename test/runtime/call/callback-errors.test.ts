import { expect, expectTypeOf, onTestFinished, test, vi } from 'vitest';
import { createdHandles } from '../../../generated/commands.js';
import type { PFN_vkDebugUtilsMessengerCallbackEXT } from '../../../generated/index.js';
import { DEVICE, INSTANCE, mockDriver } from './mock-driver.js';

/** A driver whose commands call the one messenger through `report`. */
function withMessenger(pfnUserCallback: PFN_vkDebugUtilsMessengerCallbackEXT) {
  const mock = mockDriver();
  const { c, functions, callbacks, vki } = mock;
  functions.vkCreateDebugUtilsMessengerEXT = (_instance, _info, _allocator, out) => {
    c.setU64(out, 0, 1n);
    return 0;
  };
  const info = { messageSeverity: 1, messageType: 1, pfnUserCallback };
  vki.vkCreateDebugUtilsMessengerEXT(INSTANCE, info);
  const [callback] = callbacks.values();
  return { ...mock, report: (severity = 1) => callback!(severity, 1, 0n, 0n) };
}

function thrownBy(call: () => unknown): any {
  try {
    call();
  } catch (error) {
    return error;
  }
  throw new Error('Nothing was thrown');
}

const throwing = (error: unknown) => () => {
  throw error;
};

test('only true and 1 are VK_TRUE', () => {
  const results = [true, 1, false, 0, 2, 1n, 'yes', undefined, null, Promise.resolve(true)];
  const left = [...results];
  const { report } = withMessenger(() => left.shift());
  expect(results.map(() => report())).toEqual([1, 1, 0, 0, 0, 0, 0, 0, 0, 0]);
  expectTypeOf(() => left.push(1)).toExtend<PFN_vkDebugUtilsMessengerCallbackEXT>();
});

test.each([
  ['vkCreateFence', {}, [0x71n]],
  ['vkAllocateCommandBuffers', { commandPool: 1n, commandBufferCount: 2 }, [0x71n, 0x72n]],
  ['vkAllocateDescriptorSets', { descriptorPool: 1n, pSetLayouts: [1n, 1n] }, [0x71n, 0x72n]],
] as const)('%s throws its callback’s error, which has the new handles', (name, info, handles) => {
  const error = new RangeError('from the callback');
  const { c, functions, vkd, report } = withMessenger(throwing(error));
  let result = 0;
  functions[name] = (...words) => {
    report();
    if (result === 0) handles.forEach((handle, at) => c.setU64(words.at(-1), 8 * at, handle));
    return result;
  };
  const create = () => vkd[name](DEVICE, info as never);
  expect(thrownBy(create)).toBe(error);
  expect(error).toHaveProperty('created', handles);
  expect(createdHandles(error)).toEqual(handles);

  result = -1;
  expect(createdHandles(thrownBy(create))).toEqual([]);
});

test.each([['a string'], [Object.freeze(new Error('frozen'))]])('%s has them too', (error) => {
  const { c, functions, vkd, report } = withMessenger(throwing(error));
  functions.vkCreateFence = (_device, _info, _allocator, out) => {
    c.setU64(out, 0, 0x71n);
    return report();
  };
  expect(createdHandles(thrownBy(() => vkd.vkCreateFence(DEVICE, {})))).toEqual([0x71n]);
});

test('a command throws its first error, which lists the others', () => {
  const { functions, vkd, report } = withMessenger((severity) => {
    throw new Error(`${severity}`);
  });
  functions.vkCmdDraw = () => [1, 16, 256].forEach((severity) => report(severity));
  functions.vkCmdDispatch = () => {};
  const error = thrownBy(() => vkd.vkCmdDraw(1n, 3, 1, 0, 0));
  expect(error).toMatchObject({
    message: '1',
    suppressed: [{ message: '16' }, { message: '256' }],
  });
  expect(() => vkd.vkCmdDispatch(1n, 1, 1, 1)).not.toThrow();
});

test('a command inside a callback does not throw an earlier callback’s error', () => {
  const inner: unknown[] = [];
  const { functions, vkd, report } = withMessenger((severity) => {
    if (severity === 1) throw new Error('first');
    inner.push(vkd.vkGetFenceStatus(DEVICE, 1n));
  });
  functions.vkGetFenceStatus = () => 0;
  functions.vkCmdDraw = () => [1, 16].forEach((severity) => report(severity));
  expect(() => vkd.vkCmdDraw(1n, 3, 1, 0, 0)).toThrow('first');
  expect(inner).toEqual([0]);
});

test('an error outside any command is uncaught, and fails no later command', () => {
  const tasks: (() => void)[] = [];
  vi.stubGlobal('queueMicrotask', (task: () => void) => tasks.push(task));
  onTestFinished(() => void vi.unstubAllGlobals());
  const { functions, vkd, report } = withMessenger(throwing(new Error('stray')));
  functions.vkDestroyFence = () => {};
  report();
  vkd.vkDestroyFence(DEVICE, 1n);
  expect(() => tasks.forEach((task) => task())).toThrow('stray');
});
