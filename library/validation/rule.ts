import { commandSet } from '../../generated/command-set.js';
import type { AnyCodec, Decoded } from '../../generated/index.js';
import { commandsByName } from '../../runtime/call/command-info.js';
import type { CommandName, OrAbsent, OutputsOf } from '../common/names.js';
import type { DeviceFacts } from '../profile/device/facts.js';
import type { ArgsOf, LayerCall, ReturnedCall } from './call.js';
import type { ValidationFacts } from './facts.js';
import { subjectOf, type Issue } from './issue.js';

// How to write a rule that the registry cannot express. Each file in rules/ exports a `RuleSet`.

export interface Finding {
  /** A whole sentence, with no full stop. */
  readonly message: string;
  /** From the struct or command. The default is the member or parameter that the id names. */
  readonly path?: string;
  /** Overrides the rule's. */
  readonly severity?: Issue['severity'];
}

/** What is wrong, as a message or as findings. Anything falsy means that the rule holds. */
export type Verdict = string | Finding | readonly (string | Finding)[] | false | undefined;

export interface Rule {
  /** In full. Build it from a codec's `name`, which is canonical in every registry version. */
  readonly id: string;
  /** The struct, command or extension whose reference page has it. */
  readonly entity: string;
  /** The default is `error`. */
  readonly severity?: Issue['severity'];
}

/** What a rule knows of a struct beside its value. */
export type StructContext = ValidationFacts & {
  /** Under `withValidation`, the call that takes or returned the struct. */
  readonly call?: LayerCall;
  /** The physical device of that call, or the one that `validate` was given a profile of. */
  readonly gpu: DeviceFacts | undefined;
  /** For an element of a `pNext` chain, the struct that heads the chain, if it is of this type. */
  readonly head: <C extends AnyCodec>(struct: C) => Decoded<C> | undefined;
};

/**
 * `value` has its decoded shape, with zeros and counts filled in. A value that has a wrong
 * JavaScript type or holds a raw address is never passed.
 */
export type StructCheck<Value> = (value: Value, context: StructContext) => Verdict;

/** `commands` also stands for their aliases. */
export interface CommandRule<Args = unknown, Outputs = unknown> extends Rule {
  readonly commands: readonly string[];
  before?(args: Args, call: LayerCall): Verdict;
  /** Runs only if the command succeeded. */
  after?(args: Args, call: ReturnedCall<Outputs>): Verdict;
  /** Runs in place of `after` if the command returned an error. */
  failed?(args: Args, call: ReturnedCall<Outputs>): Verdict;
}

/** A rule on the facts themselves, such as what a driver says of a surface. */
export interface FactRule extends Rule {
  /** Where in the facts it looks. A finding's own path takes its place. */
  readonly path: string;
  check(facts: ValidationFacts): Verdict;
}

export interface RuleSet {
  /** The layer runs them on input structs before a call, and on returned ones after it. */
  readonly structs?: readonly (Rule & {
    check(value: unknown, context: StructContext): Verdict;
    readonly struct: AnyCodec;
  })[];
  readonly commands?: readonly CommandRule[];
  readonly facts?: readonly FactRule[];
  readonly observers?: readonly {
    readonly commands: readonly string[];
    observe(args: unknown, call: ReturnedCall): void;
  }[];
  readonly factSources?: readonly {
    readonly struct: AnyCodec;
    find(value: unknown, call: LayerCall): ValidationFacts;
  }[];
}

/** Checks by the end of their VUID, such as `'minImageCount-01272'`. */
export type Numbered<Check> = Readonly<Record<`${string}-${number}`, Check>>;

export function combine(...parts: readonly RuleSet[]): Required<RuleSet> {
  return {
    structs: parts.flatMap(({ structs = [] }) => structs),
    commands: parts.flatMap(({ commands = [] }) => commands),
    facts: parts.flatMap(({ facts = [] }) => facts),
    observers: parts.flatMap(({ observers = [] }) => observers),
    factSources: parts.flatMap(({ factSources = [] }) => factSources),
  };
}

/** Numbered rules on a struct. */
export function structRules<C extends AnyCodec>(
  struct: C,
  checks: Numbered<StructCheck<Decoded<C>>>,
): RuleSet {
  return combine(
    ...Object.entries(checks).map(([end, check]) =>
      structRule(struct, { id: `VUID-${struct.name}-${end}`, check }),
    ),
  );
}

/** A rule on a struct, with any id. */
export function structRule<C extends AnyCodec>(
  struct: C,
  rule: Omit<Rule, 'entity'> & { readonly check: StructCheck<Decoded<C>> },
): RuleSet {
  return { structs: [{ ...rule, entity: struct.name, struct }] };
}

/** Numbered rules on a call. They go by the name of `struct` if that is given. */
export function commandRules<Name extends OrAbsent<CommandName>>(
  command: Name,
  checks: Numbered<(args: ArgsOf<Name>, call: LayerCall) => Verdict>,
  struct?: AnyCodec,
): RuleSet {
  const entity = struct?.name ?? canonicalName(command) ?? command;
  return combine(
    ...Object.entries(checks).map(([end, before]) =>
      commandRule([command], { id: `VUID-${entity}-${end}`, entity, before }),
    ),
  );
}

/** A rule on the calls or the results of some commands, with any id. It needs one of them. */
export function commandRule<Name extends OrAbsent<CommandName>>(
  names: readonly Name[],
  rule: Omit<CommandRule<ArgsOf<Name>, OutputsOf<Name>>, 'commands'>,
): RuleSet {
  const commands = names.flatMap((name) => canonicalName(name) ?? []);
  return commands.length > 0 ? { commands: [{ ...rule, commands }] } : {};
}

/** Keeps the objects' state up to date. It sees every return, failures too, after the rules have. */
export function observe<Name extends OrAbsent<CommandName>>(
  names: readonly Name[],
  observer: (args: ArgsOf<Name>, call: ReturnedCall<OutputsOf<Name>>) => void,
): RuleSet {
  const commands = names.flatMap((name) => canonicalName(name) ?? []);
  return { observers: [{ commands, observe: observer }] };
}

/** Has the layer find out the facts for a struct that it meets, and for all that the struct holds. */
export function factsFor<C extends AnyCodec>(
  struct: C,
  find: (value: Decoded<C>, call: LayerCall) => ValidationFacts,
): RuleSet {
  return { factSources: [{ struct, find }] };
}

/** Checks each element of the array at `path`. `name` is the element's, such as `pFences[2]`. */
export function eachOf<T>(
  path: string,
  items: readonly T[],
  check: (item: T, name: string, index: number) => string | false | undefined,
): Finding[] {
  const member = subjectOf(path);
  return items.flatMap((item, index) => {
    const message = check(item, `${member}[${index}]`, index);
    return message ? { path: `${path}[${index}]`, message } : [];
  });
}

export function findingsOf(verdict: Verdict): Finding[] {
  const items = verdict ? [verdict].flat() : [];
  return items.map((item) => (typeof item === 'string' ? { message: item } : item));
}

export function canonicalName(command: string): string | undefined {
  return commandsByName(commandSet).get(command)?.name;
}
