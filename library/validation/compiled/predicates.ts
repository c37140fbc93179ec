import { isConstant } from '../../../runtime/rules/predicate.js';
import type { Atom, Comparison, Predicate, Term } from '../../../runtime/rules/predicate.js';
import { enumName } from '../../../runtime/codec/enums.js';
import { extensionInfo } from '../../common/optional.js';
import { hasAny } from '../../profile/device/structs.js';
import { catalog } from '../engine/catalog.js';
import { answerer } from './answer.js';
import { isMultiple, isNumeric, sharesBits, type Numeric } from './numbers.js';
import { deviceBeingCreated, isDynamic, type Subject } from './subject.js';
import { constantOf, eachValue, isKnown, listOf, readerOf } from './terms.js';

/** Gives `undefined` where the answer is not known. */
export type Test = (subject: Subject) => boolean | undefined;

const COMPARE: Readonly<Record<Comparison, (a: Numeric, b: Numeric) => boolean>> = {
  '==': areEqual,
  '!=': (a, b) => !areEqual(a, b),
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

/** Turns a predicate into closures. */
export function testOf(predicate: Predicate): Test {
  switch (predicate[0]) {
    case 'not':
      return negation(testOf(predicate[1]));
    case 'and':
    case 'or':
      return junction(predicate.slice(1) as Predicate[], predicate[0] === 'or');
    case 'if':
      return implication(predicate[1], predicate[2]);
    case 'every':
    case 'some':
      return quantifier(predicate[1], predicate[2], predicate[3], predicate[0] === 'some');
    default:
      return atomTest(predicate);
  }
}

function negation(test: Test): Test {
  return (subject) => {
    const holds = test(subject);
    return holds === undefined ? undefined : !holds;
  };
}

/** One `decisive` answer settles it, whatever else is unknown. A part is built when it is reached. */
function junction(parts: readonly Predicate[], decisive: boolean): Test {
  const tests: Test[] = [];
  return (subject) => {
    let whole: boolean | undefined = !decisive;
    for (let index = 0; index < parts.length; index++) {
      const holds = (tests[index] ??= testOf(parts[index] as Predicate))(subject);
      if (holds === decisive) return decisive;
      if (holds === undefined) whole = undefined;
    }
    return whole;
  };
}

function implication(condition: Predicate, demand: Predicate): Test {
  const applies = testOf(condition);
  let isMet: Test | undefined;
  return (subject) => {
    const holds = applies(subject);
    if (holds === false) return true;
    const met = (isMet ??= testOf(demand))(subject);
    return met || (holds ? met : undefined);
  };
}

function quantifier(index: string, term: Term, body: Predicate, decisive: boolean): Test {
  const list = readerOf(term);
  let test: Test | undefined;
  return (subject) => {
    const length = listOf(list(subject))?.length;
    if (length === undefined) return undefined;
    const outer = subject.indices[index] ?? 0;
    let whole: boolean | undefined = !decisive;
    for (let at = 0; at < length && whole !== decisive; at++) {
      subject.indices[index] = at;
      const holds = (test ??= testOf(body))(subject);
      if (holds !== !decisive) whole = holds;
    }
    subject.indices[index] = outer;
    return whole;
  };
}

/** Whether a term matches any of some others. Where all of those are constants, it is read once. */
function anyOf(term: Term, others: readonly Term[], kind: '==' | 'has'): Test {
  const values = others.map((other) => (isConstant(other) ? constantOf(other) : undefined));
  const matches = kind === '==' ? areEqual : sharesBits;
  if (!values.every(isNumeric)) {
    const parts = others.map((other) => [kind, term, other] as Predicate);
    return others.length > 1 ? junction(parts, true) : ofNumbers(term, others[0] ?? 0, matches);
  }
  const choices = kind === 'has' && values.length > 1 ? [union(values)] : values;
  const read = readerOf(term);
  return (subject) => {
    const value = read(subject);
    if (!(kind === 'has' ? isNumeric(value) : isKnown(value))) return undefined;
    for (let index = 0; index < choices.length; index++) {
      if (matches(value as Numeric, choices[index] as Numeric)) return true;
    }
    return false;
  };
}

function union(bits: readonly Numeric[]): Numeric {
  return bits.reduce((all, bit) =>
    typeof all === 'number' && typeof bit === 'number'
      ? (all | bit) >>> 0
      : BigInt(all) | BigInt(bit),
  );
}

function atomTest(atom: Atom): Test {
  switch (atom[0]) {
    case 'in':
      return atom.length > 3
        ? anyOf(atom[1], atom.slice(2) as Term[], '==')
        : atomTest(['==', atom[1], atom[2] ?? 0]);
    case 'has':
      return anyOf(atom[1], atom.slice(2) as Term[], 'has');
    case 'only': {
      const masks = atom.slice(1).map(readerOf);
      return (subject) => {
        const values = masks.map((mask) => mask(subject));
        if (!values.every(isNumeric)) return undefined;
        return values.map(BigInt).reduce((rest, allowed) => rest & ~allowed) === 0n;
      };
    }
    case 'multipleOf':
      return ofNumbers(atom[1], atom[2], isMultiple);
    case 'true':
      return ofValue(atom[1], Boolean);
    case 'null':
      return ofValue(atom[1], isNull);
    case 'valid':
      return ofValue(atom[1], (value, subject) => isValid(value, atom[2], subject));
    case 'is': {
      const answer = answerer(atom[2]);
      return ofValue(atom[1], (value, { world }) => answer(world, value) as boolean | undefined);
    }
    case 'distinct': {
      const [list, term] = [readerOf(atom[2]), readerOf(atom[3])];
      return (subject) => {
        const values = eachValue(subject, atom[1], list, term);
        return values?.every(isKnown) ? new Set(values).size === values.length : undefined;
      };
    }
    case 'feature':
      return (subject) =>
        deviceBeingCreated(subject)?.features.names?.has(atom[1]) ??
        subject.world.hasFeature(atom[1]);
    case 'offered':
      return ({ world }) => world.offersFeature(atom[1]);
    case 'extension': {
      const isOfInstance = extensionInfo(atom[1])?.scope === 'instance';
      return (subject) =>
        (isOfInstance ? undefined : deviceBeingCreated(subject)?.extensions.names?.has(atom[1])) ??
        subject.world.hasExtension(atom[1], isOfInstance);
    }
    case 'version': {
      const providers = [`VK_VERSION_${atom[1].replace('.', '_')}`];
      return ({ world: { gpu } }) => gpu && hasAny(gpu, providers);
    }
    case 'dynamic':
      return (subject) => isDynamic(subject, atom[1]);
    default: {
      const [a, b, compare] = [readerOf(atom[1]), readerOf(atom[2]), COMPARE[atom[0]]];
      return (subject) => {
        const x = a(subject);
        const y = isKnown(x) ? b(subject) : undefined;
        return isKnown(y) ? compare(x as Numeric, y as Numeric) : undefined;
      };
    }
  }
}

function ofValue(
  term: Term,
  test: (value: unknown, subject: Subject) => boolean | undefined,
): Test {
  const read = readerOf(term);
  return (subject) => {
    const value = read(subject);
    return isKnown(value) ? test(value, subject) : undefined;
  };
}

function ofNumbers(
  first: Term,
  second: Term,
  test: (a: Numeric, b: Numeric) => boolean | undefined,
): Test {
  const [a, b] = [readerOf(first), readerOf(second)];
  return (subject) => {
    const x = a(subject);
    const y = b(subject);
    return isNumeric(x) && isNumeric(y) ? test(x, y) : undefined;
  };
}

/** A number equals the bigint of its value, and `false` equals zero. */
export function areEqual(a: Numeric, b: Numeric): boolean {
  // oxlint-disable-next-line eqeqeq -- the coercion is what is wanted
  return a == b;
}

export function isNull(value: unknown): boolean {
  return value === 0n || listOf(value)?.length === 0;
}

function isValid(value: unknown, type: string, { world }: Subject): boolean | undefined {
  const [role, , bits] = catalog.scalars[type] ?? [];
  if (isNumeric(value) && role === 'enum')
    return enumName(catalog.enumeration(type), value) !== undefined;
  if (isNumeric(value) && role === 'flags') return !sharesBits(value, ~catalog.knownBits(bits));
  if (isNull(value)) return false;
  if (role !== 'handle' || typeof value !== 'bigint') return true;
  return world.call?.mayBeAlive(type, value) === false ? false : undefined;
}
