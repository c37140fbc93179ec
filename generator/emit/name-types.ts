import { structsOf, type Api, type ApiStruct } from '../select/api.js';
import type { Context } from './context.js';
import type { Module } from './module.js';
import { isFeatureStruct } from './structs/topics.js';

/** The names that hand-written code spells as strings, as types, so that a misspelling is caught. */
export function emitNameTypes({ api, render }: Context, isInPlace: boolean): Module {
  const view = { versions: [...api.versions.keys()], features: featuresOf(api), isInPlace };
  return { path: 'generated/name-types.ts', body: render('name-types', view) };
}

function featuresOf(api: Api): string[] {
  return [...new Set(featureStructsOf(api).flatMap(featuresIn))].sort();
}

export function featureStructsOf(api: Api): ApiStruct[] {
  return structsOf(api).filter(
    (struct) => struct.name === 'VkPhysicalDeviceFeatures' || isFeatureStruct(api, struct),
  );
}

export function featuresIn({ members }: ApiStruct): string[] {
  return members.filter(({ type }) => type === 'VkBool32').map(({ name }) => name);
}
