import { catalog, innermostType } from '../engine/catalog.js';
import type { Issue } from '../issue.js';

/** What a broken implicit rule leaves in a call that other rules take to be sound. */
export type Hazard = 'pointer' | 'handle';

/** Nothing for wrong numbers, counts and chains, which any rule can read. */
export function worstHazardOf(errors: readonly Issue[]): Hazard | undefined {
  const hazards = errors.map(hazardOf);
  return hazards.includes('pointer') ? 'pointer' : hazards.find(Boolean);
}

function hazardOf({ id }: Issue): Hazard | undefined {
  if (id.endsWith('parent')) return 'handle';
  if (!id.endsWith('-parameter')) return undefined;
  const [, entity = '', member = ''] = id.split('-');
  // The arm of a union goes by the name of the struct that holds it.
  const type = catalog.entity(entity)?.fields.get(member)?.type;
  if (type === undefined || (typeof type !== 'string' && 'pointer' in type)) return 'pointer';
  const [role] = catalog.scalars[innermostType(type) ?? ''] ?? [];
  if (role === 'handle') return 'handle';
  // What is wrong inside a struct that is held by value has an id of its own.
  const isHeldStruct = typeof type === 'string' && catalog.entity(type) !== undefined;
  return role === 'enum' || role === 'flags' || isHeldStruct ? undefined : 'pointer';
}
