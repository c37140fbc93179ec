import { commandSet } from '../../../../../generated/command-set.js';
import type { Driver } from '../../../../../generated/commands.js';
import * as vk from '../../../../../generated/index.js';
import { featureHoldersOf } from '../../../../../library/validation/compiled/features.js';
import { withValidation, type Issue } from '../../../../../library/validate.js';
import { copyFromDriver, DriverArena } from '../../../../../runtime/call/driver-arena.js';
import type { DriverMemory } from '../../../../../runtime/call/driver.js';
import { callRaw } from '../../support/raw-call.js';
import type { Value } from '../../support/samples.js';
import { COMMANDS, makerOf, NO_OBJECT, type Objects } from './objects.js';
import { once } from './once.js';
import type { Place } from './places.js';
import { namesIn, valueAt, type Scene } from './scene.js';
import { bindings } from './usual-samples.js';

const STOP = new Error('the call must go no further');
const RAW = { commandSet, DriverArena };

/** The number of the memory that resources are bound to. */
const BACKING = 50n;

/** How one object is to be made. */
export interface Order {
  readonly type: string;
  readonly number: bigint;
  readonly command: string;
  readonly args: Value;
  readonly bound: boolean;
  readonly mapped: boolean;
}

/** A driver under vkts's layer, on which scenes are played. */
export class Stage {
  readonly driver: Driver;
  /** The instance, the physical device and the device. */
  readonly given: Record<string, bigint> = {};
  readonly #made = new Map<string, bigint>();
  #issues: Issue[] = [];
  /** The command that is judged, until the driver would get it. */
  #stopsAt: string | undefined;

  constructor(driver: Driver) {
    const lookup: Driver['lookup'] = (name, scope) => {
      const call = driver.lookup(name, scope);
      return (
        call &&
        ((...words) => {
          if (name === this.#stopsAt) throw STOP;
          return call(...words);
        })
      );
    };
    const { memory } = driver;
    const registerCallback = driver.registerCallback.bind(driver);
    const gated = { memory, registerCallback, lookup, forLayer: driver };
    this.driver = withValidation(gated, { onIssue: (issue) => this.#issues.push(issue) });
  }

  /** What vkts says of a call, which then changes nothing. */
  issuesOf(command: string, args: Value): Issue[] | undefined {
    [this.#issues, this.#stopsAt] = [[], command];
    try {
      this.call(command, args);
    } catch (error) {
      if (error === STOP) return this.#issues;
      if (!(error instanceof vk.CodecError)) throw error;
    } finally {
      this.#stopsAt = undefined;
    }
    return undefined;
  }

  /** Gives the first handle that the call wrote, if it writes any. */
  call(command: string, args: Value, driver = this.driver): bigint {
    const { level } = COMMANDS.get(command)!;
    const { VkInstance: instance, VkDevice: device } = this.given;
    const scope = { global: {}, instance: { instance }, device: { instance, device } }[level];
    const { words } = callRaw(RAW, driver, command, args, scope);
    const output = outputOf(command, words, this.driver.memory);
    return output ? wordAt(this.driver.memory, output) : 0n;
  }

  /** The objects of a scene, each made when it is first asked for, if no like one was `made`. */
  objectsOf(scene: Scene, made = this.#made): Objects {
    const met = new Map<string, bigint>();
    const objects: Objects = (type, number) => {
      const maker = makerOf(type, number);
      if (this.given[type] || !maker) return this.given[type] ?? 0n;
      if (!met.has(maker.key)) {
        // An object that is made from itself gets a null handle for that.
        met.set(maker.key, 0n);
        const args = valueAt(maker, scene, objects);
        const [bound = true, mapped = false] = ['bound', 'mapped'].map((trait) =>
          scene.get(`${maker.key}:${trait}`),
        );
        const order = { type, number, command: maker.type, args, bound, mapped };
        const key = JSON.stringify(order, (_, part) =>
          typeof part === 'bigint' ? `${part}` : part,
        );
        met.set(
          maker.key,
          once(made, key, () => this.make(order, objects)),
        );
      }
      return met.get(maker.key)!;
    };
    return objects;
  }

  protected make({ type, number, command, args, bound, mapped }: Order, objects: Objects): bigint {
    const { VkDevice: device } = this.given;
    const kind = type.slice('Vk'.length);
    const destroyer = COMMANDS.get(`vkDestroy${kind}`);
    if (number === NO_OBJECT && !destroyer) return 0xdeadn;
    const handle = this.call(command, args);
    if (bound && (kind === 'Buffer' || kind === 'Image')) {
      const memory = objects('VkDeviceMemory', BACKING);
      this.call(`vkBind${kind}Memory`, { device, [kind.toLowerCase()]: handle, memory });
    }
    if (mapped)
      this.call('vkMapMemory', { device, memory: handle, size: vk.VK_WHOLE_SIZE, ppData: 0n });
    if (number === NO_OBJECT)
      this.call(destroyer!.name, { device, [destroyer!.destroys!]: handle });
    return handle;
  }
}

export function wordAt(memory: DriverMemory, address: bigint): bigint {
  const word = new BigUint64Array(1);
  copyFromDriver(memory, address, new Uint8Array(word.buffer));
  return word[0]!;
}

/** Where a call has its new handles written. */
export function outputOf(
  command: string,
  words: bigint[],
  memory: DriverMemory,
): bigint | undefined {
  const { pPipelineBinaries } = vk.VkPipelineBinaryHandlesInfoKHR.offsets;
  if (command === 'vkCreatePipelineBinariesKHR')
    return wordAt(memory, words.at(-1)! + BigInt(pPipelineBinaries));
  return words[
    COMMANDS.get(command)!.params.findIndex(({ kind, handle }) => kind === 'output' && handle)
  ];
}

/** To the rules on creating a device, a feature or an extension is one that the new device has. */
export function argumentsOf(root: Place, scene: Scene, objects?: Objects): Value {
  const value = valueAt(root, scene, objects);
  const info = root.type === 'vkCreateDevice' ? value.pCreateInfo : value;
  if (root.type === 'vkCreateDevice' || root.type === 'VkDeviceCreateInfo')
    enable(info, namesIn(scene, 'feature:', true), namesIn(scene, 'extension:', true));
  return value;
}

/** Adds to a `VkDeviceCreateInfo`. */
export function enable(info: Value, features: string[], extensions: string[]): Value {
  info.ppEnabledExtensionNames = extensions;
  info.enabledExtensionCount = extensions.length;
  for (const feature of features) {
    const [struct = ''] = featureHoldersOf(feature);
    const { sType } = bindings[struct];
    const chain: Value[] = (info.pNext ??= []);
    if (sType && !chain.some((link) => link.sType === sType)) chain.push({ sType });
    const holder = sType
      ? chain.find((link) => link.sType === sType)!
      : (info.pEnabledFeatures ??= {});
    holder[feature] = true;
  }
  return info;
}
