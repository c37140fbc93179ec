import { answerer } from '../../../../../library/validation/compiled/answer.js';
import { calculate } from '../../../../../library/validation/compiled/numbers.js';
import {
  isConstant,
  stepsOf,
  type Predicate,
  type Term,
} from '../../../../../runtime/rules/predicate.js';
import type { Hardware } from './hardware.js';
import { COMMANDS, makerOf } from './objects.js';
import { Place } from './places.js';
import { INVALID, scalarsAt, type Wish } from './scalars.js';
import { isUsuallyThere, lengthAt, maxLengthAt } from './scene.js';
import type { Search } from './search.js';
import { solve } from './solver.js';
import { FACT_STAND_INS, READ_ONLY_IF } from './stand-ins.js';
import { bindings, samples } from './usual-samples.js';

export interface Context {
  readonly search: Search;
  readonly hardware: Hardware;
  /** The struct or call that the rule is about. */
  readonly subject: Place;
  readonly indices: Readonly<Record<string, number>>;
}

/** What lies behind a null pointer, or in a struct that is not chained. */
export const ABSENT = Symbol('absent');

/** An array, once its length is chosen. */
export class List {
  readonly place: Place;
  readonly length: number;

  constructor(place: Place, length: number) {
    [this.place, this.length] = [place, length];
  }
}

/**
 * Each value that a term can be given, with the choices for it made while it is yielded: a scalar,
 * a struct's `Place`, a `List`, `null` or `ABSENT`. A term that is unknown has none.
 */
export function* valuesOf(term: Term, at: Context, wish?: Wish): Generator<any> {
  if (typeof term === 'number') return yield term;
  if (isConstant(term)) return yield bindings[term] ?? samples.constant(term);
  if (typeof term === 'string') return yield* along(at.subject, stepsOf(term), at, wish);
  switch (term[0]) {
    case 'member':
      for (const holder of valuesOf(term[1], at)) yield* along(holder, stepsOf(term[2]), at, wish);
      return;
    case 'at':
      for (const index of valuesOf(term[2], at))
        for (const list of index === ABSENT ? [] : valuesOf(term[1], at, () => [Number(index) + 1]))
          yield* along(list, [`[${index}]`], at, wish);
      return;
    case 'index':
      return yield at.indices[term[1]];
    case 'chained':
      for (const head of valuesOf(term[2] ?? '', at))
        yield* head instanceof Place ? contentsOf(head.link(term[1]), at) : [null];
      return;
    case 'outer':
      return yield at.subject.lineage().find(({ type }) => type === term[1]) ?? null;
    case 'createInfo':
      for (const number of valuesOf(term[2], at))
        if (number && number !== ABSENT) yield* createInfoOf(makerOf(term[1], number), at);
      return;
    case 'properties':
      return yield* at.hardware.properties(term[1]);
    case 'sizeof':
      return yield bindings[term[1]].size;
    case 'fact':
      return yield* factsOf(term[1], term[2]!, at, wish);
    case 'orElse':
      for (const value of valuesOf(term[1], at, wish))
        yield* value === ABSENT ? valuesOf(term[2], at, wish) : [value];
      return;
    case 'unless':
      for (const _ of solve(term[1], false, at)) yield* valuesOf(term[2], at, wish);
      return;
    default:
      yield* resultsOf(term, at, wish);
  }
}

/** For each operator, the first operand that gives a result beside a second. */
const INVERSES = { '+': '-', '-': '+', '*': 'ceilDiv', ceilDiv: '*', floorDiv: '*' };

function* resultsOf([operator, a, b]: any, at: Context, wish?: Wish): Generator<any> {
  const undoing = (other: unknown): Wish | undefined =>
    wish && INVERSES[operator]
      ? (now) => wish(now).map((result) => calculate(INVERSES[operator], result, other))
      : wish;
  for (const y of valuesOf(b, at)) {
    for (const x of valuesOf(a, at, undoing(y))) {
      if (operator !== '-' && !operator.endsWith('Div')) hint(b, at, undoing(x));
      const result = calculate(operator, x, y);
      if (result !== undefined) yield result;
    }
  }
}

/** Passes a wish to the choices that a term has been given already. */
export function hint(term: Term, at: Context, wish: Wish | undefined): void {
  if (wish) Array.from(valuesOf(term, at, wish));
}

function* factsOf(name: string, operand: Term, at: Context, wish?: Wish): Generator<any> {
  const standIn = FACT_STAND_INS[name];
  if (standIn) return yield* valuesOf(standIn(operand), at, wish);
  const powers: Wish = (now) => (wish?.(now) ?? []).map((bit) => 2 ** Number(bit));
  const passed = { length: wish, absolute: wish, highestBit: powers }[name];
  for (const value of valuesOf(operand ?? 0, at, passed)) {
    if (value === ABSENT) continue;
    const place = at.hardware.fact(name, value);
    if (place) yield* contentsOf(place, at, wish);
    else if (name === 'length') yield value?.length ?? 0;
    else yield* answersTo(name, value, at);
  }
}

/** What the library says of a format, a number or an extent: those are tables, and not rules. */
export function* answersTo(name: any, operand: unknown, at: Context): Generator<any> {
  const isExtent = operand instanceof Place;
  for (const width of isExtent ? along(operand, ['width'], at) : [0]) {
    const result = answerer(name)({} as never, isExtent ? { ...operand.sample, width } : operand);
    if (result !== undefined) yield result;
  }
}

function* createInfoOf(maker: Place | undefined, at: Context): Generator<any> {
  const createInfo = maker && COMMANDS.get(maker.type)!.createInfo;
  for (const info of createInfo ? along(maker, [createInfo], at) : [])
    yield* info instanceof List ? along(info, ['[0]'], at) : [info];
}

export function* along(from: any, steps: string[], at: Context, wish?: Wish): Generator<any> {
  const [step, ...rest] = steps;
  if (step === undefined) return yield from;
  if (from === null || from === ABSENT) return yield ABSENT;
  let place: Place;
  if (from instanceof List) {
    const index = at.indices[step.slice(1, -1)] ?? Number(step.slice(1, -1));
    if (!(index < from.length)) return;
    place = from.place.element(index);
  } else if (samples.part(from.type, step)) place = from.member(step);
  else return;
  const condition = place.field?.pointers && READ_ONLY_IF[`${from.type}.${step}`];
  for (const _ of from.isUnion ? selecting(place, at) : [0])
    for (const value of contentsOf(place, at, rest.length === 0 ? wish : undefined))
      for (const __ of value && condition ? reading(condition, from, at) : [0])
        yield* rest.length > 0 ? along(value, rest, at, wish) : [value];
}

/** Gives a driver its reason to follow a pointer, if there can be one. */
function* reading(condition: Predicate, holder: Place, at: Context): Generator<void> {
  let isMet = false;
  for (const _ of solve(condition, true, { ...at, subject: holder })) {
    isMet = true;
    yield;
  }
  if (!isMet) yield;
}

function* selecting({ holder: union, field }: Place, at: Context): Generator<void> {
  const selector = union!.field?.selector;
  const wanted = field!.selection?.map((name) => samples.constant(name)) ?? [];
  for (const selected of selector ? along(union!.holder, [selector], at, () => wanted) : [null]) {
    const arm = union!.armFor(selected);
    for (const name of arm ? [arm] : at.search.choose(`${union!.key}:arm`, field!.name, []))
      if (name === field!.name) yield;
  }
}

function* contentsOf(place: Place, at: Context, wish?: Wish): Generator<any> {
  const { key, shape, counter } = place;
  const { search } = at;
  if (place.isLink) for (const isIn of search.either(key, false)) yield isIn ? place : null;
  else if (shape.kind === 'struct') yield place;
  else if (shape.kind === 'chain') yield* chainsOf(place.holder!, at);
  else if (shape.kind === 'scalar' && (place.field?.value || at.hardware.isFixed(place)))
    yield place.sample;
  else if (shape.kind === 'scalar') yield* scalarsAt(search, place, wish);
  else if (shape.kind === 'fixedArray' && !counter) yield new List(place, shape.capacity);
  else if (counter) {
    const mayBeNull = place.field!.optional?.[0] || place.field!.noAutoValidity;
    const counts: Wish = (now) =>
      [...(wish?.(now) ?? []), 1, 2].flatMap((length) =>
        length === INVALID ? [] : calculate('*', length, counter.factor),
      );
    for (const count of scalarsAt(search, counter.place, counts)) {
      const length = Math.floor(Number(count) / counter.factor);
      if (length === 0) yield null;
      else if (length <= maxLengthAt(place))
        for (const isThere of mayBeNull ? search.either(key, isUsuallyThere(place)) : [true])
          yield isThere ? new List(place, length) : null;
    }
  } else {
    for (const isThere of search.either(key, isUsuallyThere(place))) {
      if (!isThere) yield null;
      else if (shape.kind === 'pointer') yield* contentsOf(place.element(), at, wish);
      else yield shape.kind === 'array' ? new List(place, lengthAt(place)) : place;
    }
  }
}

/** An empty chain, or one of a struct. */
function* chainsOf(head: Place, at: Context): Generator<any> {
  const [first] = samples.struct(head.type)!.extendedBy;
  yield* first ? contentsOf(head.link(first), at) : [null];
}
