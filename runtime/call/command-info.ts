import type { ChainTable } from '../codec/chains.js';
import type { AnyCodec, ElementCodec } from '../codec/codec.js';
import type { EnumObject } from '../codec/enums.js';
import type { DriverFunction, DriverMemory, Signature, WordType } from './driver.js';
import type { WrapperHost } from './wrappers/wrapper-host.js';

// What the registry says of a command, as data. Callers encode by it, and drivers decode by it.

export type CommandLevel = 'global' | 'instance' | 'device';

/** A command or a callback. */
export interface FunctionInfo {
  readonly name: string;
  readonly params: readonly ParamInfo[];
  readonly returns?: WordType;
}

export interface CommandInfo extends FunctionInfo {
  readonly level: CommandLevel;
  readonly providers: readonly string[];
  /** Its other names, each with its own providers. */
  readonly aliases?: Readonly<Record<string, readonly string[]>>;
  /** A physical device has it only if it has one of these device extensions. */
  readonly deviceExtensions?: readonly string[];
  /** Both are set exactly when it returns a `VkResult`. */
  readonly successCodes?: readonly number[];
  readonly errorCodes?: readonly number[];
  /** Its wrapper returns the `VkResult`, as success has more than one meaning. */
  readonly givesResult?: true;
  /** The parameter that describes the objects which it creates, or is an array with one for each. */
  readonly createInfo?: string;
  /** The parameter whose handles it destroys. */
  readonly destroys?: string;
  /** Makes a wrapper in straight-line code, for a command that a frame calls. */
  readonly wrap?: (command: WrapperHost, call: DriverFunction) => (...args: Argument[]) => unknown;
}

/** Not checked yet, so it may be anything. Once it is written, a wrapper may look at its members. */
type Argument = Readonly<Record<string, unknown>> | undefined;

export type ParamInfo = ValueParam | StringParam | PointerParam;

interface Param {
  readonly name: string;
  /** Which argument of the wrapper supplies it. For an output, that is the chain to fill. */
  readonly arg?: number;
  /** It may be left out, which gives zero or null. */
  readonly optional?: true;
  /** The type of the handle, or handles, that it holds. */
  readonly handle?: string;
}

/** With no `arg`, it is the count of the input arrays that name it. */
export interface ValueParam extends Param {
  readonly kind: 'value';
  readonly type: WordType;
  /** A `void*` of no stated length: a typed array may stand for its own address. */
  readonly isData?: true;
}

export interface StringParam extends Param {
  readonly kind: 'string';
}

/** `count` is the in-and-out count of a two-call enumeration. */
export interface PointerParam extends Param {
  readonly kind: 'input' | 'output' | 'count';
  readonly element: ElementCodec;
  /** Absent when it points to one element. */
  readonly length?: ParamLength;
  /** What its address must be a multiple of, where that is more than its element needs. */
  readonly align?: number;
  /** The parameter that holds the distance between elements. */
  readonly stride?: string;
  /** Each element points to an array, as long as this member of the same element of `param`. */
  readonly innerLength?: { readonly param: string; readonly member: string };
  /** Members of an input, at any depth, that the driver writes to. */
  readonly written?: readonly string[];
}

export type ParamLength =
  | number
  | {
      readonly param: string;
      /** For `pInfo->count`. */
      readonly member?: string;
      /** Where the length is not the value itself. */
      readonly scale?: (value: number) => number;
    };

/** An array inside an output struct: the driver gives its count, then fills what the caller gives. */
export interface FilledArray {
  readonly member: string;
  readonly count: string;
  readonly element: ElementCodec;
}

type Wrapper = (...args: never[]) => unknown;

/** Builds a command's wrapper on the plain one, where the registry leaves out how to call it. */
export type CommandAdapter = (plain: Wrapper, memory: DriverMemory) => Wrapper;

/** All that a generated package tells the runtime about its commands. */
export interface CommandSet {
  readonly commands: readonly CommandInfo[];
  readonly chainedStruct: ChainTable;
  /** By the name of the struct. */
  readonly filledArrays: Readonly<Record<string, readonly FilledArray[]>>;
  /** By the name of the command. */
  readonly adapters: Readonly<Record<string, CommandAdapter>>;
  /** `VkResult`. */
  readonly results: EnumObject<number>;
  /** `VK_WHOLE_SIZE`. */
  readonly wholeSize: bigint;
}

const indexes = /* @__PURE__ */ new WeakMap<CommandSet, Map<string, CommandInfo>>();

/** Every command, under its own name and each of its aliases. */
export function commandsByName(set: CommandSet): ReadonlyMap<string, CommandInfo> {
  let index = indexes.get(set);
  if (!index) {
    index = new Map();
    for (const command of set.commands) {
      for (const name of namesOfCommand(command)) index.set(name, command);
    }
    indexes.set(set, index);
  }
  return index;
}

export function namesOfCommand({ name, aliases = {} }: CommandInfo): string[] {
  return [name, ...Object.keys(aliases)];
}

export function signatureOf({ params, returns }: FunctionInfo): Signature {
  return { params: params.map((p) => (p.kind === 'value' ? p.type : 'pointer')), returns };
}

export function isStructCodec(element: ElementCodec): element is AnyCodec {
  return 'offsets' in element;
}

/** The parameter that a length reads, if it reads one. */
export function lengthParamOf(param: ParamInfo): string | undefined {
  return 'length' in param && typeof param.length === 'object' ? param.length.param : undefined;
}
