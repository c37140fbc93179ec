import { isVideoType } from '../layout/external-types.js';
import type { LoadedRegistry } from '../load/registry-file.js';
import type { ValidUsage } from '../parse/valid-usage.js';
import type { Api } from '../select/api.js';
import { CHANGE_KINDS, VERBS, type Change, type Diff } from './change.js';
import { compareCommands } from './commands.js';
import { compareProviders } from './providers.js';
import {
  compareImplicitRules,
  compareNumberedRules,
  withDemands,
  type FindCompiled,
} from './rules.js';
import { sidesOf, type Scope } from './sides.js';
import { spirvComparison } from './spirv.js';
import { compareTypes } from './types.js';
import { compareValues } from './values.js';

export interface Release extends LoadedRegistry {
  readonly usage?: ValidUsage;
  readonly compiled?: FindCompiled;
}

/** What differs between the packages that two registries give. */
export function compare(from: Release, to: Release, { api, abi, only }: Scope): Diff {
  const sides = sidesOf(from, to, { api, abi, only });
  const numbered = from.usage && to.usage && compareNumberedRules(sides, from.usage, to.usage);
  const spirv = spirvComparison(sides);
  const changes = [
    ...compareProviders(sides, spirv),
    ...compareTypes(sides, spirv),
    ...compareValues(sides, only),
    ...compareCommands(sides),
    ...compareImplicitRules(sides),
    ...withDemands(numbered ?? [], sides.after.api, to.compiled),
  ];
  const [bare, other] = [from, to].filter((side) => !hasVideoXml(side));
  return {
    from: from.registry.version,
    to: to.registry.version,
    changes: changes.sort(byKindAndName),
    scope: { api, abi, only, numberedRules: Boolean(numbered) },
    warnings:
      bare && !other && usesVideoTypes((bare === from ? sides.before : sides.after).api)
        ? [`${bare.path}: there is no video.xml beside it, so every StdVideo type differs`]
        : [],
  };
}

function hasVideoXml({ registry }: LoadedRegistry): boolean {
  return registry.extensions.some(({ scope }) => scope === 'video');
}

function usesVideoTypes({ types }: Api): boolean {
  return [...types.keys()].some(isVideoType);
}

function byKindAndName(a: Change, b: Change): number {
  return (
    CHANGE_KINDS.indexOf(a.kind) - CHANGE_KINDS.indexOf(b.kind) ||
    Number(a.name > b.name) - Number(a.name < b.name) ||
    VERBS.indexOf(a.change) - VERBS.indexOf(b.change)
  );
}
