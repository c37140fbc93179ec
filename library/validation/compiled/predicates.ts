import type { Atom, Comparison, Predicate, Term } from '../../../runtime/rules/predicate.js';
import { enumName } from '../../../runtime/codec/enums.js';
import { extensionInfo } from '../../common/optional.js';
import { hasAny } from '../../profile/device/structs.js';
import { catalog } from '../engine/catalog.js';
import { answer } from './answer.js';
import { isMultiple, isNumeric, sharesBits, type Numeric } from './numbers.js';
import { deviceBeingCreated, isDynamic, type Subject } from './subject.js';
import { eachValue, isKnown, listOf, readerOf } from './terms.js';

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
    case 'or': {
      const [joint, ...parts] = predicate;
      return junction(parts.map(testOf), joint === 'or');
    }
    case 'if':
      return junction([negation(testOf(predicate[1])), testOf(predicate[2])], true);
    case 'every':
    case 'some': {
      const [quantity, index] = predicate;
      const [list, body, decisive] = [
        readerOf(predicate[2]),
        testOf(predicate[3]),
        quantity === 'some',
      ];
      return (subject) => {
        const answers = eachValue(subject, index, list, body);
        if (answers?.includes(decisive)) return decisive;
        return !answers || answers.includes(undefined) ? undefined : !decisive;
      };
    }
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

/** One `decisive` answer settles it, whatever else is unknown. */
function junction(tests: readonly Test[], decisive: boolean): Test {
  return (subject) => {
    let whole: boolean | undefined = !decisive;
    for (const test of tests) {
      const holds = test(subject);
      if (holds === decisive) return decisive;
      if (holds === undefined) whole = undefined;
    }
    return whole;
  };
}

function atomTest(atom: Atom): Test {
  switch (atom[0]) {
    case 'in':
      return junction(
        atom.slice(2).map((choice) => atomTest(['==', atom[1], choice])),
        true,
      );
    case 'has':
      return junction(
        atom.slice(2).map((bit) => ofNumbers(atom[1], bit, sharesBits)),
        true,
      );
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
    case 'is':
      return ofValue(
        atom[1],
        (value, { world }) => answer(atom[2], world, [value]) as boolean | undefined,
      );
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
        const [x, y] = [a(subject), b(subject)];
        return isKnown(x) && isKnown(y) ? compare(x as Numeric, y as Numeric) : undefined;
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
    const [x, y] = [a(subject), b(subject)];
    return isNumeric(x) && isNumeric(y) ? test(x, y) : undefined;
  };
}

/** A number equals the bigint of its value, and `false` equals zero. */
function areEqual(a: Numeric, b: Numeric): boolean {
  // oxlint-disable-next-line eqeqeq -- the coercion is what is wanted
  return a == b;
}

function isNull(value: unknown): boolean {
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
