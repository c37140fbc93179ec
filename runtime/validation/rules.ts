import type { AnyCodec, Decoded } from '../codec/codec.js';
import type { Driver } from '../call/driver.js';
import type { Issue } from './issue.js';

// How rules that the registry cannot express plug in to `validate` and `withValidation`.

export interface Finding {
  readonly message: string;
  /** From the struct or command. The default is the member or parameter that the id names. */
  readonly path?: string;
  /** Overrides the rule's. */
  readonly severity?: Issue['severity'];
}

/** What is wrong, as a message or as findings. Anything falsy means that the rule holds. */
export type Verdict = string | Finding | readonly (string | Finding)[] | false | undefined;

interface NamedRule {
  /** In full. Build it from the codec's `name`, which is canonical in every registry version. */
  readonly id: string;
  /** The default is `error`. */
  readonly severity?: Issue['severity'];
}

export interface StructRule<Facts, Value = unknown> extends NamedRule {
  readonly struct: AnyCodec;
  /**
   * `value` has its decoded shape, with zeros and counts filled in. A value that has a wrong
   * JavaScript type or holds a raw address is never passed.
   */
  check(value: Value, facts: Facts, place: StructPlace): Verdict;
}

export interface StructPlace {
  /** For an element of a `pNext` chain, the struct that heads the chain. */
  readonly head?: { readonly struct: AnyCodec; readonly value: unknown };
  /** Under `withValidation`, the call that takes or returned the struct. */
  readonly call?: LayerCall;
}

export interface CommandRule<Args = CallValues, Outputs = CallValues> extends NamedRule {
  /** Canonical names. The rule also sees calls through their aliases. */
  readonly commands: readonly string[];
  /** What `listRules` and the issue's link name. The default is the first command. */
  readonly entity?: string;
  /** Runs only if the call breaks no implicit rule, so its handles and pointers are sound. */
  before?(call: LayerCall<Args>): Verdict;
  /** Runs only if the command succeeded. */
  after?(call: ReturnedCall<Args, Outputs>): Verdict;
  /** Runs in place of `after` if the command returned an error. */
  failed?(call: ReturnedCall<Args, Outputs>): Verdict;
}

/** Keeps state up to date. It sees every return, failures too, after the rules have. */
export interface CallObserver<Args = CallValues, Outputs = CallValues> {
  readonly commands: readonly string[];
  observe(call: ReturnedCall<Args, Outputs>): void;
}

/** Gives the layer the facts for a struct that it meets, and for all that the struct holds. */
export interface FactSource<Facts, Value = unknown> {
  readonly struct: AnyCodec;
  facts(value: Value, call: LayerCall): Facts | undefined;
}

export interface RuleSet<Facts> {
  /** The layer runs them on input structs before a call, and on returned ones after it. */
  readonly structs: readonly StructRule<Facts>[];
  readonly commands: readonly CommandRule<unknown, unknown>[];
  readonly observers: readonly CallObserver<unknown, unknown>[];
  readonly factSources: readonly FactSource<Facts>[];
}

/** Decoded parameters, by their C names. */
export type CallValues = Readonly<Record<string, unknown>>;

export interface LayerCall<Args = CallValues> {
  /** The canonical name. */
  readonly command: string;
  /**
   * Every parameter. A null pointer is `null` or `[]`, and a null handle `0n`. Of an output struct,
   * only `sType` and the `sType` of each element of `pNext` mean anything.
   */
  readonly args: Args;
  readonly layer: LayerView;
}

export interface ReturnedCall<Args = CallValues, Outputs = CallValues> extends LayerCall<Args> {
  /** The `VkResult`, or 0 if the command returns none. */
  readonly result: number;
  /** What the driver wrote. Empty after an error; an array is absent if only its count was asked. */
  readonly outputs: Partial<Outputs>;
}

export interface LayerView {
  /** The driver under the layer. Calls to it are neither checked nor tracked. */
  readonly driver: Driver;
  /** The live object of a type such as `VkSurfaceKHR`, if the layer saw it come to be. */
  object(type: string, handle: bigint): TrackedObject | undefined;
  /** One value for each layer and each `create`, made on first use. */
  state<State>(create: (layer: LayerView) => State): State;
}

export interface TrackedObject {
  readonly type: string;
  readonly handle: bigint;
  /** What it was created, allocated or retrieved from: a swapchain's is its device. */
  readonly parent: TrackedObject | undefined;
  /** The live ones. */
  readonly children: ReadonlySet<TrackedObject>;
  /** The command that gave it, and that call's arguments. Shaders and pipelines keep none. */
  readonly command: string;
  readonly args: CallValues;
  /** Its own element of `pCreateInfos`, or else `pCreateInfo` or `pAllocateInfo`. */
  readonly createInfo: unknown;
}

/** The object itself or its nearest ancestor of a type such as `VkInstance`. */
export function ancestorOfType(
  object: TrackedObject | undefined,
  type: string,
): TrackedObject | undefined {
  return !object || object.type === type ? object : ancestorOfType(object.parent, type);
}

/** Types a rule's `value` from its codec. */
export function structRule<C extends AnyCodec, Facts>(
  struct: C,
  rule: Omit<StructRule<Facts, Decoded<C>>, 'struct'>,
): StructRule<Facts> {
  return { struct, ...rule };
}
