import { nearestName } from '../../../runtime/values/spelling.js';
import { wordList } from '../../common/wording.js';
import { impliedCountOf, impliedCountOfChain } from './array-checks.js';
import { catalog, type CatalogEntity, type CatalogField } from './catalog.js';
import { isKnownToBeUsed, isScreened } from './in-use.js';
import {
  isPlainRecord,
  type InspectedEntity,
  type InspectedSlot,
  type Inspection,
} from './inspection.js';
import { inspectValue } from './value-checks.js';

export interface EntityPlace extends Pick<InspectedEntity, 'path' | 'strictness' | 'outer'> {
  readonly isChained?: boolean;
  /** Parameters that are taken as they are given. */
  readonly skipped?: ReadonlySet<string>;
}

type Given = Readonly<Record<string, unknown>>;

/** Real structs nest about ten deep. */
export const MAX_NESTING = 64;
export const MAX_KEY_LENGTH = 100;

/** Checks a struct, or the arguments of a call, and returns it as it would decode. */
export function inspectStruct(
  walk: Inspection,
  entity: CatalogEntity,
  given: Given,
  place: EntityPlace,
): Record<string, unknown> {
  const owner = beginEntity(entity, place);
  if (walk.open.has(given) || walk.open.size >= MAX_NESTING) {
    const problem = `holds itself, or lies more than ${MAX_NESTING} structs deep`;
    walk.mistypedAt(entity.name, '', place.path, problem);
    return owner.values;
  }
  const gaps = walk.gaps;
  walk.open.add(given);
  readFields(walk, owner, given);
  fillDefaults(walk, owner);

  // Whether the driver reads an unchecked member may depend on all the others.
  for (const isUnchecked of [false, true]) {
    for (const field of entity.fields.values()) {
      if (place.skipped?.has(field.name)) owner.values[field.name] = owner.given[field.name];
      else if (field.marks.has('unchecked') === isUnchecked) inspectField(walk, owner, field);
    }
  }
  for (const field of entity.fields.values()) checkCount(walk, owner, field);
  walk.open.delete(given);

  if (owner.handles.length > 0) walk.onHandles?.(owner);
  owner.isComplete = walk.gaps === gaps;
  walk.finished.push(owner);
  return owner.values;
}

export function beginEntity(entity: CatalogEntity, place: EntityPlace): InspectedEntity {
  const { path, strictness, outer, isChained = false } = place;
  const [given, values, handles] = [{}, {}, []];
  const chain = undefined;
  return {
    entity,
    path,
    strictness,
    outer,
    isChained,
    given,
    values,
    chain,
    handles,
    isComplete: false,
  };
}

export function slotOfField(owner: InspectedEntity, field: CatalogField): InspectedSlot {
  const path = `${owner.path}.${field.name}`;
  return {
    owner,
    field,
    path,
    strictness: owner.strictness,
    isOptional: field.marks.has('optional'),
  };
}

/** Copies the members once, as a getter may throw or give something new each time. */
export function readFields(walk: Inspection, owner: InspectedEntity, given: Given): void {
  const { name, fields } = owner.entity;
  let member = '';
  try {
    const keys = ArrayBuffer.isView(given) ? [] : Object.keys(given);
    for (member of fields.keys()) owner.given[member] = given[member];
    for (const key of keys) {
      if (fields.has(key) || !walk.step()) continue;
      member = key.slice(0, MAX_KEY_LENGTH);
      walk.mistypedAt(name, member, `${owner.path}.${member}`, notAMember(owner.entity, member));
    }
    if (ArrayBuffer.isView(given)) {
      walk.mistypedAt(name, '', owner.path, `is a typed array, but must be a ${name}`);
    }
  } catch {
    walk.mistypedAt(name, member, member ? `${owner.path}.${member}` : owner.path, UNREADABLE);
  }
}

/** The problem with a key that the struct lacks. */
export function notAMember({ name, fields }: CatalogEntity, key: string): string {
  const meant = nearestName(key, fields.keys());
  const hint = meant
    ? `Did you mean ${meant}?`
    : `Its members are ${wordList([...fields.keys()], 'and')}.`;
  return `is not a member of ${name}. ${hint}`;
}

export const UNREADABLE = 'throws when it is read';

/** Runs `inspect`, which may meet a getter or a proxy that throws. */
export function guardedRead<T>(
  walk: Inspection,
  slot: InspectedSlot,
  inspect: () => T,
): T | undefined {
  try {
    return inspect();
  } catch {
    walk.mistyped(slot, UNREADABLE);
    return undefined;
  }
}

/** `sType` and the counts, as the encoder fills them in. */
function fillDefaults(walk: Inspection, owner: InspectedEntity): void {
  const { entity, given } = owner;
  const sType = catalog.codec(entity.name)?.sType;
  if (sType !== undefined) given.sType ??= sType;
  let implied: Map<string, number> | undefined;
  for (const field of entity.fields.values()) {
    const { name, type } = field;
    if (typeof type === 'string' || !('array' in type) || typeof type.length !== 'string') continue;
    if (given[type.length] != null) continue;
    const count = guardedRead(walk, slotOfField(owner, field), () =>
      Math.ceil(impliedCountOf(type, given[name])),
    );
    implied ??= new Map();
    implied.set(type.length, Math.max(count || 0, implied.get(type.length) ?? 0));
  }
  for (const [name, count] of implied ?? []) {
    // A command's count may be a pointer, which nothing fills in.
    const field = entity.fields.get(name);
    if (typeof field?.type !== 'string') continue;
    const isFromChain = count === 0 && field.marks.has('countsChain');
    given[name] = isFromChain
      ? guardedRead(walk, slotOfField(owner, field), () => impliedCountOfChain(entity, given.pNext))
      : count;
  }
}

function inspectField(walk: Inspection, owner: InspectedEntity, field: CatalogField): void {
  const slot = slotOfField(owner, field);
  owner.values[field.name] = guardedRead(walk, slot, () => {
    // The head of a chain walks all of it.
    if (field.type === 'chain' && owner.isChained) return [];
    const mayBeIgnored =
      field.marks.has('unchecked') &&
      owner.strictness !== 'returned' &&
      !(walk.holdsOnlyUsedPointers && isScreened(owner, field)) &&
      !isKnownToBeUsed(owner, field.name);
    const where = mayBeIgnored ? { ...slot, strictness: 'types' as const } : slot;
    return inspectValue(walk, where, field.type, owner.given[field.name]);
  });
}

function checkCount(walk: Inspection, owner: InspectedEntity, field: CatalogField): void {
  const { name, marks, countMember, unlessNull } = field;
  const value = owner.values[name];
  const problem = 'is 0, but must be at least 1';
  if (countMember && isPlainRecord(value) && value[countMember] === 0) {
    const path = `${owner.path}.${name}.${countMember}`;
    if (owner.strictness === 'all')
      walk.violated(owner, [`${name}::${countMember}`, 'arraylength'], path, problem);
  }
  if (!marks.has('arraylength') || (value !== 0 && value !== 0n)) return;
  const isExcused = unlessNull?.every((array) => !owner.given[array]);
  // An array of the wrong type counts as none, and has been reported.
  const isMistyped = [...owner.entity.fields.values()].some(
    ({ name: other, type }) =>
      typeof type !== 'string' && 'array' in type && type.length === name && !owner.values[other],
  );
  if (!isExcused && !isMistyped) walk.broke(slotOfField(owner, field), 'arraylength', problem);
}
