import { VK_API_VERSION_1_0 } from '../../../generated/index.js';
import { extensionNeeds } from '../../../generated/setup-tables.js';
import type { Candidate } from './candidate.js';
import { Lack, leanestOf, withAll, type Plan } from './plan.js';
import { ONLY_ON_1_0 } from './prose.js';
import { versionNamed } from './versions.js';

/** Adds an extension, and the device extensions that it depends on. */
export function withExtension(gpu: Candidate, plan: Plan, name: string): Plan | Lack {
  if (plan.extensions.has(name)) return plan;
  const { isInstance, needs = [[]] } = extensionNeeds[name] ?? {};
  if (isInstance) {
    return gpu.instanceHas(name)
      ? plan
      : new Lack(`the instance extension ${name} (enable it in vkCreateInstance)`);
  }
  if (!gpu.extensions.has(name)) return new Lack(name);
  if (name === ONLY_ON_1_0 && gpu.ownVersion > VK_API_VERSION_1_0) {
    return new Lack('a device that has only Vulkan 1.0');
  }
  const added = { ...plan, extensions: new Set(plan.extensions).add(name) };
  return leanestOf(
    needs.map((all) => withAll(added, all, (next, needed) => withDependency(gpu, next, needed))),
  );
}

/** Makes sure of a version or an extension. */
export function withProvider(gpu: Candidate, plan: Plan, name: string): Plan | Lack {
  const version = versionNamed(name);
  if (version === undefined) return withExtension(gpu, plan, name);
  return gpu.hasVersion(name) ? plan : new Lack(gpu.describeMissing(version));
}

/** An extension that cannot be enabled still counts, as a dependency, where it has become core. */
export function withDependency(gpu: Candidate, plan: Plan, name: string): Plan | Lack {
  const outcome = withProvider(gpu, plan, name);
  return outcome instanceof Lack && gpu.hasVersion(extensionNeeds[name]?.coreIn) ? plan : outcome;
}
