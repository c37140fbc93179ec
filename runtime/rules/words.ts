import {
  isConstant,
  joinPath,
  type Atom,
  type Comparison,
  type Predicate,
  type Term,
} from './predicate.js';
import { FACTS, TRAITS } from './vocabulary.js';

/** An atom in the parts of a sentence, such as `size`, `be` and `greater than 0`. */
export interface Claim {
  readonly subject: Term | { readonly text: string };
  readonly verb: 'be' | 'include';
  readonly rest: string;
}

const COMPARISON_WORDS: Readonly<Record<Comparison, string>> = {
  '==': '',
  '!=': '',
  '<': 'less than ',
  '<=': 'at most ',
  '>': 'greater than ',
  '>=': 'at least ',
};

const VERBS = {
  be: ['is', 'is not'],
  include: ['includes', 'does not include'],
} as const;

/** Prints a rule as plain words. A subclass may add what the terms stand for in one call. */
export class RuleWords {
  /** The name of the struct or command that the rule is about. */
  protected readonly entity: string;

  constructor(entity: string) {
    this.entity = entity;
  }

  /** As what must hold: `size must be greater than 0`. */
  demand(predicate: Predicate): string {
    return this.#clause(predicate, true, false);
  }

  /** As a statement: `size is greater than 0`. */
  statement(predicate: Predicate): string {
    return this.#clause(predicate, false, false);
  }

  term(term: Term): string {
    if (typeof term === 'number') return String(term);
    if (typeof term === 'string') return term === '' ? `this ${this.entity}` : this.path(term);
    switch (term[0]) {
      case 'member':
        return this.#member(term[1], this.path(term[2]));
      case 'chained':
        return term[2] ? `the ${term[1]} chained to ${this.term(term[2])}` : term[1];
      case 'outer':
      case 'properties':
        return term[1];
      case 'createInfo':
        return this.term(term[2]);
      case 'sizeof':
        return `the size of ${term[1]}`;
      case 'fact': {
        const [, name, ...operands] = term;
        return FACTS[name][2].replace(/#/g, () => this.#nested(operands.shift() ?? ''));
      }
      case 'orElse':
        return this.term(typeof term[2] === 'number' || isConstant(term[2]) ? term[1] : term[2]);
      case 'unless':
        return this.term(term[2]);
      case 'max':
      case 'min':
        return `the ${term[0] === 'max' ? 'greater' : 'lesser'} of ${this.term(term[1])} and ${this.term(term[2])}`;
      case 'ceilDiv':
      case 'floorDiv':
        return `${this.#nested(term[1])} / ${this.#nested(term[2])} rounded ${term[0] === 'ceilDiv' ? 'up' : 'down'}`;
      case '*':
        return `${this.#nested(term[1])} × ${this.#nested(term[2])}`;
      default:
        return `${this.term(term[1])} ${term[0]} ${this.#nested(term[2])}`;
    }
  }

  /** `must be greater than 0`, or as a statement `is greater than 0`. */
  protected verbPhrase(atom: Atom, holds: boolean, isDemand: boolean): string {
    if (atom[0] === 'true') return `${isDemand ? 'must be' : 'is'} ${holds}`;
    const { verb, rest } = this.claim(atom);
    const isDenied = holds === (atom[0] === '!=' || isChainTest(atom));
    if (isDemand) return `must ${isDenied ? 'not ' : ''}${verb} ${rest}`;
    return `${VERBS[verb][isDenied ? 1 : 0]} ${rest}`;
  }

  /** A term that another is compared with. */
  protected operand(term: Term): string {
    return this.term(term);
  }

  protected index(name: string): string {
    return name;
  }

  protected path(path: string): string {
    return path.replace(/(?<=\[)[a-z](?=\])/g, (name) => this.index(name));
  }

  protected subject({ subject }: Claim): string {
    return typeof subject === 'object' && 'text' in subject ? subject.text : this.term(subject);
  }

  protected claim(atom: Atom): Claim {
    const be = (subject: Claim['subject'], rest: string): Claim => ({ subject, verb: 'be', rest });
    const choice = (terms: readonly Term[]) => listOf(terms.map((term) => this.operand(term)));
    switch (atom[0]) {
      case 'in':
        return be(atom[1], choice(atom.slice(2)));
      case 'has':
        return { subject: atom[1], verb: 'include', rest: choice(atom.slice(2)) };
      case 'only':
        return be(atom[1], `within ${choice(atom.slice(2)).replace(/,| or/g, ' |')}`);
      case 'multipleOf':
        return be(atom[1], `a multiple of ${this.operand(atom[2])}`);
      case 'true':
        return be(atom[1], 'true');
      case 'null':
        return this.#nullClaim(atom[1]);
      case 'valid':
        return be(atom[1], `a valid ${atom[2]}`);
      case 'is':
        return be(atom[1], TRAITS[atom[2]][1]);
      case 'distinct':
        return be({ text: this.term(atom[3]) }, `different for each ${atom[1]}`);
      case 'feature':
        return be({ text: `the ${atom[1]} feature` }, 'enabled');
      case 'offered':
        return be({ text: `the ${atom[1]} feature` }, 'supported');
      case 'extension':
        return be({ text: atom[1] }, 'enabled');
      case 'version':
        return be({ text: 'the device’s Vulkan version' }, `at least ${atom[1]}`);
      case 'dynamic':
        return be({ text: atom[1] }, 'among the dynamic states');
      default:
        return be(atom[1], COMPARISON_WORDS[atom[0]] + this.operand(atom[2]));
    }
  }

  #nullClaim(term: Term): Claim {
    const inner = typeof term === 'object' && term[0] === 'orElse' ? term[1] : term;
    if (typeof inner === 'object' && inner[0] === 'outer') {
      return { subject: '', verb: 'be', rest: `outside any ${inner[1]}` };
    }
    if (typeof term !== 'object' || term[0] !== 'chained') {
      return { subject: term, verb: 'be', rest: 'null' };
    }
    const text = `the pNext chain${term[2] ? ` of ${this.term(term[2])}` : ''}`;
    return { subject: { text }, verb: 'include', rest: `a ${term[1]}` };
  }

  #clause(predicate: Predicate, isDemand: boolean, isNested: boolean): string {
    const bracket = (text: string) => (isNested ? `(${text})` : text);
    switch (predicate[0]) {
      case 'and':
      case 'or': {
        const [joint, ...parts] = predicate;
        return bracket(parts.map((part) => this.#clause(part, isDemand, true)).join(` ${joint} `));
      }
      case 'if': {
        const then = this.#clause(predicate[2], isDemand, false);
        return bracket(`if ${this.statement(predicate[1])}, then ${then}`);
      }
      case 'every':
      case 'some': {
        const [quantity, index, list, body] = predicate;
        // `for some i, list[i] is x` says that the list includes x.
        const [test, element, ...items] = body[0] === 'not' ? body[1] : body;
        const isOfElement = () =>
          this.term(element as Term) === `${this.term(list)}[${this.index(index)}]`;
        const isDenied = body[0] === 'not' || test === '!=';
        if (/^(==|!=|in)$/.test(test) && isDenied === (quantity === 'every') && isOfElement()) {
          return `${this.term(list)} ${this.verbPhrase(['has', list, ...(items as Term[])], !isDenied, isDemand)}`;
        }
        const range = `for ${quantity === 'every' ? 'each' : 'some'} ${index} in ${this.term(list)}`;
        return bracket(`${range}, ${this.#clause(body, isDemand, false)}`);
      }
      default: {
        const atom = predicate[0] === 'not' ? predicate[1] : predicate;
        return `${this.subject(this.claim(atom))} ${this.verbPhrase(atom, atom === predicate, isDemand)}`;
      }
    }
  }

  #member(holder: Term, path: string): string {
    const kind = typeof holder === 'object' ? holder[0] : undefined;
    if (kind === 'properties') return path;
    const isNamed = kind === 'outer' || (kind === 'chained' && !(holder as readonly Term[])[2]);
    if (isNamed || path.startsWith('[')) return joinPath(this.term(holder), path);
    return `the ${path} of ${this.term(holder)}`;
  }

  #nested(term: Term): string {
    const isSum = typeof term === 'object' && (term[0] === '+' || term[0] === '-');
    return isSum ? `(${this.term(term)})` : this.term(term);
  }
}

/** It reads as `includes`, which is the opposite of being null. */
function isChainTest(atom: Atom): boolean {
  return atom[0] === 'null' && typeof atom[1] === 'object' && atom[1][0] === 'chained';
}

function listOf(items: readonly string[]): string {
  return items.length > 1 ? `${items.slice(0, -1).join(', ')} or ${items.at(-1)}` : items.join('');
}
