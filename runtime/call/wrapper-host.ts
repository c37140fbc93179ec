import { CodecError, errorWithin } from '../codec/codec-error.js';
import { enumName } from '../codec/enums.js';
import type { CallbackPool } from './callback-pool.js';
import type { CommandInfo, PointerParam } from './command-info.js';
import type { DriverContext } from './driver-context.js';
import type { Word } from './driver.js';
import type { Scratch } from './scratch.js';
import { VulkanError } from './vulkan-error.js';
import { writeBackArgument } from './write-back.js';

/** What a generated wrapper needs besides the driver's function. */
export class WrapperHost {
  // These are not `#private`, whose longer bytecode would keep V8 from inlining the methods.
  private readonly context: DriverContext;
  private readonly pool: CallbackPool;
  private readonly command: CommandInfo;
  /** The name that the program called, which may be an alias. */
  private readonly name: string;

  constructor(context: DriverContext, command: CommandInfo, name: string) {
    this.context = context;
    this.pool = context.pool;
    this.command = command;
    this.name = name;
  }

  /** Memory that is this call's alone until `leave`, even if a callback makes another. */
  enter(): Scratch {
    return this.context.takeScratch();
  }

  leave(scratch: Scratch): void {
    this.context.returnScratch(scratch);
    this.finish();
  }

  finish(): void {
    this.pool.afterCommand();
  }

  /** Returns a success code, and throws an error code. */
  check(returned: Word | void): number {
    const result = Number(returned);
    if (!(result < 0)) return result;
    throw new VulkanError(this.name, result, enumName(this.context.set.results, result));
  }

  /** Puts the command's name in front of the path of an argument. */
  named(error: unknown): unknown {
    // A driver in JavaScript has named the command already.
    const isNamed = error instanceof CodecError && error.path.startsWith(`${this.command.name}.`);
    return isNamed ? error : errorWithin(this.name, error);
  }

  /** Copies what the driver wrote through an input into the caller's own objects. */
  writeBack(scratch: Scratch, name: string, given: unknown, address: bigint, count = 1): void {
    const param = this.command.params.find((other) => other.name === name) as PointerParam;
    writeBackArgument(scratch, param, given, scratch.offsetOf(address), count);
  }
}
