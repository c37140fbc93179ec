import { needsOf } from '../../runtime/rules/needs.js';
import type { Needs } from '../../runtime/rules/vocabulary.js';
import type { ListedRule } from '../enforcement.js';
import { demandText, listText } from '../notation.js';
import { entityOf, isNumbered, plainText } from '../parse/valid-usage.js';
import { rulesOf, type ImplicitRule } from '../rules/index.js';
import type { EnforcedRule } from '../rules/numbered/fit.js';
import { isStruct, type Api } from '../select/api.js';
import { urlOf, type Page, type Sources, type Table } from './page.js';
import { whyNotCompiled } from './refusals.js';

export interface KnownRule {
  readonly id: string;
  readonly implicit?: ImplicitRule;
  readonly compiled?: EnforcedRule;
  readonly wording?: string;
  /** Set if it is enforced. A hand-written rule takes the place of a compiled one. */
  readonly source: ListedRule['source'];
}

/**
 * The rules of an entity, from the registry, the validators and validusage.json together. Of those
 * in validusage.json, only the ones that `wanted` picks are looked for among the compiled.
 */
export function knownRules(
  sources: Sources,
  entity: string,
  wanted: (id: string) => boolean = () => true,
): KnownRule[] {
  const { api, usage, listed = [] } = sources;
  const byId = <T extends { id: string }>(rules: T[]) => new Map(rules.map((r) => [r.id, r]));
  const isOwn = (id: string) => entityOf(id) === entity;
  const implicit = byId(implicitRulesOf(api, entity));
  const compiled = byId(sources.compiled((id) => isOwn(id) && (!usage || wanted(id))));
  const others = byId(listed.filter((rule) => rule.entity === entity || isOwn(rule.id)));
  const published = [...(usage?.rules.keys() ?? [])].filter(isOwn);
  const ids = new Set([...implicit.keys(), ...published, ...others.keys(), ...compiled.keys()]);
  return [...ids].map((id) => {
    const html = usage?.rules.get(id);
    return {
      id,
      implicit: implicit.get(id),
      compiled: compiled.get(id),
      wording: html && plainText(html),
      source:
        others.get(id)?.source ??
        (compiled.has(id) ? 'compiled' : implicit.has(id) ? 'implicit' : undefined),
    };
  });
}

function implicitRulesOf(api: Api, name: string): ImplicitRule[] {
  const type = api.types.get(name);
  const entity = isStruct(type) ? type : api.commands.get(name);
  return entity ? rulesOf(api, entity) : [];
}

export function rulesTable(sources: Sources, entity: string): Table {
  const rules = knownRules(sources, entity);
  return {
    heading: rules.some(({ source }) => source) ? 'Rules (✓ enforced by vkts/validate)' : 'Rules',
    rows: rules.map(({ id, source }) => [`${source ? '✓' : '·'} ${id}`]),
    remarks: rules.map(({ implicit, compiled, wording }) =>
      implicit ? undefined : (wording ?? (compiled && demandText(compiled))),
    ),
  };
}

const NEEDS: Readonly<Record<Needs, string>> = {
  value: 'the arguments alone',
  device: 'the device’s features, extensions, limits or formats',
  object: 'how another object was made, or what the driver answers',
};

const SOURCES = {
  implicit: 'derived from vk.xml',
  compiled: 'compiled from its sentence',
  written: 'written by hand',
} as const;

export function rulePage(sources: Sources, rule: KnownRule): Page {
  const { api, usage } = sources;
  const { id, implicit, compiled, wording } = rule;
  const entity = entityOf(id);
  const isKhronos = id.startsWith('VUID-');
  const url = urlOf(api, entity);
  const hint = `not downloaded: add --registry ${api.version} to get it`;
  return {
    title: id,
    subtitle: !isKhronos ? 'a rule of vkts' : /\d$/.test(id) ? 'numbered rule' : 'implicit rule',
    facts: [
      ['Rule of', [entity]],
      ['Demands', [implicit && demandOf(implicit), compiled && demandText(compiled)]],
      ['Needs', [compiled && NEEDS[needsOf(compiled.predicate)]]],
      ['Wording', [wording ?? (isKhronos && !implicit && !usage && hint)]],
      ['Enforced', [enforcementOf(sources, rule)]],
      ['Severity', [severityOf(rule)]],
      ['Not compiled', [!compiled && isNumbered(id) && whyNotCompiled(sources, id)]],
    ],
    url:
      api.types.has(entity) || api.commands.has(entity)
        ? url + (isKhronos ? `#${id}` : '')
        : undefined,
  };
}

function enforcementOf({ listed }: Sources, { source }: KnownRule): string {
  if (source) return `yes, by vkts/validate: ${SOURCES[source]}`;
  return listed ? 'no' : 'no, unless by a hand-written rule: those are not known for this registry';
}

/** A rule of vkts's own decides its severity as it runs. */
function severityOf({ id, source, compiled }: KnownRule): string | undefined {
  if (!source || !id.startsWith('VUID-')) return undefined;
  return source === 'compiled' && compiled?.doubt ? `a warning. ${compiled.doubt}` : 'an error';
}

function demandOf(rule: ImplicitRule): string {
  switch (rule.kind) {
    case 'sType':
      return 'that sType names this struct';
    case 'pNext':
      return 'that the chain holds only structs that extend this one';
    case 'unique':
      return 'that no struct stands twice in the chain, unless its type allows that';
    case 'parameter':
      return `that ${rule.field} is valid for its type`;
    case 'requiredbitmask':
      return `that ${rule.field} has at least one bit set`;
    case 'zerobitmask':
      return `that ${rule.field} is zero, as its type has no bits yet`;
    case 'arraylength':
      return `that ${rule.field} is above zero`;
    case 'parent':
      return `that ${rule.field} comes from ${rule.parent}`;
    case 'commonparent':
      return `that ${listText(rule.fields)} come from one ${rule.ancestor}`;
    case 'recording':
      return 'that the command buffer is being recorded';
    case 'cmdpool':
    case 'queuetype':
      return `that the queue family has one of ${rule.needs?.join(', ')}`;
    case 'renderpass':
      return `that it is recorded ${rule.needs?.join()} a render pass instance`;
    case 'videocoding':
      return `that it is recorded ${rule.needs?.join()} a video coding scope`;
    case 'suspended':
      return 'that no render pass instance is suspended';
    case 'bufferlevel':
      return `that the command buffer is a ${rule.needs?.join()} one`;
    case 'queuecount':
      return 'that the device has a queue';
  }
}
