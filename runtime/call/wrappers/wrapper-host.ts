import { Block } from './block.js';
import type { CallbackPool } from '../callbacks/callback-pool.js';
import { namedError, resultError } from '../command-errors.js';
import type { CommandInfo, PointerParam } from '../command-info.js';
import type { DriverContext } from '../driver-context.js';
import type { Word } from '../driver.js';
import type { Scratch } from '../scratch.js';
import { writeBackArgument } from '../write-back.js';

const blocks = /* @__PURE__ */ new WeakMap<DriverContext, Block>();

/** What a generated wrapper needs besides the driver's function. */
export class WrapperHost {
  // These are not `#private`, whose longer bytecode would keep V8 from inlining the methods.
  private readonly context: DriverContext;
  private readonly pool: CallbackPool;
  private readonly block: Block;
  private readonly command: CommandInfo;
  /** The name that the program called, which may be an alias. */
  private readonly name: string;

  constructor(context: DriverContext, command: CommandInfo, name: string) {
    this.context = context;
    this.pool = context.pool;
    this.block = blocks.get(context) ?? new Block(context);
    blocks.set(context, this.block);
    this.command = command;
    this.name = name;
  }

  /** Memory that is this call's alone until `leave`, even if a callback makes another. */
  enter(): Block {
    const block = this.block.isInUse ? this.innermostBlock() : this.block;
    block.isInUse = true;
    return block;
  }

  leave(block: Block): void {
    block.release();
    this.pool.afterCommand();
  }

  finish(): void {
    this.pool.afterCommand();
  }

  /** Returns a success code, and throws an error code. */
  check(returned: Word | void): number {
    const result = Number(returned);
    if (!(result < 0)) return result;
    throw resultError(this.context.set, this.name, result);
  }

  named(error: unknown): unknown {
    return namedError(this.command, this.name, error);
  }

  /** Copies what the driver wrote through an input into the caller's own objects. */
  writeBack(scratch: Scratch, name: string, given: unknown, address: bigint, count = 1): void {
    const param = this.command.params.find((other) => other.name === name) as PointerParam;
    writeBackArgument(scratch, param, given, scratch.offsetOf(address), count);
  }

  private innermostBlock(): Block {
    let { block } = this;
    while (block.isInUse) block = block.inner ??= new Block(this.context);
    return block;
  }
}
