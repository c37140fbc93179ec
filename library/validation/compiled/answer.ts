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
export function answer(
  name: FactName | TraitName,
  world: World,
  operands: readonly unknown[],
): unknown {
  const isKnown = operands.every((operand) => operand != null && typeof operand !== 'symbol');
  const find = answers[name] as ((world: World, ...operands: unknown[]) => unknown) | undefined;
  return isKnown ? find?.(world, ...operands) : undefined;
}
