import { commandSet } from '../../generated/command-set.js';
import type { AnyCodec, Decoded } from '../../generated/index.js';
import { commandsByName } from '../../runtime/call/command-info.js';
import type { CommandName, OrAbsent, OutputsOf } from '../common/names.js';
import type { DeviceFacts } from '../profile/device/facts.js';
import type { ArgsOf, LayerCall, ReturnedCall } from './call.js';
import type { World } from './compiled/world.js';
import type { ValidationFacts } from './facts.js';
import { subjectOf as lastStepOf, type Issue } from './issue.js';

// How to write a rule that the registry cannot express. Each file in rules/ exports a `RuleSet`.

export interface Finding {
  /** A whole sentence, with no full stop. */
  readonly message: string;
  /** From the struct or command. The default is the member or parameter that the id names. */
  readonly path?: string;
  /** The id of another rule that is enforced, where a recorded command broke that one. */
  readonly id?: string;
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
  readonly world: World;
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

/**
 * Rules on what the program has done before a call. They run on every call, where the others are
 * spared one whose arguments they have passed already.
 */
export interface StateRules<Args = unknown, Subject = unknown> {
  readonly commands: readonly string[];
  /** The struct whose name the ids go by, in place of each command's own. */
  readonly owner: string | undefined;
  /** What the checks look at. They are skipped if that is nothing, so it should be quick. */
  subjectOf(args: Args, call: LayerCall): Subject | undefined | false;
  readonly checks: StateChecks<Subject>;
}

/** By the end of their VUID. */
export type StateChecks<Subject> = Readonly<
  Record<`${string}-${number | 'parameter'}`, StateCheck<Subject>>
>;

export type StateCheck<Subject> = (subject: Subject, call: LayerCall) => Verdict;

/** A struct that a call stands for without holding it, as a template does for writes. */
export interface ImpliedStruct {
  readonly struct: AnyCodec;
  readonly value: object;
  /** From the command. */
  readonly path: string;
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
  readonly states?: readonly StateRules[];
  readonly expansions?: readonly {
    readonly commands: readonly string[];
    expand(args: unknown, call: LayerCall): readonly ImpliedStruct[];
  }[];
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
    states: parts.flatMap(({ states = [] }) => states),
    expansions: parts.flatMap(({ expansions = [] }) => expansions),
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
  const commands = canonicalNames(names);
  return commands.length > 0 ? { commands: [{ ...rule, commands }] } : {};
}

/** The same rules for each of these commands, under its own name unless `owner` is given. */
export function stateRules<Name extends OrAbsent<CommandName>, Subject>(
  names: readonly Name[],
  subjectOf: (args: ArgsOf<Name>, call: LayerCall) => Subject | undefined | false,
  checks: NoInfer<StateChecks<Subject>>,
  owner?: string,
): RuleSet {
  const rules = { commands: canonicalNames(names), owner, subjectOf, checks };
  return { states: [rules as StateRules] };
}

/** Has the rules on structs also run on those that a call implies. */
export function expand<Name extends OrAbsent<CommandName>>(
  names: readonly Name[],
  find: (args: ArgsOf<Name>, call: LayerCall) => readonly ImpliedStruct[],
): RuleSet {
  return { expansions: [{ commands: canonicalNames(names), expand: find }] };
}

/** Keeps the objects' state up to date. It sees every return, failures too, after the rules have. */
export function observe<Name extends OrAbsent<CommandName>>(
  names: readonly Name[],
  observer: (args: ArgsOf<Name>, call: ReturnedCall<OutputsOf<Name>>) => void,
): RuleSet {
  return { observers: [{ commands: canonicalNames(names), observe: observer }] };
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
  const findings: Finding[] = [];
  const member = items.length > 0 ? lastStepOf(path) : '';
  for (let index = 0; index < items.length; index++) {
    const message = check(items[index] as T, `${member}[${index}]`, index);
    if (message) findings.push({ path: `${path}[${index}]`, message });
  }
  return findings;
}

export function isBroken(verdict: Verdict): boolean {
  return Array.isArray(verdict) ? verdict.length > 0 : Boolean(verdict);
}

export function findingsOf(verdict: Verdict): Finding[] {
  const items = verdict ? [verdict].flat() : [];
  return items.map((item) => (typeof item === 'string' ? { message: item } : item));
}

/** An older release may have a command only as its extension spelt it. */
function canonicalNames(names: readonly string[]): string[] {
  const found = names.flatMap((name) => canonicalName(name) ?? canonicalName(`${name}KHR`) ?? []);
  return [...new Set(found)];
}

export function canonicalName(command: string): string | undefined {
  return commandsByName(commandSet).get(command)?.name;
}
