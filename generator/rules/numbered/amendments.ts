import type { Predicate, Term } from '../../../runtime/rules/predicate.js';
import { correctionsOfRule } from './corrected.js';
import { implies, not, same, TRUE } from './logic.js';
import type { Names } from './names.js';

// What only the whole of a rule shows.

export function amended(names: Names, id: string, predicate: Predicate): Predicate {
  const exceptions = correctionsOfRule('inactive', id);
  const own =
    predicate[0] === 'if'
      ? implies(predicate[1], demandUnder(names, predicate[1], predicate[2]))
      : predicate;
  return exceptions.reduce((rule, { when }) => implies(not(when), rule), own);
}

function demandUnder(names: Names, condition: Predicate, demand: Predicate): Predicate {
  const given = condition[0] === 'and' ? (condition.slice(1) as Predicate[]) : [condition];
  const masks = given.filter((part) => part[0] === 'has');
  switch (demand[0]) {
    // A bit that the condition asks for is no other bit.
    case 'only':
      return withBits(
        demand,
        masks.flatMap(([, mask, ...bits]) => (same(mask, demand[1]) ? bits : [])),
      );
    // The registry's table of the stages that make an access is ahead of the sentences.
    case 'has':
      return condition[0] === 'has' ? withBits(demand, stagesOf(names, condition[2])) : demand;
    // Of a pointer to a struct, all that is asked is that it is not null.
    case 'valid':
      return names.struct(demand[2]) &&
        given.some((part) => same(part, ['not', ['null', demand[1]]]))
        ? TRUE
        : demand;
    default:
      return demand;
  }
}

function withBits(
  [kind, mask, ...bits]: Extract<Predicate, { 0: 'only' | 'has' }>,
  more: readonly Term[],
): Predicate {
  return [kind, mask, ...new Set([...bits, ...more])] as Predicate;
}

/** The stages that can make an access, and those that stand for any of them. */
function stagesOf({ api }: Names, access: Term | undefined): string[] {
  const own = api.syncAccesses.get(String(access))?.stages ?? [];
  const groups = [...api.syncStages.values()].filter(({ equivalent }) =>
    equivalent?.some((stage) => own.includes(stage)),
  );
  return [...own, ...groups.map(({ name }) => name)];
}
