import { isConstant, type Predicate, type Term } from '../../../runtime/rules/predicate.js';
import { isNumeric, sharesBits } from './numbers.js';
import { areEqual, isNull, testOf } from './predicates.js';
import type { Subject } from './subject.js';
import { constantOf, isKnown, readerOf, type Reader } from './terms.js';

// Most rules open with a condition on one member, such as a bit or a chained struct, that a given
// value does not meet. A barrier has 169 rules, and a handful apply. So rules are filed by what they
// are about, that is read once, and a rule becomes closures only when its condition is first met.

/** More values than this are not remembered for one member. */
const MAX_VALUES = 256;

/** Something that must be so for a rule to be broken. */
interface Trigger {
  /** The same for two triggers that read the same. */
  readonly key: string;
  reader(): Reader;
  holds(value: unknown): boolean;
}

interface Group<Item> {
  readonly read: Reader;
  readonly members: { readonly item: Item; readonly trigger: Trigger }[];
  readonly known: Map<unknown, readonly Item[]>;
}

export class TriggerIndex<Item> {
  /** Those that have no trigger. */
  readonly #always: Item[] = [];
  readonly #groups: Group<Item>[];

  constructor(items: readonly Item[], predicateOf: (item: Item) => Predicate) {
    const groups = new Map<string, Group<Item>>();
    for (const item of items) {
      const trigger = triggerOf(predicateOf(item));
      if (!trigger) {
        this.#always.push(item);
        continue;
      }
      let group = groups.get(trigger.key);
      if (!group)
        groups.set(
          trigger.key,
          (group = { read: trigger.reader(), members: [], known: new Map() }),
        );
      group.members.push({ item, trigger });
    }
    this.#groups = [...groups.values()];
  }

  /** Visits each item that the subject may break, in no particular order. */
  forEach(subject: Subject, visit: (item: Item, subject: Subject) => void): void {
    visitAll(this.#always, subject, visit);
    for (let index = 0; index < this.#groups.length; index++) {
      const group = this.#groups[index] as Group<Item>;
      subject.world.reset();
      const value = group.read(subject);
      if (isKnown(value)) visitAll(triggered(group, value), subject, visit);
    }
  }
}

function visitAll<Item>(
  items: readonly Item[],
  subject: Subject,
  visit: (item: Item, subject: Subject) => void,
) {
  for (let index = 0; index < items.length; index++) visit(items[index] as Item, subject);
}

function triggered<Item>({ members, known }: Group<Item>, value: unknown): readonly Item[] {
  let items = known.get(value);
  if (items) return items;
  items = members.filter(({ trigger }) => trigger.holds(value)).map(({ item }) => item);
  if (known.size < MAX_VALUES) known.set(value, items);
  return items;
}

/** What must all be true for a predicate to be false. */
function conditionsOf(predicate: Predicate, found: Predicate[] = []): Predicate[] {
  if (predicate[0] === 'not') found.push(predicate[1]);
  if (predicate[0] !== 'if') return found;
  const condition = predicate[1];
  if (condition[0] === 'and') found.push(...(condition.slice(1) as Predicate[]));
  else found.push(condition);
  return conditionsOf(predicate[2], found);
}

function triggerOf(predicate: Predicate): Trigger | undefined {
  const conditions = conditionsOf(predicate);
  for (const condition of conditions) {
    const trigger = onValue(condition);
    if (trigger) return trigger;
  }
  const [first] = conditions;
  // Asking the driver what it offers is costly, and needless where the demand is met anyway.
  if (predicate[0] === 'if' && first?.[0] === 'not' && first[1][0] === 'offered') {
    const demand = predicate[2];
    return {
      key: `?${JSON.stringify(demand)}`,
      reader: () => testOf(demand),
      holds: (met) => !met,
    };
  }
  // Any other condition is worth testing once for all the rules that open with it.
  return first && { key: `?${JSON.stringify(first)}`, reader: () => testOf(first), holds: Boolean };
}

function onValue(condition: Predicate): Trigger | undefined {
  if (condition[0] === 'not' && condition[1][0] === 'null') {
    const term = condition[1][1];
    const reader = () => {
      const read = readerOf(term);
      return (subject: Subject) => {
        const value = read(subject);
        return isKnown(value) && !isNull(value);
      };
    };
    return { key: `!${keyOf(term)}`, reader, holds: Boolean };
  }
  if (condition[0] !== 'has' && condition[0] !== '==' && condition[0] !== 'in') return undefined;
  const term = condition[1];
  const names = condition.slice(2) as Term[];
  if (!names.every(isConstant)) return undefined;
  const matches = condition[0] === 'has' ? sharesBits : areEqual;
  const holds = (value: unknown) =>
    !isNumeric(value) ||
    names.some((name) => {
      const constant = constantOf(name);
      return isNumeric(constant) && matches(value, constant);
    });
  return { key: keyOf(term), reader: () => readerOf(term), holds };
}

function keyOf(term: Term): string {
  return typeof term === 'string' ? term : JSON.stringify(term);
}
