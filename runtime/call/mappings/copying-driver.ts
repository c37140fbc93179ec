import { WATCH_ARGUMENTS, watcherOf, type WatchedDriver } from '../argument-watcher.js';
import { checkDriver } from '../check-driver.js';
import { commandsByName, type CommandSet } from '../command-info.js';
import { ADDRESS_SPACE, addressSpaceOf, driverStateOf } from '../driver-state.js';
import type { Driver, DriverMemory, Word } from '../driver.js';
import { IncomingCall } from '../incoming-call.js';
import type { CopyingMemory } from './mapping-copy.js';
import { allocationOf, type MappedRange } from './mapping.js';

const FLUSH = 'vkFlushMappedMemoryRanges';
const INVALIDATE = 'vkInvalidateMappedMemoryRanges';

/** A driver whose mappings are copies, which flushing writes and invalidating reads. */
export function copyingDriver(set: CommandSet, driver: Driver): WatchedDriver {
  checkDriver('withCopiedMappings', driver);
  const state = driverStateOf(driver.memory);
  return {
    memory: copyingMemory(driver.memory),
    [WATCH_ARGUMENTS]: (command) => watcherOf(driver, command),
    registerCallback: (signature, callback) => driver.registerCallback(signature, callback),
    lookup(name, scope) {
      const inner = driver.lookup(name, scope);
      const command = commandsByName(set).get(name);
      if (!inner || !command || (name !== FLUSH && name !== INVALIDATE)) return inner;
      const copyRanges = (words: readonly Word[], direction: 'flush' | 'invalidate') => {
        const call = new IncomingCall(command, words, driver.memory);
        const ranges = (call.read('pMemoryRanges') ?? []) as MappedRange[];
        for (const { memory, offset, size } of ranges) {
          allocationOf(state, call.address('device'), memory)?.copy?.[direction](offset, size);
        }
      };
      return (...words) => {
        if (name === FLUSH) copyRanges(words, 'flush');
        const result = inner(...words);
        if (name === INVALIDATE && Number(result) >= 0) copyRanges(words, 'invalidate');
        return result;
      };
    },
  };
}

function copyingMemory(memory: DriverMemory): CopyingMemory & { [ADDRESS_SPACE]: object } {
  return {
    [ADDRESS_SPACE]: addressSpaceOf(memory),
    copiesMappings: true,
    addressOf: memory.addressOf.bind(memory),
    view: memory.view.bind(memory),
    copy: memory.copy?.bind(memory),
    write: memory.write?.bind(memory),
    stringLength: memory.stringLength.bind(memory),
    revoke: memory.revoke?.bind(memory),
  };
}
