import type { Field } from '../parse/registry.js';
import type { RuleFile } from '../parse/rules-json.js';
import {
  isStruct,
  sTypeOf,
  structsOf,
  type Api,
  type ApiCommand,
  type ApiStruct,
} from '../select/api.js';
import { hasImplicitRules } from './editions.js';
import { lengthDemands } from './lengths.js';
import { enforcedRules, type EnforcedRule } from './numbered/fit.js';
import { parentDemands } from './parents.js';
import { ruleOf, type Demand, type ImplicitRule } from './rule.js';
import { scopeDemands } from './scopes.js';
import { valueDemands } from './values.js';

export { RULE_KINDS, SCOPE_RULE_KINDS, type ImplicitRule, type RuleKind } from './rule.js';

/** The implicit VUIDs of every struct, union and command. */
export function implicitRules(api: Api): ImplicitRule[] {
  return [...structsOf(api), ...api.commands.values()].flatMap((item) => rulesOf(api, item));
}

/** The rules that a package enforces. */
export interface Rules {
  /** By the struct, union or command that holds the field which a rule is about. */
  readonly implicit: ReadonlyMap<string, readonly ImplicitRule[]>;
  readonly numbered: readonly EnforcedRule[];
}

/** The rules stage. `reviewed` holds the fingerprints of the compiled rules that may be errors. */
export function deriveRules(api: Api, compiled: RuleFile, reviewed: ReadonlySet<string>): Rules {
  return { implicit: implicitRulesByEntity(api), numbered: enforcedRules(compiled, api, reviewed) };
}

/** An arm's rules are filed under its union, though they go by its holder's name. */
function implicitRulesByEntity(api: Api): Rules['implicit'] {
  const ofStruct = (struct: ApiStruct) => [
    ...rulesOf(api, struct).filter((rule) => !('union' in rule)),
    ...armRulesOf(api, struct),
  ];
  return new Map([
    ...structsOf(api).map((struct) => [struct.name, ofStruct(struct)] as const),
    ...[...api.commands].map(([name, command]) => [name, rulesOf(api, command)] as const),
  ]);
}

/** Narrowing an API changes no entity's rules. */
export function rulesOf(api: Api, entity: ApiStruct | ApiCommand): ImplicitRule[] {
  const whole = api.whole ?? api;
  if (!hasImplicitRules(whole, entity.name)) return [];
  const struct = whole.types.get(entity.name);
  const demands = isStruct(struct)
    ? [...headerDemands(whole, struct), ...fieldDemands(whole, checkedMembers(struct))]
    : 'params' in entity
      ? [...fieldDemands(whole, entity.params), ...scopeDemands(whole, entity)]
      : [];
  return demands.map((demand) => ruleOf(entity.name, demand));
}

/** The rules on a selected union's arms. `rulesOf` gives them again, under each holder's name. */
function armRulesOf(api: Api, union: ApiStruct): ImplicitRule[] {
  const arms = union.members.filter(({ selection }) => selection);
  return arms
    .flatMap((arm) => valueDemands(api.whole ?? api, arm))
    .map((demand) => ruleOf(union.name, demand));
}

function isHeader({ name }: Field): boolean {
  return name === 'sType' || name === 'pNext';
}

/** The arms of a union that has a selector answer to the struct that holds it. */
function checkedMembers({ members, returnedOnly }: ApiStruct): Field[] {
  const isSelected = members.some(({ selection }) => selection);
  return returnedOnly || isSelected ? [] : members.filter((field) => !isHeader(field));
}

function headerDemands(api: Api, struct: ApiStruct): Demand[] {
  const has = (name: string) => struct.members.some((f) => f.name === name && !f.noAutoValidity);
  // Vulkan SC removes the sType of a struct that it keeps, and then no value is the right one.
  const hasSType = has('sType') && api.values.has(sTypeOf(struct) ?? '');
  const demands: Demand[] = hasSType ? [{ kind: 'sType', field: 'sType' }] : [];
  // The chain of a struct that extends another answers to that other's rules.
  if (!has('pNext') || struct.extends?.length) return demands;
  demands.push({ kind: 'pNext', field: 'pNext' });
  if (struct.extendedBy.length > 0) demands.push({ kind: 'unique', field: 'sType' });
  return demands;
}

function fieldDemands(api: Api, fields: readonly Field[]): Demand[] {
  return [
    ...fields.flatMap((field) => valueDemands(api, field)),
    ...lengthDemands(api, fields),
    ...parentDemands(api, fields),
  ];
}
