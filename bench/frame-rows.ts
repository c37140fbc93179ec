import koffi from 'koffi';
import { commandSet } from '../dist/generated/command-set.js';
import { loadVulkan, type DeviceCommands } from '../dist/generated/commands.js';
import { nativeDriver } from '../dist/generated/native.js';
import { commandsByName, signatureOf } from '../dist/runtime/call/command-info.js';
import type { DriverFunction, Word } from '../dist/runtime/call/driver.js';
import { createLoader } from '../dist/runtime/call/tables.js';
import { koffiFfi } from '../dist/runtime/native/koffi.js';
import { HANDLE, sceneFrame, streamingFrame } from './frames.js';
import { ratioRow, type Row } from './row.js';

const ROUNDS = 1000;
const MAX_RATIO = 1.5;

type Frame = (vkd: DeviceCommands) => void;
interface BareCall {
  readonly call: DriverFunction;
  words: Word[];
  times: number;
}

/** Every command is a C function that does next to nothing, so no driver's work hides ours. */
async function idleDevice(load = loadVulkan, wrap = (call: DriverFunction) => call) {
  const ffi = await koffiFfi(process.platform);
  const idle = koffi.load(process.platform === 'win32' ? 'msvcrt.dll' : null).symbol('abs');
  const lookup = (name: string) =>
    wrap(ffi.bind(idle as bigint, signatureOf(commandsByName(commandSet).get(name)!)));
  return load({ ...(await nativeDriver()), lookup })
    .forInstance(HANDLE)
    .forDevice(HANDLE);
}

/** The same calls of the same koffi functions, with arguments that are encoded already. */
async function bareFrame(frame: Frame): Promise<{ run: () => void; calls: number }> {
  const calls: BareCall[] = [];
  const record = (call: DriverFunction): DriverFunction => {
    const bare: BareCall = { call, words: [], times: 0 };
    calls.push(bare);
    return (...words) => {
      bare.times++;
      bare.words = words;
      return call(...words);
    };
  };
  // Not through the generated wrappers, which would then have seen two drivers.
  const commands = commandSet.commands.map((command) => ({ ...command, wrap: undefined }));
  frame(await idleDevice(createLoader({ ...commandSet, commands }) as typeof loadVulkan, record));

  // As source text, so that each function has a call site of its own, as in a program.
  const loops = calls.map(({ words, times }, index) => {
    const args = words.map((word) => (typeof word === 'bigint' ? `${word}n` : word));
    return `for (let i = 0; i < ${times}; i++) call${index}(${args.join()});`;
  });
  const names = calls.map((_, index) => `call${index}`);
  // oxlint-disable-next-line typescript/no-implied-eval, no-new-func
  const compile = new Function(...names, `return () => { ${loops.join('\n')} }`);
  return {
    run: compile(...calls.map(({ call }) => call)) as () => void,
    calls: calls.reduce((sum, { times }) => sum + times, 0),
  };
}

async function frameRow(name: string, frame: Frame, vkd: DeviceCommands): Promise<Row> {
  const bare = await bareFrame(frame);
  const runs = [() => frame(vkd), bare.run];
  const best = runs.map(() => Infinity);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, run] of runs.entries()) {
      const start = performance.now();
      run();
      best[index] = Math.min(best[index]!, ((performance.now() - start) * 1e6) / bare.calls);
    }
  }
  return ratioRow(`${name}, a call, against bare koffi`, 'ns', best[0]!, best[1]!, MAX_RATIO);
}

export async function* frameRows(): AsyncGenerator<Row> {
  const vkd = await idleDevice();
  yield await frameRow('A frame of 1,000 objects', sceneFrame, vkd);
  yield await frameRow('A frame in which half of the calls take structs', streamingFrame, vkd);
}
