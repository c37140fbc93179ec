import type { FeatureRequirement } from '../parse/registry.js';
import { respellRequirement, type Vocabulary } from '../parse/respell.js';
import type { Api, ApiFeature } from './api.js';
import type { Providers } from './providers.js';

/** The features that each version and extension requires, and those that an extension waives. */
export function resolveFeatures(
  { versions, featureRequirements }: Providers,
  names: Vocabulary,
): Pick<Api, 'requiredFeatures' | 'waivedFeatures'> {
  const featuresOf = (provider: string, action: FeatureRequirement['action']): ApiFeature[] =>
    (featureRequirements.get(provider) ?? [])
      .filter((requirement) => requirement.action === action)
      .flatMap((requirement) => respellRequirement(requirement, names))
      .map(({ struct, anyOf, dependsTree }) => ({ struct, anyOf, when: dependsTree }));
  const tableOf = (features: (provider: string) => ApiFeature[]) =>
    new Map(
      [...featureRequirements.keys()]
        .map((provider) => [provider, features(provider)] as const)
        .filter(([, list]) => list.length > 0),
    );

  // What Vulkan SC removes, no core version of it requires. An extension may be absent, so its
  // removals are kept apart.
  const keyOf = ({ struct, anyOf }: ApiFeature) => `${struct}::${anyOf.join()}`;
  const removed = new Set([...versions.keys()].flatMap((v) => featuresOf(v, 'remove')).map(keyOf));
  return {
    requiredFeatures: tableOf((provider) =>
      featuresOf(provider, 'require').filter(
        (feature) => !versions.has(provider) || !removed.has(keyOf(feature)),
      ),
    ),
    waivedFeatures: tableOf((provider) =>
      versions.has(provider) ? [] : featuresOf(provider, 'remove'),
    ),
  };
}
