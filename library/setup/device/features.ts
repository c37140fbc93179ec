import { featureStructs, type FeatureStruct } from '../../../generated/setup-tables.js';
import type { Candidate } from './candidate.js';
import { withDependency, withExtension, withProvider } from './extensions.js';
import { Lack, leanestOf, withAll, type Plan } from './plan.js';
import { PORTABILITY_SUBSET, PREREQUISITES, PROMOTED_AS } from './prose.js';
import { versionNamed } from './versions.js';

const PROPERTIES_2 = 'VK_KHR_get_physical_device_properties2';

/** Adds a feature, the extension that it takes on this device, and the features that it needs. */
export function withFeature(gpu: Candidate, plan: Plan, name: string): Plan | Lack {
  if (plan.features.has(name)) return plan;
  const prerequisites = PREREQUISITES.flatMap(([one, needed]) => (one === name ? needed : []));
  return withNeededFeatures(gpu, withOneFeature(gpu, plan, name), prerequisites);
}

/** Beside a version's own feature struct, an extension is valid only with the features it became. */
export function withPromotedFeatures(gpu: Candidate, plan: Plan | Lack): Plan | Lack {
  if (plan instanceof Lack) return plan;
  const names = PROMOTED_AS.filter(
    ([extension, name]) =>
      plan.extensions.has(extension) &&
      structsWith(name).some(({ providers }) => gpu.hasVersion(providers[0])),
  ).map(([, name]) => name);
  return withNeededFeatures(gpu, plan, names);
}

/** Whether extensions that are not interchangeable each have a feature of this name. */
export function isShared(name: string): boolean {
  return rivalsOf(name).length > 0;
}

/** The extensions that have another feature of the same name, and are used only if asked for. */
export function rivalsOf(name: string): string[] {
  return structsWith(name)
    .slice(1)
    .flatMap((struct) => (isCore(struct) ? [] : struct.providers));
}

function withNeededFeatures(gpu: Candidate, plan: Plan | Lack, names: readonly string[]) {
  return withAll(plan, names, (next, name) => {
    const outcome = withFeature(gpu, next, name);
    return outcome instanceof Lack ? new Lack(`the feature ${name}`) : outcome;
  });
}

function withOneFeature(gpu: Candidate, plan: Plan, name: string): Plan | Lack {
  const struct = structFor(gpu, plan, name);
  if (!struct) return new Lack('a package that was generated with its struct');
  if (struct.providers.includes(PORTABILITY_SUBSET) && !gpu.extensions.has(PORTABILITY_SUBSET)) {
    return enable(plan, name, undefined);
  }

  const provided = leanestOf(struct.providers.map((one) => withProvider(gpu, plan, one)));
  if (provided instanceof Lack) {
    const [extension] = PROMOTED_AS.find(([, feature]) => feature === name) ?? [];
    const instead = extension && withExtension(gpu, plan, extension);
    if (!instead) return provided;
    return instead instanceof Lack
      ? leanestOf([provided, instead])
      : enable(instead, name, undefined);
  }
  const queryable =
    struct.sType === undefined ? provided : withDependency(gpu, provided, PROPERTIES_2);
  if (queryable instanceof Lack) return queryable;
  return gpu.supports(struct, name) ? enable(provided, name, struct) : new Lack();
}

/**
 * A version's own struct replaces those that it gathers, so the two are never in one chain. A name
 * that rival extensions share means the one that is enabled, or else the most standard.
 */
function structFor(gpu: Candidate, plan: Plan, name: string): FeatureStruct | undefined {
  const structs = structsWith(name).filter(({ replacedIn }) => !gpu.hasVersion(replacedIn));
  return (
    structs.find(({ providers }) => providers.some((one) => plan.extensions.has(one))) ??
    structs.find(({ replacedIn }) => replacedIn !== undefined) ??
    structs[0]
  );
}

function structsWith(name: string): FeatureStruct[] {
  return featureStructs.filter(({ features }) => features.includes(name));
}

function isCore({ providers }: FeatureStruct): boolean {
  return versionNamed(providers[0]) !== undefined;
}

function enable(plan: Plan, name: string, struct: FeatureStruct | undefined): Plan {
  return { ...plan, features: new Map(plan.features).set(name, struct) };
}
