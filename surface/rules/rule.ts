import type { AnyCodec, Decoded } from '../../runtime/codec/codec.js';
import type { Issue } from '../../runtime/validation/issue.js';
import {
  structRule,
  type LayerCall,
  type ReturnedCall,
  type RuleSet,
  type StructPlace,
  type Verdict,
} from '../../runtime/validation/rules.js';
import type { SurfaceProfile } from '../profile.js';

/** What `validate` cannot see in the value itself. A rule whose facts are missing does not fire. */
export interface ValidationFacts {
  /** The surface that a swapchain is for, or that capabilities came from. */
  readonly surface?: SurfaceProfile;
}

/** A rule on what a driver says about a surface, in the form that `checkSurface` runs. */
export interface ProfileRule {
  readonly id: string;
  readonly entity: string;
  readonly severity?: Issue['severity'];
  /** From the profile. A finding's own path takes its place. */
  readonly path: string;
  check(profile: SurfaceProfile): Verdict;
}

/** What one file adds to the rules of a package. */
export type Rules = Partial<RuleSet<ValidationFacts> & { profile: readonly ProfileRule[] }>;

export type ChainedCodec = AnyCodec & { readonly sType: number };

/** Checks by the end of their VUID, such as `'minImageCount-01272'`. */
type Numbered<Check> = Readonly<Record<string, Check>>;

type StructCheck<Value> = (value: Value, surface: SurfaceProfile, place: StructPlace) => Verdict;

export function combine(...parts: readonly Rules[]): Required<Rules> {
  return {
    structs: parts.flatMap(({ structs = [] }) => structs),
    commands: parts.flatMap(({ commands = [] }) => commands),
    observers: parts.flatMap(({ observers = [] }) => observers),
    factSources: parts.flatMap(({ factSources = [] }) => factSources),
    profile: parts.flatMap(({ profile = [] }) => profile),
  };
}

export function onStruct<C extends AnyCodec>(
  struct: C,
  id: string,
  check: StructCheck<Decoded<C>>,
  severity?: Issue['severity'],
): Rules {
  const rule = structRule<C, ValidationFacts>(struct, {
    id,
    severity,
    check: (value, { surface }, place) => check(value, surface ?? {}, place),
  });
  return { structs: [rule] };
}

export function structRules<C extends AnyCodec>(
  struct: C,
  checks: Numbered<StructCheck<Decoded<C>>>,
): Rules {
  return combine(
    ...Object.entries(checks).map(([end, check]) =>
      onStruct(struct, `VUID-${struct.name}-${end}`, check),
    ),
  );
}

/** `entity` is the struct that the rules are named after, if they are not the command's own. */
export function callRules<Args>(
  command: string,
  checks: Numbered<(args: Args, call: LayerCall) => Verdict>,
  entity = command,
): Rules {
  const commands = Object.entries(checks).map(([end, check]) => ({
    id: `VUID-${entity}-${end}`,
    commands: [command],
    entity,
    before: (call: LayerCall) => check(call.args as Args, call),
  }));
  return { commands };
}

export function observe<Args, Outputs = unknown>(
  commands: readonly string[],
  observer: (args: Args, call: ReturnedCall<Readonly<Record<string, unknown>>, Outputs>) => void,
): Rules {
  const run = (call: Parameters<typeof observer>[1]) => observer(call.args as Args, call);
  return { observers: [{ commands, observe: run }] };
}

/** Has the layer find out about the surface whenever it meets `struct`. */
export function surfaceFacts<C extends AnyCodec>(
  struct: C,
  find: (value: Decoded<C>, call: LayerCall) => SurfaceProfile | undefined,
): Rules {
  const facts = (value: Decoded<C>, call: LayerCall) => ({ surface: find(value, call) });
  return { factSources: [{ struct, facts }] };
}

/** The head of the chain that a struct stands in, if it is of the given type. */
export function headOf<C extends AnyCodec>(place: StructPlace, struct: C): Decoded<C> | undefined {
  return place.head?.struct === struct ? (place.head.value as Decoded<C>) : undefined;
}

/** A member of the chained structs that have one, for structs that not every package can import. */
export function chainedMembers<T>(head: { pNext: readonly object[] }, member: string): T[] {
  return head.pNext.flatMap((element) => (member in element ? [Reflect.get(element, member)] : []));
}
