import { CodecError } from '../../../runtime/codec/codec-error.js';
import { encode } from '../../../runtime/codec/encode.js';
import { wordList } from '../../common/wording.js';
import { catalog, type CatalogEntity, type CatalogField } from './catalog.js';
import {
  beginEntity,
  guardedRead,
  readFields,
  slotOfField,
  type EntityPlace,
} from './entity-checks.js';
import type { InspectedEntity, Inspection } from './inspection.js';
import { inspectValue } from './value-checks.js';

/** Only the arm in use must be valid. `selector` is the member of the outer struct that picks it. */
export function inspectUnion(
  walk: Inspection,
  entity: CatalogEntity,
  given: Readonly<Record<string, unknown>>,
  place: EntityPlace,
  selector?: string,
): Record<string, unknown> {
  const union = beginEntity(entity, place);
  readFields(walk, union, given);
  const all = [...entity.fields.values()];
  const arms = all.filter(({ name }) => union.given[name] !== undefined);
  if (arms.length > 1 && !areOneValue(walk, union, arms)) {
    const [known, found] = [all, arms].map((fields) => fields.map(({ name }) => name));
    const problem = `has ${wordList(found ?? [], 'and')}, but must have just one of ${wordList(known ?? [])}`;
    walk.mistypedAt(entity.name, '', place.path, problem);
    return union.values;
  }

  const { outer } = place;
  const chosen = selector && outer && inspectSelectedArm(walk, union, arms, outer, selector);
  for (const arm of arms.filter((other) => other !== chosen)) {
    const isInUse = arms.length === 1 && !arm.selection;
    const slot = slotOfField(union, arm);
    const where = isInUse ? slot : { ...slot, strictness: 'types' as const };
    union.values[arm.name] = guardedRead(walk, where, () =>
      inspectValue(walk, where, arm.type, union.given[arm.name]),
    );
  }
  return union.values;
}

/** Checks the arm that the selector names, and returns the given arm that stands for it. */
function inspectSelectedArm(
  walk: Inspection,
  union: InspectedEntity,
  arms: readonly CatalogField[],
  holder: InspectedEntity,
  selector: string,
): CatalogField | undefined {
  const isHeld = (name: string) => catalog.constant(name) === (holder.given[selector] ?? 0);
  const arm = [...union.entity.fields.values()].find(({ selection }) => selection?.some(isHeld));
  if (!arm) return undefined;
  const slot = { ...slotOfField(union, arm), owner: holder };

  // Arms of one type are the same bytes, whichever name was used.
  const source = arms.includes(arm)
    ? arm
    : arms.find(({ type }) => JSON.stringify(type) === JSON.stringify(arm.type));
  // An empty union is all zero, its arm's sType too.
  const hasSType = typeof arm.type === 'string' && catalog.codec(arm.type)?.sType !== undefined;
  if (!source && (arms.length > 0 || hasSType)) {
    const found = arms[0]?.name ?? 'nothing';
    const why = `${selector} is ${arm.selection?.find(isHeld)}`;
    walk.broke(slot, 'parameter', `must be given, as ${why}, but the union holds ${found}`);
    return undefined;
  }
  union.values[arm.name] = guardedRead(walk, slot, () =>
    inspectValue(walk, slot, arm.type, source && union.given[source.name]),
  );
  return source;
}

/** Decoding gives every arm, as so many views of the same bytes. */
function areOneValue(walk: Inspection, union: InspectedEntity, arms: readonly CatalogField[]) {
  const codec = catalog.codec(union.entity.name);
  if (!codec || arms.length < union.entity.fields.size) return false;
  try {
    return walk.step(codec.size * arms.length) && Boolean(encode(codec, union.given));
  } catch (error) {
    if (error instanceof CodecError) return false;
    throw error;
  }
}
