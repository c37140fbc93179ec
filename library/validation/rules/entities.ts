import type { CommandName, OrAbsent, StructNamed, ValueName } from '../../common/names.js';
import type { DeviceFacts } from '../../profile/device/facts.js';
import { codecNamed } from '../../profile/device/structs.js';
import type { ArgsOf, LayerCall } from '../call.js';
import type { World } from '../compiled/world.js';
import { canonicalName, combine, type RuleSet, type StructContext, type Verdict } from '../rule.js';

// For rules that a command shares with the struct of its `2` form, and those that look at objects.

type EntityName = OrAbsent<CommandName | ValueName>;
type ValueOf<Name> = Name extends CommandName ? ArgsOf<Name> : StructNamed<Name>;

export type Check<Value> = (value: Value, world: World) => Verdict;

/** Checks by the end of their VUID. */
type Checks<Value> = Readonly<Record<`${string}-${number}`, Check<Value>>>;

/**
 * The same numbered rules on each of these commands and structs that the package has. They go by
 * the name of `owner` if that is given.
 */
export function rulesOn<Name extends EntityName>(
  names: readonly Name[],
  checks: NoInfer<Checks<ValueOf<Name>>>,
  owner?: EntityName,
): RuleSet {
  const rules = Object.entries<Check<never>>(checks);
  return combine(
    ...names.flatMap((name) => rules.map(([end, check]) => ruleOn(name, end, check, owner))),
  );
}

function ruleOn(name: string, end: string, check: Check<never>, owner?: string): RuleSet {
  // An older release has the name only as the extension spelt it.
  const struct = codecNamed(name) ?? codecNamed(`${name}KHR`);
  const command = canonicalName(name) ?? canonicalName(`${name}KHR`);
  const entity = owner ?? struct?.name ?? command ?? name;
  const rule = { id: `VUID-${entity}-${end}`, entity };
  if (struct) {
    const run = (value: never, { world }: StructContext) => check(value, world.reset());
    return { structs: [{ ...rule, struct, check: run }] };
  }
  const before = (args: never, call: LayerCall) => check(args, call.world.reset());
  return command ? { commands: [{ ...rule, commands: [command], before }] } : {};
}

/** The known members of a struct of properties. */
export function propertiesOf<Name extends OrAbsent<ValueName>>(
  gpu: DeviceFacts | undefined,
  struct: Name,
): Partial<StructNamed<Name>> {
  return (gpu?.properties(struct) ?? {}) as Partial<StructNamed<Name>>;
}
