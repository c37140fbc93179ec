import { listText } from '../notation.js';
import type { Api } from '../select/api.js';
import { spirvByOwner, type SpirvUse } from '../select/tables.js';
import type { Findings } from './change.js';
import { compareClaims, type Claim } from './claims.js';
import type { Sides } from './sides.js';

/** A change to the SPIR-V tables is told of the version, extension or struct that enables it. */
export interface SpirvComparison {
  compare(before: string, after: string): Findings;
  /** What a name that has come or gone enables. */
  describe(api: Api, name: string): string | undefined;
}

export function spirvComparison({ before, after, shared, successor }: Sides): SpirvComparison {
  const owners = new Map([before.api, after.api].map((api) => [api, spirvByOwner(api)]));
  const usesOf = (api: Api, owner: string) =>
    (shared.has('spirv') && owners.get(api)?.get(owner)) || [];
  const claimOf = ({ kind, name, enable }: SpirvUse): Claim => {
    const text = `enables the SPIR-V ${kind} ${name}`;
    if ('name' in enable) return { key: text, text };
    const value = enable.kind === 'property' ? ` having ${successor(enable.value)}` : '';
    const whole = `${text} by ${enable.member}${value}`;
    return { key: whole, text: whole, when: enable.dependsTree };
  };
  return {
    compare: (old, next) =>
      compareClaims(usesOf(before.api, old).map(claimOf), usesOf(after.api, next).map(claimOf)),
    describe(api, owner) {
      const names = new Set(usesOf(api, owner).map(({ name }) => name));
      return names.size > 0 ? `enables ${listText([...names])} in SPIR-V` : undefined;
    },
  };
}
