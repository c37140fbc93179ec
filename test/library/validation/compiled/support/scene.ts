import type { Value } from '../../support/samples.js';
import type { Objects } from './objects.js';
import type { Place } from './places.js';
import { samples } from './usual-samples.js';

/**
 * What a search chose, by key: a scalar's value, whether a pointer or a link is there, a union's
 * arm, or a fact such as `feature:wideLines`. All else is as in the samples.
 */
export type Scene = ReadonlyMap<string, any>;

export function maxLengthAt({ shape }: Place): number {
  return shape.kind === 'bytes' ? 2 ** 17 : 300;
}

/** The names that a scene gives a value under a prefix, such as `feature:`. */
export function namesIn(scene: Scene, prefix: string, value: boolean): string[] {
  return [...scene]
    .filter(([key, chosen]) => key.startsWith(prefix) && chosen === value)
    .map(([key]) => key.slice(prefix.length));
}

/** Whether a pointer is not null, if nothing was chosen. */
export function isUsuallyThere({ sample, field, counter }: Place): boolean {
  return (
    sample != null || (counter !== undefined && (!field!.optional?.[0] || !!field!.noAutoValidity))
  );
}

export function valueAt(place: Place, scene: Scene, handleOf: Objects = (_, n) => n): any {
  const { key, shape, sample, counter } = place;
  const inner = (other: Place) => valueAt(other, scene, handleOf);
  if (shape.kind === 'struct') return structAt(place, scene, inner);
  if (shape.kind === 'scalar') {
    const value = scene.get(key) ?? sample;
    return shape.role === 'handle' && value ? handleOf(shape.type, value) : value;
  }
  if (shape.kind === 'chars') return sample;
  if (shape.kind !== 'fixedArray' && !(scene.get(key) ?? isUsuallyThere(place))) return undefined;
  if (shape.kind === 'string') return sample ?? 'a';
  if (shape.kind === 'pointer') return inner(place.element());
  const length = counter ? Number(inner(counter.place) ?? 0) / counter.factor : lengthAt(place);
  if (length > maxLengthAt(place)) throw new RangeError(`${key} is too long`);
  if (shape.kind === 'bytes') return length > 0 ? new Uint8Array(length) : undefined;
  const elements = Array.from({ length }, (_, index) => inner(place.element(index)));
  return length > 0 ? elements : undefined;
}

/** Of an array that has no count of its own. */
export function lengthAt({ sample, shape, field }: Place): number {
  return (sample ?? samples.of(shape, field!)).length;
}

function structAt(place: Place, scene: Scene, inner: (place: Place) => unknown): Value {
  const value: Value = {};
  const parts = samples.parts.get(place.type)!;
  if (place.isUnion) {
    const selector = place.field?.selector;
    const selected = selector && (inner(place.holder!.member(selector)) ?? 0);
    const arm = place.armFor(selected) ?? scene.get(`${place.key}:arm`);
    if (!arm) return value;
    const held = place.member(arm);
    return {
      [arm]: inner(held) ?? (scene.has(held.key) ? null : samples.of(held.shape, held.field!)),
    };
  }
  for (const { field, shape } of parts) {
    const member = shape.kind === 'chain' ? chainAt(place, scene) : place.member(field.name);
    const content = Array.isArray(member) ? member.map(inner) : inner(member);
    if (content !== undefined) value[field.name] = content;
  }
  return value;
}

function chainAt(head: Place, scene: Scene): Place[] {
  const chosen = namesIn(scene, `${head.key}<`, true).flatMap(
    (rest) => /^(\w+)>$/.exec(rest)?.[1] ?? [],
  );
  const direct = samples.struct(head.type)!.extendedBy;
  // One that extends another link needs that in the chain too.
  const bases = chosen
    .filter((type) => !direct.includes(type))
    .flatMap(
      (type) => direct.find((base) => samples.struct(base)!.extendedBy.includes(type)) ?? [],
    );
  return [...new Set([...bases, ...chosen])].map((type) => head.link(type));
}
