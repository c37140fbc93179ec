import type { Field } from '../parse/registry.js';
import type { Api, ApiHandle } from '../select/api.js';
import { hasDistantParentRules } from './editions.js';
import type { Demand } from './rule.js';

/** The rules that tie handles to the objects they came from. */
export function parentDemands(api: Api, fields: readonly Field[]): Demand[] {
  const handles = fields.filter(({ type }) => api.types.get(type)?.kind === 'handle');
  const inputs = handles.filter(({ pointers, isConst }) => !pointers || isConst);
  const owned = inputs.flatMap(({ name, type }): Demand[] => {
    const ancestors = ancestorsOf(api, type).slice(0, hasDistantParentRules(api) ? undefined : 1);
    const [parent] = ancestors.flatMap(
      (ancestor) => handles.find((other) => other.type === ancestor.name) ?? [],
    );
    return parent ? [{ kind: 'parent', field: name, parent: parent.name }] : [];
  });
  return [...owned, ...commonParent(api, inputs, handles)];
}

function commonParent(api: Api, inputs: readonly Field[], handles: readonly Field[]): Demand[] {
  const lines = inputs
    .map(({ name, type }) => ({
      name,
      ancestors: ancestorsOf(api, type).filter(({ dispatchable }) => dispatchable),
    }))
    .filter(({ ancestors }) => !ancestors.some((a) => handles.some(({ type }) => type === a.name)));
  const shared = lines[0]?.ancestors.find((a) => lines.every((l) => l.ancestors.includes(a)));
  if (!shared || lines.length < 2) return [];
  return [{ kind: 'commonparent', fields: lines.map(({ name }) => name), ancestor: shared.name }];
}

/** Nearest first. */
function ancestorsOf(api: Api, name: string): ApiHandle[] {
  const line = new Set<ApiHandle>();
  for (let type = api.types.get(name); type?.kind === 'handle';) {
    type = api.types.get(type.parents[0] ?? '');
    if (type?.kind !== 'handle' || line.has(type)) break;
    line.add(type);
  }
  return [...line];
}
