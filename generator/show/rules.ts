import { listText } from '../notation.js';
import { entityOf, plainText } from '../parse/valid-usage.js';
import { rulesOf, type ImplicitRule } from '../rules/index.js';
import { isStruct, type Api } from '../select/api.js';
import { urlOf, type Page, type Sources, type Table } from './page.js';

export interface KnownRule {
  readonly id: string;
  readonly implicit?: ImplicitRule;
  readonly wording?: string;
  readonly isEnforced: boolean;
}

/** The rules of an entity, from the registry, the validators and validusage.json together. */
export function knownRules({ api, usage, enforced = [] }: Sources, entity: string): KnownRule[] {
  const implicit = new Map(implicitRulesOf(api, entity).map((rule) => [rule.id, rule]));
  const checked = new Set(
    enforced
      .filter((rule) => rule.entity === entity || entityOf(rule.id) === entity)
      .map(({ id }) => id),
  );
  const published = [...(usage?.rules.keys() ?? [])].filter((id) => entityOf(id) === entity);
  return [...new Set([...implicit.keys(), ...published, ...checked])].map((id) => {
    const html = usage?.rules.get(id);
    return {
      id,
      implicit: implicit.get(id),
      wording: html && plainText(html),
      isEnforced: checked.has(id),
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
    heading: rules.some(({ isEnforced }) => isEnforced)
      ? 'Rules (✓ enforced by vkts/validate)'
      : 'Rules',
    rows: rules.map(({ id, isEnforced }) => [`${isEnforced ? '✓' : '·'} ${id}`]),
    remarks: rules.map(({ implicit, wording }) => (implicit ? undefined : wording)),
  };
}

export function rulePage({ api, usage, enforced }: Sources, rule: KnownRule): Page {
  const { id, implicit, wording, isEnforced } = rule;
  const entity = entityOf(id);
  const isKhronos = id.startsWith('VUID-');
  const url = urlOf(api, entity);
  const hint = `not downloaded: add --registry ${api.version} to get it`;
  return {
    title: id,
    subtitle: !isKhronos ? 'a rule of vkts' : /\d$/.test(id) ? 'numbered rule' : 'implicit rule',
    facts: [
      ['Rule of', [entity]],
      ['Demands', [implicit && demandOf(implicit)]],
      ['Wording', [wording ?? (isKhronos && !implicit && !usage && hint)]],
      ['Enforced', [enforced && (isEnforced ? 'yes, by vkts/validate' : 'no')]],
    ],
    url:
      api.types.has(entity) || api.commands.has(entity)
        ? url + (isKhronos ? `#${id}` : '')
        : undefined,
  };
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
  }
}
