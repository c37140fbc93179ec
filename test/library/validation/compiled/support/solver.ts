import {
  calculate,
  isMultiple,
  isNumeric,
} from '../../../../../library/validation/compiled/numbers.js';
import {
  stepsOf,
  type Atom,
  type Predicate,
  type Term,
} from '../../../../../runtime/rules/predicate.js';
import { makerOf, NO_OBJECT } from './objects.js';
import type { Place } from './places.js';
import { INVALID, type Wish } from './scalars.js';
import { TRAIT_STAND_INS } from './stand-ins.js';
import { ABSENT, along, answersTo, hint, valuesOf, type Context } from './terms.js';
import { samples } from './usual-samples.js';

type Goal = (truth: boolean) => Iterable<unknown>;

/** Yields each time that it has made choices which give a predicate this truth for certain. */
export function* solve(predicate: Predicate, truth: boolean, at: Context): Generator<void> {
  const goalOf =
    (part: Predicate, where = at): Goal =>
    (wanted) =>
      solve(part, wanted, where);
  switch (predicate[0]) {
    case 'not':
      return yield* solve(predicate[1], !truth, at);
    case 'if': {
      const unmet: Goal = (wanted) => solve(predicate[1], !wanted, at);
      return yield* joined([unmet, goalOf(predicate[2])], true, truth, at);
    }
    case 'and':
    case 'or': {
      const [joint, ...parts] = predicate;
      const goals = parts.map((part) => goalOf(part));
      return yield* joined(goals, joint === 'or', truth, at);
    }
    case 'every':
    case 'some': {
      const [quantity, index, list, body] = predicate;
      for (const elements of valuesOf(list, at)) {
        const goals = Array.from({ length: elements?.length ?? 0 }, (_, i) =>
          goalOf(body, { ...at, indices: { ...at.indices, [index]: i } }),
        );
        yield* joined(goals, quantity === 'some', truth, at);
      }
      return;
    }
    default:
      for (const found of truthsOf(predicate, truth, at)) if (found === truth) yield;
  }
}

/** One `decisive` part settles it. The others are best the opposite, so one change undoes that. */
function* joined(goals: Goal[], decisive: boolean, truth: boolean, at: Context): Generator<void> {
  if (truth !== decisive) return yield* all(goals, truth);
  for (const isAlone of at.search.order(goals.length > 1 ? [true, false] : [false])) {
    for (const goal of at.search.order(goals)) {
      const others = isAlone ? goals.filter((other) => other !== goal) : [];
      for (const _ of goal(truth)) yield* all(others, !truth);
    }
  }
}

function* all([first, ...rest]: Goal[], truth: boolean): Generator<void> {
  if (!first) return yield;
  for (const _ of first(truth)) yield* all(rest, truth);
}

const COMPARE: Record<string, (a: any, b: any) => boolean> = {
  // oxlint-disable-next-line eqeqeq -- a number equals the bigint of its value
  '==': (a, b) => a == b,
  '!=': (a, b) => !COMPARE['==']!(a, b),
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

const around = (value: unknown) => [0, 1, -1].map((step) => calculate('+', value, step));
const bitsOf = (value: any) => BigInt.asUintN(64, BigInt(value));

/** The truth of an atom under each choice. It wishes for values that would make that `truth`. */
function* truthsOf(atom: Atom, truth: boolean, at: Context): Generator<boolean | undefined> {
  const { search, hardware } = at;
  switch (atom[0]) {
    case 'in':
      return yield* relating(
        atom.slice(1),
        at,
        (choices) => (truth ? choices : []),
        (x, choices) => choices.some((choice) => COMPARE['==']!(x, choice)),
      );
    case 'has':
    case 'only': {
      const union = (masks: unknown[]) => masks.map(bitsOf).reduce((a, b) => a | b, 0n);
      const outside = atom[0] === 'only';
      const wished = (masks: unknown[], now: unknown) => {
        if (outside) return [bitsOf(now) & union(masks), ...masks];
        if (!truth) return [bitsOf(now) & ~union(masks)];
        return masks.flatMap((mask) => [bitsOf(now) | bitsOf(mask), mask]);
      };
      return yield* relating(atom.slice(1), at, wished, (x, masks) =>
        outside ? (bitsOf(x) & ~union(masks)) === 0n : (bitsOf(x) & union(masks)) !== 0n,
      );
    }
    case 'multipleOf': {
      const wished = ([factor]: unknown[], now: unknown) => [
        ...around(calculate('*', calculate('ceilDiv', now, factor), factor)),
        ...around(factor),
      ];
      return yield* relating(atom.slice(1), at, wished, (x, [factor]) => isMultiple(x, factor));
    }
    case 'true':
      for (const value of known(atom[1], at)) yield Boolean(value);
      return;
    case 'null':
      for (const value of known(atom[1], at)) yield !value;
      return;
    case 'valid':
      for (const value of known(atom[1], at, truth ? undefined : () => [INVALID]))
        yield isValid(value, atom[2]);
      return;
    case 'is':
      return yield* traitsOf(atom[1], atom[2], truth, at);
    case 'distinct':
      for (const list of valuesOf(atom[2], at, () => [2])) {
        const contexts = Array.from({ length: list?.length ?? 0 }, (_, i) => ({
          ...at,
          indices: { ...at.indices, [atom[1]]: i },
        }));
        for (const values of tuplesOf(contexts.map((inner) => () => known(atom[3], inner))))
          yield new Set(values).size === values.length;
      }
      return;
    case 'dynamic': {
      const states: Term = ['member', ['outer', PIPELINE], 'pDynamicState.pDynamicStates'];
      const isListed: Predicate = ['==', ['at', states, ['index', 'state']], atom[1]];
      for (const _ of solve(['some', 'state', states, isListed], truth, at)) yield truth;
      return;
    }
    case 'feature':
    case 'offered':
    case 'extension':
    case 'version': {
      const [usual, ...others] = hardware.support(atom[0], atom[1]);
      return yield* search.choose(`${atom[0]}:${atom[1]}`, usual, others);
    }
    default: {
      const compare = COMPARE[atom[0]]!;
      yield* relating(
        atom.slice(1),
        at,
        ([y]) => around(y),
        (x, [y]) => compare(x, y),
      );
    }
  }
}

const PIPELINE = 'VkGraphicsPipelineCreateInfo';

/** Tests one term against others. Either side may be the one that has to move. */
function* relating(
  [first, ...others]: readonly Term[],
  at: Context,
  wished: (others: any[], now: unknown) => unknown[],
  test: (first: any, others: any[]) => boolean | undefined,
): Generator<boolean | undefined> {
  for (const ys of tuplesOf(others.map((other) => () => known(other, at)))) {
    let isHinted = false;
    for (const x of known(first!, at, (now) => wished(ys, now))) {
      if (!isHinted && others.length === 1) hint(others[0]!, at, () => around(x));
      isHinted = true;
      yield test(x, ys);
    }
  }
}

function* known(term: Term, at: Context, wish?: Wish): Generator<any> {
  for (const value of valuesOf(term, at, wish))
    if (value !== ABSENT && value !== undefined) yield value;
}

function* tuplesOf([first, ...rest]: (() => Iterable<unknown>)[]): Generator<any[]> {
  if (!first) return yield [];
  for (const value of first()) for (const others of tuplesOf(rest)) yield [value, ...others];
}

function isValid(value: unknown, type: string): boolean {
  const values = samples.valuesOf(type);
  if (!isNumeric(value) || values.length === 0) return Boolean(value) && value !== NO_OBJECT;
  if (samples.layout.api.types.get(type)?.kind === 'enum') return values.includes(BigInt(value));
  return values.reduce((rest, bit) => rest & ~bit, BigInt(value)) === 0n;
}

function* traitsOf(term: Term, trait: string, truth: boolean, at: Context): Generator<boolean> {
  const standIn = TRAIT_STAND_INS[trait];
  for (const value of known(term, at)) {
    const type = typeof value === 'bigint' ? handleTypeOf(term, at) : '';
    if (standIn) for (const _ of solve(standIn(term, type), truth, at)) yield truth;
    else if (!type) yield* answersTo(trait, value, at);
    else if (value) yield* traitsOfObject(makerOf(type, value)!, trait, at);
  }
}

function* traitsOfObject(maker: Place, trait: string, at: Context): Generator<boolean> {
  if (trait === 'customAllocated')
    for (const given of along(maker, ['pAllocator'], at)) yield given !== null;
  else if (trait.endsWith('Pipeline'))
    yield maker.type.toLowerCase().startsWith(`vkcreate${trait.toLowerCase()}`);
  else yield* at.search.either(`${maker.key}:${trait}`, trait === 'bound');
}

/** Of the member that a path ends in, if that is a handle. */
function handleTypeOf(term: Term, at: Context): string {
  if (typeof term === 'object' && term[0] === 'unless') return handleTypeOf(term[2], at);
  const [holder, path] = (typeof term === 'string' ? ['', term] : (term as any).slice(1)) as [
    Term,
    string,
  ];
  const steps = typeof path === 'string' ? stepsOf(path) : [];
  const last = steps.findLastIndex((step) => !step.startsWith('['));
  const [struct] =
    last < 0 ? [] : [...valuesOf(['member', holder, steps.slice(0, last).join('.')], at)];
  const type = struct && samples.part(struct.type, steps[last]!).field.type;
  return samples.layout.api.types.get(type)?.kind === 'handle' ? type : '';
}
