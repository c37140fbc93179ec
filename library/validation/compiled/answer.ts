import type { FactName, TraitName } from '../../../runtime/rules/vocabulary.js';
import tables from './answers/list.generated.js';
import type { World } from './world.js';

/** Some of the vocabulary of rules. Each gives `undefined` where the answer is not known. */
export type Answers = Readonly<
  Partial<Record<FactName, (world: World, ...operands: never[]) => unknown>> &
    Partial<Record<TraitName, (world: World, operand: never) => boolean | undefined>>
>;

const answers: Answers = Object.assign({}, ...tables) as Answers;

/** A package that lacks what an answer requires lacks that answer, which is then unknown. */
export function answerer(name: FactName | TraitName) {
  const find = answers[name] as ((world: World, ...operands: unknown[]) => unknown) | undefined;
  // None takes more than two operands, and one that is not taken is left at 0.
  return (world: World, first: unknown, second: unknown = 0): unknown =>
    isGiven(first) && isGiven(second) ? find?.(world, first, second) : undefined;
}

function isGiven(operand: unknown): boolean {
  return operand != null && typeof operand !== 'symbol';
}
