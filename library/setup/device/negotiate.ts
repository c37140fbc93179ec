import { extensionNeeds } from '../../../generated/setup-tables.js';
import { wordList } from '../../common/wording.js';
import type { Candidate } from './candidate.js';
import { withExtension } from './extensions.js';
import { isShared, rivalsOf, withFeature, withPromotedFeatures } from './features.js';
import { EMPTY_PLAN, Lack, type Plan } from './plan.js';
import {
  BUFFER_UPDATES_AFTER_BIND,
  CONFLICTS,
  PORTABILITY_SUBSET,
  RIVALS_OF_CORE,
} from './prose.js';
import type { DeviceRequirements } from './requirements.js';

/** The features and extensions to enable on one GPU, and a sentence for each that it cannot have. */
export function negotiate(gpu: Candidate, requirements: DeviceRequirements) {
  const { features = [], extensions = [], surface } = requirements;
  const { optionalFeatures = [], optionalExtensions = [] } = requirements;
  const required = new Set<string>([
    ...(gpu.extensions.has(PORTABILITY_SUBSET) ? [PORTABILITY_SUBSET] : []),
    ...(surface === undefined ? [] : ['VK_KHR_swapchain']),
    ...extensions,
  ]);

  let plan = EMPTY_PLAN;
  const problems: string[] = [];
  const add = (name: string, step: typeof withFeature, isRequired: boolean) => {
    const outcome = withPromotedFeatures(gpu, step(gpu, plan, name));
    const problem =
      outcome instanceof Lack ? describeLack(gpu, name, outcome) : conflictIn(gpu, outcome);
    if (problem && isRequired) problems.push(problem);
    if (!problem && !(outcome instanceof Lack)) plan = outcome;
  };
  for (const name of required) add(name, withExtension, true);
  for (const name of sharedLast(features)) add(name, withFeature, true);
  for (const name of optionalExtensions) add(name, withExtension, false);
  for (const name of sharedLast(optionalFeatures)) add(name, withFeature, false);
  return { plan, problems };
}

/** The extensions that the other features bring decide what a shared name means. */
function sharedLast(features: readonly string[]): string[] {
  return [...new Set(features)].sort((a, b) => Number(isShared(a)) - Number(isShared(b)));
}

function conflictIn(gpu: Candidate, { features, extensions }: Plan): string | undefined {
  const update = BUFFER_UPDATES_AFTER_BIND.find((name) => features.has(name));
  if (update && features.has('robustBufferAccess') && !gpu.isRobustAfterBind()) {
    return `It cannot have both robustBufferAccess and ${update}, as it lacks the property robustBufferAccessUpdateAfterBind.`;
  }
  const pair =
    CONFLICTS.find((names) => names.every((one) => features.has(one) || extensions.has(one))) ??
    RIVALS_OF_CORE.find(
      ([extension, name]) =>
        extensions.has(extension) && features.get(name)?.providers.includes(extension) === false,
    );
  return pair && `${pair.join(' and ')} cannot be enabled together.`;
}

function describeLack(gpu: Candidate, name: string, { anyOf }: Lack): string {
  if (extensionNeeds[name]?.isInstance) {
    return `${name} is an instance extension, and must be enabled in vkCreateInstance.`;
  }
  const subject = name in extensionNeeds ? `extension ${name}` : `feature ${name}`;
  const isAbsent = anyOf.every((one) => one === name);
  const problem = isAbsent
    ? `It lacks the ${subject}.`
    : `The ${subject} needs ${wordList(anyOf)}.`;
  const rival = !isAbsent && rivalsOf(name).find((one) => gpu.extensions.has(one));
  return rival ? `${problem} For the one of ${rival}, list that extension.` : problem;
}
