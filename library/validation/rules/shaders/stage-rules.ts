import { VkPipelineShaderStageCreateInfo } from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { optional } from '../../../common/optional.js';
import type { World } from '../../compiled/world.js';
import { combine, type Numbered, type RuleSet } from '../../rule.js';
import { propertiesOf } from '../entities.js';
import { rulesWithin, type Check } from '../render-passes/subjects.js';
import { isRead, objectStage, pipelineStage, type ReadStage, type Stage } from './stage.js';

// How to write a rule on one shader, in a pipeline or as an object.

export const requires: Requires = ['VkPipelineShaderStageCreateInfo'];

type Checks = Numbered<Check<Stage>>;

export function pipelineStageRules(checks: Checks, entity = 'VkPipelineShaderStageCreateInfo') {
  return rulesWithin(VkPipelineShaderStageCreateInfo, entity, pipelineStage, checks);
}

export function shaderObjectRules(checks: Checks, entity = 'VkShaderCreateInfoEXT') {
  return rulesWithin(optional('VkShaderCreateInfoEXT'), entity, objectStage, checks);
}

/** Rules that have one id for both. */
export function stageRules(entity: string, checks: Checks): RuleSet {
  return combine(pipelineStageRules(checks, entity), shaderObjectRules(checks, entity));
}

export function ifRead(check: Check<ReadStage>): Check<Stage> {
  return (stage, world) => isRead(stage) && check(stage, world);
}

export function limitsOf({ gpu }: World) {
  return propertiesOf(gpu, 'VkPhysicalDeviceLimits');
}
