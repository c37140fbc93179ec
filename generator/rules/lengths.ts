import type { Field } from '../parse/registry.js';
import { isStruct, type Api } from '../select/api.js';
import type { Demand } from './rule.js';

/** A count that a `len` names must not be zero, unless it is optional. */
export function lengthDemands(api: Api, fields: readonly Field[]): Demand[] {
  const lengths = new Set(fields.flatMap(({ len = [] }) => len));
  return [...lengths].flatMap((length): Demand[] => {
    const [name, member] = length.split('->');
    const count = fields.find((field) => field.name === name);
    if (!count || count.optional || count.deprecated === 'unused') return [];
    if (member === undefined) return [{ kind: 'arraylength', field: count.name }];

    const holder = api.types.get(count.type);
    const inner = isStruct(holder) && holder.members.find((field) => field.name === member);
    return inner && !inner.optional ? [{ kind: 'arraylength', field: `${name}::${member}` }] : [];
  });
}
