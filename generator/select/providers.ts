import { about, InputError } from '../errors.js';
import {
  dependsOf,
  isSatisfied,
  operandsOf,
  type Conditional,
  type Depends,
} from '../parse/depends.js';
import type { Block, Feature, FeatureRequirement, Provider, Registry } from '../parse/registry.js';
import type { ApiExtension, ApiName, ApiVersion, Requirements } from './api.js';
import { isFor } from './definitions.js';
import type { Deprecation } from './deprecations.js';

export interface Providers {
  readonly versions: ReadonlyMap<string, ApiVersion>;
  readonly extensions: ReadonlyMap<string, ApiExtension>;
  readonly dependencies: ReadonlyMap<string, Depends>;
  /** By public version or extension. */
  readonly featureRequirements: ReadonlyMap<string, readonly FeatureRequirement[]>;
  /** What `<remove>` takes out of the API. */
  readonly removed: ReadonlySet<string>;
  /** What `<deprecate>` names, with core versions first, oldest first. */
  readonly deprecations: ReadonlyMap<string, readonly Deprecation[]>;
}

/** The versions and extensions that are enabled for an API, and what each requires. */
export function resolveProviders(registry: Registry, api: ApiName): Providers {
  const features = registry.features.filter((feature) => isFor(api, feature));
  if (features.length === 0) {
    throw new InputError(`registry ${registry.version} does not describe the ${api} API`);
  }
  const extensions = registry.extensions.filter(
    (extension) => isFor(api, extension) || extension.scope === 'video',
  );
  const enabled = new Set([...features, ...extensions].map(({ name }) => name));
  const isActive = (item: Block | FeatureRequirement) =>
    isFor(api, item) && applies(item, api, enabled);
  const blocksOf = ({ name, blocks }: Provider) => about(name, () => blocks.filter(isActive));
  const featuresOf = ({ featureRequirements = [] }: Provider) =>
    featureRequirements.filter(isActive);

  const everyBlock = [...features, ...extensions].flatMap(blocksOf);
  const removed = new Set(everyBlock.filter((b) => b.action === 'remove').flatMap(namesOf));
  const foreign = foreignNames(registry, api);
  // video.xml requires C headers that it does not always define.
  const isWanted = (name: string) =>
    !removed.has(name) && !foreign.has(name) && !name.endsWith('.h');
  const requirementsOf = (providers: readonly Provider[]): Requirements => {
    const blocks = providers.flatMap(blocksOf).filter(({ action }) => action === 'require');
    const gather = (kind: keyof Requirements) =>
      [...new Set(blocks.flatMap((block) => block[kind] ?? []))].filter(isWanted);
    return { types: gather('types'), values: gather('values'), commands: gather('commands') };
  };

  const versions = [...groupByPublicVersion(features)];
  return {
    versions: new Map(
      versions.map(([{ name, number }, parts]) => [
        name,
        { name, number, requires: requirementsOf(parts) },
      ]),
    ),
    extensions: new Map(
      extensions.map((extension) => {
        const {
          apis: _apis,
          blocks: _blocks,
          dependsTree: _tree,
          featureRequirements: _features,
          ...facts
        } = extension;
        return [extension.name, { ...facts, requires: requirementsOf([extension]) }];
      }),
    ),
    dependencies: new Map(
      extensions.flatMap((extension) => {
        const depends = about(extension.name, () => dependsOf(extension));
        return depends ? [[extension.name, depends]] : [];
      }),
    ),
    featureRequirements: new Map([
      ...versions.map(([{ name }, parts]) => [name, parts.flatMap(featuresOf)] as const),
      ...extensions.map((extension) => [extension.name, featuresOf(extension)] as const),
    ]),
    removed,
    deprecations: deprecationsIn([
      ...versions.map(([{ name, number }, parts]) => ({
        by: name,
        version: number,
        blocks: parts.flatMap(blocksOf),
      })),
      ...extensions.map((extension) => ({ by: extension.name, blocks: blocksOf(extension) })),
    ]),
  };
}

function deprecationsIn(
  sources: readonly (Deprecation & { readonly blocks: readonly Block[] })[],
): Map<string, Deprecation[]> {
  const byName = new Map<string, Deprecation[]>();
  for (const { blocks, ...source } of sources) {
    for (const block of blocks.filter(({ action }) => action === 'deprecate')) {
      for (const name of namesOf(block)) {
        const deprecation = { ...source, successor: successorIn(block, name) };
        if (!byName.get(name)?.push(deprecation)) byName.set(name, [deprecation]);
      }
    }
  }
  return byName;
}

/** Names that only other APIs define. A block that is for every API may still list them. */
function foreignNames({ types, values, commands }: Registry, api: ApiName): Set<string> {
  const definitions = [...types, ...values, ...commands];
  const names = new Set(definitions.filter((item) => !isFor(api, item)).map(({ name }) => name));
  for (const item of definitions) if (isFor(api, item)) names.delete(item.name);
  return names;
}

function namesOf({ types = [], values = [], commands = [] }: Block): string[] {
  return [...types, ...values, ...commands];
}

function successorIn({ successors = {} }: Block, name: string): string | undefined {
  return Object.hasOwn(successors, name) ? successors[name] : undefined;
}

/** Vulkan's headers hold every block. Vulkan SC lacks much of what its blocks depend on. */
function applies(item: Conditional, api: ApiName, enabled: ReadonlySet<string>): boolean {
  const depends = api === 'vulkan' ? undefined : dependsOf(item);
  return !depends || isSatisfied(depends, (n) => enabled.has(n) || n.includes('::'));
}

/** Gives each internal feature to the first public version that depends on it. */
function groupByPublicVersion(features: readonly Feature[]): Map<Feature, Feature[]> {
  const unclaimed = new Map(features.filter((f) => f.internal).map((f) => [f.name, f]));
  const claim = (feature: Feature): Feature[] => {
    const depends = about(feature.name, () => dependsOf(feature));
    const needed = depends ? operandsOf(depends) : [];
    const parts = needed.flatMap((operand) => {
      const part = unclaimed.get(operand);
      return part && unclaimed.delete(operand) ? claim(part) : [];
    });
    return [...parts, feature];
  };
  return new Map(features.filter((f) => !f.internal).map((feature) => [feature, claim(feature)]));
}
