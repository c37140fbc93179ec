import { SCOPE_RULE_KINDS } from '../../../../runtime/codec/schema.js';
import type { Layout } from '../../../../generator/layout/index.js';
import { mockDriver } from '../../../runtime/call/mock-driver.js';
import { callRaw } from './raw-call.js';
import { Samples, type Value } from './samples.js';

const STOP = new Error('the call must not reach the driver');

const isOnScope = ({ id }) => SCOPE_RULE_KINDS.some((kind) => id.endsWith(`-${kind}`));

/** A layer over a driver that has every command, and does nothing but hand out new handles. */
export class StubbedLayer {
  readonly vk;
  readonly #driver;
  readonly #c;
  #issues: any[] = [];
  /** The command of a dry run. */
  #stopsAt: string | undefined;
  #nextHandle = 0x100n;

  constructor(vk) {
    const functions = new Proxy(
      {},
      {
        get:
          (_, name: string) =>
          (...words: bigint[]) =>
            this.#serve(name, words),
      },
    );
    const { driver, c } = mockDriver(functions);
    this.vk = vk;
    this.#c = c;
    this.#driver = vk.withValidation(driver, {
      // Its command buffers are never begun. scope.test.ts has those rules.
      onIssue: (issue) => isOnScope(issue) || this.#issues.push(issue),
    });
  }

  /** What the layer says before the driver gets the call, which then changes nothing. */
  issuesOf(command: string, args: Value): any[] {
    [this.#issues, this.#stopsAt] = [[], command];
    try {
      callRaw(this.vk, this.#driver, command, args);
    } catch (error) {
      if (error !== STOP) throw error;
    }
    return this.#issues;
  }

  /** Makes a call that must be valid, and returns the last handle that it gave. */
  make(command: string, args: Value): bigint {
    [this.#issues, this.#stopsAt] = [[], undefined];
    callRaw(this.vk, this.#driver, command, args);
    if (this.#issues.length > 0) throw new this.vk.ValidationError(this.#issues);
    return this.#nextHandle - 1n;
  }

  #serve(name: string, words: bigint[]): number {
    if (name === this.#stopsAt) throw STOP;
    // The layer has a question of its own, whose answer is left blank.
    if (this.#stopsAt) return 0;
    const give = (address: bigint) => this.#c.setU64(address, 0, this.#nextHandle++);
    if (name === 'vkCreatePipelineBinariesKHR') {
      const { offsets } = this.vk.VkPipelineBinaryHandlesInfoKHR;
      give(this.#c.u64(words.at(-1)!, offsets.pPipelineBinaries));
    }
    const { params } = this.vk.commandSet.commands.find((info) => info.name === name);
    params.forEach(({ kind, handle }, index) => {
      if (kind === 'output' && handle) give(words[index]!);
    });
    return 0;
  }
}

/** Samples whose handles are the objects of one instance and one device, made as they are needed. */
export function worldOn(layer: StubbedLayer, layout: Layout): Samples {
  const handles = new Map<string, bigint>();
  const make = (type: string): bigint => {
    if (type === 'VkPipelineBinaryKHR') {
      const args = world.minimal('vkCreatePipelineBinariesKHR');
      return layer.make('vkCreatePipelineBinariesKHR', {
        ...args,
        pBinaries: { pPipelineBinaries: [0n] },
      });
    }
    const isSource = ({ kind, handle }) => kind === 'output' && handle === type;
    const sources = layer.vk.commandSet.commands.filter(({ params }) => params.some(isSource));
    const { name, params } = sources.find((info) => info.name.startsWith('vkCreate')) ?? sources[0];
    const args = world.minimal(name, [params.find(isSource).name]);
    // A primary command buffer would ignore its inheritance info.
    if (type === 'VkCommandBuffer')
      args.pAllocateInfo.level = world.constant('VK_COMMAND_BUFFER_LEVEL_SECONDARY');
    return layer.make(name, args);
  };
  const world = new Samples(layout, (type) => {
    if (!handles.has(type)) handles.set(type, make(type));
    return handles.get(type)!;
  });
  return world;
}
