import { describe, expect, test } from 'vitest';
import { commandSet } from '../../../generated/command-set.js';
import { loadVulkan } from '../../../generated/commands.js';
import { layOutCommands } from '../../../generator/layout/command.js';
import { IncomingCall } from '../../../runtime/call/incoming-call.js';
import { createLoader } from '../../../runtime/call/tables.js';
import { pinnedLayout } from '../../support/pinned.js';
import { holdsSample, sampler } from '../../support/samples.js';
import { DEVICE, INSTANCE, mockDriver } from './mock-driver.js';

const wrapped = commandSet.commands.filter(({ wrap }) => wrap);
const layouts = new Map(layOutCommands(pinnedLayout).map((each) => [each.command.name, each]));
const loadInterpreter = createLoader({
  ...commandSet,
  commands: commandSet.commands.map((command) => ({ ...command, wrap: undefined })),
});

/** A value for each input of a command, by name, made as if they were the members of a struct. */
function sampleInputs(name: string, seed: number) {
  const members = layouts.get(name)!.params.filter(({ role }) => role !== 'output');
  const struct = { kind: 'struct', extendedBy: [] };
  const structs = new Map([...pinnedLayout.structs, [name, { struct, members }]] as never);
  const inputs = sampler({ ...pinnedLayout, structs } as never, seed)(name);
  for (const { name: param, stride, innerLength, element } of infoOf(name).params as never[]) {
    if (stride) inputs[stride] = element.size + 8;
    if (!innerLength) continue;
    inputs[param] = inputs[innerLength.param].map((outer) =>
      Array.from({ length: outer[innerLength.member] }, (_, index) =>
        element.offsets ? sampler(pinnedLayout, index)(element.name) : index,
      ),
    );
  }
  return fewOutputs(inputs);
}

/** A count that sizes an output alone would be a random 32-bit number. */
function fewOutputs(inputs) {
  if (typeof inputs.dataSize === 'bigint') inputs.dataSize %= 64n;
  if (inputs.pAllocateInfo?.commandBufferCount) inputs.pAllocateInfo.commandBufferCount = 2;
  return inputs;
}

const infoOf = (name: string) => wrapped.find((command) => command.name === name)!;
const argsOf = (name: string, inputs) => layouts.get(name)!.args.map((p) => inputs[p.field.name]);

/** Calls a command, and gives what the driver saw and what came of it. */
function caller(load) {
  const mock = mockDriver();
  const vkd = load(mock.driver).forInstance(INSTANCE).forDevice(DEVICE);
  let seen;
  let result = 0;
  for (const info of wrapped) {
    mock.functions[info.name] = (...words) => {
      seen = new IncomingCall(info, words, mock.driver.memory, () => true).inputs();
      return result;
    };
  }
  return (name: string, args: unknown[], code = 0) => {
    [seen, result] = [undefined, code];
    try {
      const returned = vkd[name](...args);
      return { seen, returned };
    } catch (error) {
      return { seen, error: String(error) };
    }
  };
}

const [generated, interpreted] = [caller(loadVulkan), caller(loadInterpreter)];

test('every command that a frame calls has a generated wrapper', () => {
  const recording = [...layouts.keys()].filter((name) => name.startsWith('vkCmd'));
  const others = `vkQueueSubmit vkQueueSubmit2 vkQueuePresentKHR vkAcquireNextImageKHR
    vkAcquireNextImage2KHR vkUpdateDescriptorSets vkUpdateDescriptorSetWithTemplate
    vkAllocateDescriptorSets vkWaitForFences vkResetFences vkGetFenceStatus vkWaitSemaphores
    vkFlushMappedMemoryRanges vkInvalidateMappedMemoryRanges vkBeginCommandBuffer
    vkEndCommandBuffer vkResetCommandPool`.split(/\s+/);
  expect(recording.length).toBeGreaterThan(250);
  expect([...recording, ...others].filter((name) => !infoOf(name))).toEqual([]);
});

describe('each generated wrapper', () => {
  const names = wrapped.filter(({ level }) => level === 'device').map(({ name }) => name);

  test.each([1, 2, 3])('gives the driver its arguments, with seed %i', (seed) => {
    const faulty = names.filter((name) => {
      const inputs = sampleInputs(name, seed);
      const { seen, error } = generated(name, argsOf(name, inputs));
      return error !== undefined || !holdsSample(seen, inputs);
    });
    expect(faulty).toEqual([]);
  });

  test.each([0, 2, -4])('makes of the result %i what the interpreter does', (code) => {
    for (const name of names) {
      const call = (run) => ({ name, ...run(name, argsOf(name, sampleInputs(name, 4)), code) });
      expect(call(generated)).toEqual(call(interpreted));
    }
  });

  test('takes and refuses the same odd arguments as the interpreter, in the same words', () => {
    const odd = [undefined, null, -1, 0, 1.5, 2 ** 32, -1n, 2n ** 64n, '1', {}, [], [-1], [[]]];
    let refusals = 0;
    for (const name of names) {
      const args = argsOf(name, sampleInputs(name, 5));
      for (const index of args.keys()) {
        for (const value of odd) {
          const [ours, theirs] = [generated, interpreted].map((run) => {
            const { seen, error } = run(name, args.with(index, value));
            return error?.replace(/needs \d+ bytes/, '') ?? seen !== undefined;
          });
          if (ours !== theirs) expect({ name, index, value, ours }).toEqual({ ours: theirs });
          if (typeof ours === 'string') refusals++;
        }
      }
    }
    expect(refusals).toBeGreaterThan(10_000);
  });
});

describe('the memory of a call', () => {
  const handles = (count: number, first: bigint) =>
    Array.from({ length: count }, (_, index) => first + BigInt(index));

  /** `during` runs inside the driver, which reads its arguments only afterwards. */
  function bindSets(during = (_firstSet: number) => {}) {
    const seen: unknown[] = [];
    const { vkd, c } = mockDriver({
      vkCmdBindDescriptorSets(_buffer, _point, _layout, first, count, sets, offsetCount, offsets) {
        during(first);
        seen.push([
          Array.from({ length: count }, (_, index) => c.u64(sets, 8 * index)),
          Array.from({ length: offsetCount }, (_, index) => c.u32(offsets, 4 * index)),
        ]);
      },
    });
    const bind = (first: number, sets, offsets) =>
      vkd.vkCmdBindDescriptorSets(1n, 0, 2n, first, sets, offsets);
    return { bind, seen };
  }

  test.each([31, 32, 33, 64, 65, 100_000])('holds arrays of %i elements', (count) => {
    const { bind, seen } = bindSets();
    const sets = handles(count, 2n ** 63n);
    const offsets = sets.map((_, index) => 0xffffffff - index);
    bind(0, sets, offsets);
    bind(0, BigUint64Array.from(sets), Uint32Array.from(offsets));
    bind(0, [7], [8]);
    expect(seen).toEqual([
      [sets, offsets],
      [sets, offsets],
      [[7n], [8]],
    ]);
  });

  test.each([1, 50])('is its own when a callback re-enters, with %i elements', (count) => {
    const { bind, seen } = bindSets((depth) => {
      if (depth < 3) bind(depth + 1, handles(count, BigInt(100 * depth + 100)), [depth + 1]);
    });
    bind(0, handles(count, 0n), [0]);
    expect(seen).toEqual([3, 2, 1, 0].map((at) => [handles(count, BigInt(100 * at)), [at]]));
  });

  test('is its own when a getter in an argument re-enters', () => {
    const { bind, seen } = bindSets();
    const offsets = Object.defineProperty([0], 0, { get: () => (bind(0, [9n], [9]), 1) });
    bind(0, [5n], offsets);
    expect(seen.at(-1)).toEqual([[5n], [1]]);
  });

  test('is given back after an error', () => {
    const { vkd, buffers } = mockDriver({ vkCmdSetScissor() {}, vkCmdBindVertexBuffers() {} });
    const fail = () => {
      expect(() => vkd.vkCmdSetScissor(1n, 0, [{ extent: { width: -1 } }])).toThrow('width is -1');
      expect(() => vkd.vkCmdBindVertexBuffers(1n, 0, [1n], [-1])).toThrow('pOffsets[0] is -1');
    };
    fail();
    const { length } = buffers;
    for (let call = 0; call < 100; call++) fail();
    expect(buffers).toHaveLength(length);
  });
});
