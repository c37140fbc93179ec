import {
  isConstant,
  stepsOf,
  type Atom,
  type Predicate,
  type Term,
} from '../../../runtime/rules/predicate.js';
import { RuleWords } from '../../../runtime/rules/words.js';
import { wordList } from '../../common/wording.js';
import { isPlainRecord } from '../engine/inspection.js';
import type { Finding } from '../rule.js';
import { typeOfTerm, valueText } from './display.js';
import { testOf } from './predicates.js';
import type { Subject } from './subject.js';
import { eachValue, isKnown, keyOf, readerOf } from './terms.js';

/** What a driver is asked about, to learn whether it supports an image. */
const IMAGE_CHOICES = ['format', 'imageType', 'tiling', 'flags', 'usage'];

/** Says why a rule is broken, from its predicate and the values that broke it. */
export class Explanation extends RuleWords {
  readonly #subject: Subject;
  /** The loops whose index is settled, and so is given as a number. */
  readonly #settled = new Set<string>();

  constructor(subject: Subject) {
    super(subject.struct.entity.name);
    this.#subject = subject;
  }

  /** One for each element that breaks it. */
  findings(broken: Predicate, reasons: readonly string[] = []): Finding[] {
    switch (broken[0]) {
      case 'if':
        return this.findings(broken[2], [...reasons, ...this.#reasons(broken[1])]);
      case 'and':
        return this.findings(this.#partThatIs(false, broken), reasons);
      case 'every': {
        const found = this.#where(false, broken, () => this.findings(broken[3], reasons)).flat();
        return [...new Map(found.map((finding) => [finding.message, finding])).values()];
      }
      default: {
        const [first = broken, ...others] =
          broken[0] === 'or' ? (broken.slice(1) as Predicate[]) : [];
        const { path, message } = this.#fault(first);
        const alternatives = others.map((other) => `, or else ${this.demand(other)}`).join('');
        const because = reasons.length > 0 ? `, as ${reasons.join(' and ')}` : '';
        return [{ path, message: message + alternatives + because }];
      }
    }
  }

  protected override operand(term: Term): string {
    const isPlain = typeof term === 'number' || isConstant(term);
    const value = isPlain ? undefined : this.#valueText(term);
    return value === undefined ? this.term(term) : `${this.term(term)} (${value})`;
  }

  protected override index(name: string): string {
    return this.#settled.has(name) ? String(this.#subject.indices[name]) : name;
  }

  /** `size is 0, and must be greater than 0`. */
  #fault(broken: Predicate): Required<Pick<Finding, 'path' | 'message'>> {
    const atom = atomOf(broken);
    const term = atom && subjectTerm(atom);
    if (!atom || term === undefined) {
      return {
        path: '',
        message: atom?.[0] === 'distinct' ? this.#repeat(atom) : this.demand(broken),
      };
    }
    if (atom[0] === 'is' && atom[2] === 'supportedImage') {
      const values = IMAGE_CHOICES.map(
        (member) => `${member} is ${this.#valueText(member) ?? 'as given'}`,
      );
      return {
        path: 'format',
        message: `${wordList(values, 'and')}, but the device has no such image`,
      };
    }
    const path = this.#pathOf(term);
    const value = this.#valueText(term);
    const demand = this.verbPhrase(atom, atom === broken, true);
    if (path !== undefined && this.#isLeftOut(path)) {
      const zero = value && value !== 'null' ? `, which makes it ${value},` : ',';
      return { path, message: `${path} is left out${zero} and ${demand}` };
    }
    const message =
      value === undefined ? this.demand(broken) : `${this.term(term)} is ${value}, and ${demand}`;
    return { path: path ?? '', message };
  }

  #repeat([, index, list, term]: Extract<Atom, { 0: 'distinct' }>): string {
    const values = eachValue(this.#subject, index, readerOf(list), readerOf(term)) ?? [];
    const seen = new Set<unknown>();
    const second = values.findIndex((value) => seen.has(value) || !seen.add(value));
    const [earlier, later] = [values.indexOf(values[second]), second].map((at) => {
      const words = new Explanation({
        ...this.#subject,
        indices: { ...this.#subject.indices, [index]: at },
      });
      for (const name of [...this.#settled, index]) words.#settled.add(name);
      return words.term(term);
    });
    const value = valueText(values[second], typeOfTerm(this.entity, term));
    return `${later} is ${value ?? 'the same'}, and must differ from ${earlier}`;
  }

  /** The parts of a condition that make it hold. */
  #reasons(held: Predicate): string[] {
    switch (held[0]) {
      case 'and':
        return (held.slice(1) as Predicate[]).flatMap((part) => this.#reasons(part));
      case 'or':
        return this.#reasons(this.#partThatIs(true, held));
      case 'some':
        return this.#where(true, held, () => this.#reasons(held[3]))[0] ?? [];
      case 'in':
      case 'has': {
        if (this.#goesWithoutSaying(held)) return [];
        const [kind, term, ...choices] = held;
        const each = choices.map((choice) => [kind, term, choice] as Atom);
        return [this.statement(this.#partThatIs(true, ['or', ...each]))];
      }
      default:
        return this.#goesWithoutSaying(held) ? [] : [this.statement(held)];
    }
  }

  /** It is about a struct that is not there, or only says that this one is in use. */
  #goesWithoutSaying(held: Predicate): boolean {
    const atom = atomOf(held);
    const term = atom && subjectTerm(atom);
    if (typeof term !== 'object' || term[0] !== 'orElse') return term === '';
    return typeof term[2] === 'number' && !this.#isPresent(term[1]);
  }

  #isPresent(term: Term): boolean {
    const value = readerOf(term)(this.#subject);
    return isKnown(value) && value !== null;
  }

  #partThatIs(truth: boolean, junction: Predicate): Predicate {
    const parts = junction.slice(1) as Predicate[];
    return parts.find((part) => testOf(part)(this.#subject) === truth) ?? junction;
  }

  /** Describes each element of which a loop's body is `truth`. */
  #where<T>(
    truth: boolean,
    [, index, list, body]: Extract<Predicate, { 0: 'every' | 'some' }>,
    describe: () => T,
  ): T[] {
    const test = testOf(body);
    this.#settled.add(index);
    const found = eachValue(this.#subject, index, readerOf(list), (subject) =>
      test(subject) === truth ? [describe()] : [],
    );
    this.#settled.delete(index);
    return found?.flat() ?? [];
  }

  #valueText(term: Term): string | undefined {
    const value = readerOf(term)(this.#subject);
    const isUnsettled = /\[[a-z]\]/.test(this.term(term));
    return isKnown(value) && !isUnsettled
      ? valueText(value, typeOfTerm(this.entity, term))
      : undefined;
  }

  /** The member of the rule's own struct that a term reads, if it is just that. */
  #pathOf(term: Term): string | undefined {
    if (typeof term === 'string') return term && !isConstant(term) ? this.path(term) : undefined;
    if (typeof term === 'number') return undefined;
    if (term[0] === 'unless') return this.#pathOf(term[2]);
    const isReplaced = term[0] === 'orElse' && this.#isPresent(term[1]);
    return term[0] === 'orElse' && !isReplaced ? this.#pathOf(term[2]) : undefined;
  }

  #isLeftOut(path: string): boolean {
    let given: unknown = this.#subject.struct.given;
    for (const step of stepsOf(path)) {
      if (!isPlainRecord(given) && !Array.isArray(given)) break;
      given = Reflect.get(given, keyOf(step, this.#subject));
    }
    return given === undefined;
  }
}

function atomOf(predicate: Predicate): Atom | undefined {
  if (predicate[0] === 'not') return predicate[1];
  return /^(and|or|if|every|some)$/.test(predicate[0]) ? undefined : (predicate as Atom);
}

function subjectTerm(atom: Atom): Term | undefined {
  return /^(feature|offered|extension|version|dynamic|distinct)$/.test(atom[0])
    ? undefined
    : atom[1];
}
