import { deviceStructs } from '../../profile/device/structs.js';
import { catalog } from '../engine/catalog.js';

const holders = new Map<string, string[]>();

/** The structs that have a feature of this name. Two vendors' features may share one. */
export function featureHoldersOf(feature: string): readonly string[] {
  let found = holders.get(feature);
  if (found) return found;
  holders.set(feature, (found = []));
  for (const [struct, { section }] of deviceStructs()) {
    if (section === 'features' && catalog.table(struct)?.fields[feature]) found.push(struct);
  }
  return found;
}
