import { VkAccessFlagBits, VkPipelineStageFlagBits } from '../../../../generated/index.js';
import { accessStages, type SyncTable } from '../../../../generated/sync-tables.js';
import { flagNames } from '../../../../runtime/codec/enums.js';
import type { Requires } from '../../../common/names.js';
import { nameOf, wordList } from '../../../common/wording.js';

export const requires: Requires = ['VkAccessFlagBits', 'VkPipelineStageFlagBits'];

let table: SyncTable | undefined;

/** The first access that none of `stages` can make, and the stages that can, by name. */
export function unsupportedAccess(accesses: number, stages: number) {
  const row = (table ??= accessStages()).find(
    ([access, needed]) => BigInt(accesses) & access && !(BigInt(stages) & needed),
  );
  if (!row) return undefined;
  // Some of those stages have no bit in the 32-bit flags, and so no name.
  const names = flagNames(VkPipelineStageFlagBits, Number(BigInt.asUintN(31, row[1])));
  return {
    access: nameOf(VkAccessFlagBits, Number(row[0])),
    wanted: wordList(names.filter((stage) => stage.startsWith('VK_'))),
  };
}
