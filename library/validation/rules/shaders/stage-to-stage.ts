import {
  VkGraphicsPipelineCreateInfo,
  VkShaderStageFlagBits,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { optional } from '../../../common/optional.js';
import type { Slot } from '../../../spirv/locations.js';
import type { World } from '../../compiled/world.js';
import type { Finding } from '../../rule.js';
import { lacksFeature, rulesWithin } from '../render-passes/subjects.js';
import { graphicsStages, type OwnStage } from './own-stages.js';
import { named } from './stage.js';

// Each stage's inputs against the outputs of the stage before it.

export const requires: Requires = ['VkGraphicsPipelineCreateInfo'];

/** An input that is not matched exactly, with the outputs that share a component with it. */
interface Mismatch {
  readonly producer: OwnStage;
  readonly consumer: OwnStage;
  readonly input: Slot;
  readonly outputs: readonly Slot[];
}

const ORDER = [
  VkShaderStageFlagBits.VK_SHADER_STAGE_VERTEX_BIT,
  VkShaderStageFlagBits.VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT,
  VkShaderStageFlagBits.VK_SHADER_STAGE_TESSELLATION_EVALUATION_BIT,
  VkShaderStageFlagBits.VK_SHADER_STAGE_GEOMETRY_BIT,
  optional('VK_SHADER_STAGE_MESH_BIT_EXT') ?? optional('VK_SHADER_STAGE_MESH_BIT_NV'),
  VkShaderStageFlagBits.VK_SHADER_STAGE_FRAGMENT_BIT,
];

/** The sign of an integer does not count. */
function typeText({ width, numericType }: Slot): string {
  return `${width}-bit ${numericType === 'float' ? 'floats' : 'integers'}`;
}

function isSameType(a: Slot, b: Slot): boolean {
  return a.width === b.width && (a.numericType === 'float') === (b.numericType === 'float');
}

function mismatchesBetween(producer: OwnStage, consumer: OwnStage): Mismatch[] {
  const { slots, isComplete } = producer.shader.outputs;
  if (!isComplete) return [];
  return consumer.shader.inputs.slots.flatMap((input) => {
    const outputs = slots.filter(
      ({ location, components }) => location === input.location && components & input.components,
    );
    const isExact = outputs.some(
      (output) => output.components === input.components && isSameType(output, input),
    );
    return isExact ? [] : { producer, consumer, input, outputs };
  });
}

function mismatchesIn(info: VkGraphicsPipelineCreateInfo, world: World): Mismatch[] | undefined {
  const read = graphicsStages(info, world);
  // One that could not be read leaves a gap, so that its neighbors are not taken for a pair.
  const chain = ORDER.filter((bit) => info.pStages.some(({ stage }) => stage === bit)).map((bit) =>
    read.find(({ info }) => info.stage === bit),
  );
  const mismatches = chain.flatMap((consumer, index) => {
    const producer = chain[index - 1];
    return producer && consumer ? mismatchesBetween(producer, consumer) : [];
  });
  return mismatches.length > 0 ? mismatches : undefined;
}

/** `problemOf` gives what follows the description of the input. */
function eachMismatch(problemOf: (mismatch: Mismatch, world: World) => string | false | undefined) {
  return (mismatches: readonly Mismatch[], world: World): Finding[] =>
    mismatches.flatMap((mismatch) => {
      const { consumer, input } = mismatch;
      const problem = problemOf(mismatch, world);
      const message = `${consumer.title} has an input${named(input)} at location ${input.location}`;
      return problem ? { path: consumer.path, message: message + problem } : [];
    });
}

export default rulesWithin(VkGraphicsPipelineCreateInfo, 'RuntimeSpirv', mismatchesIn, {
  'OpEntryPoint-08743': eachMismatch(({ producer, input, outputs }) => {
    if (outputs.length === 0) return `, so ${producer.title} needs an output there`;
    const written = outputs.reduce((mask, { components }) => mask | components, 0);
    return (
      (input.components & ~written) !== 0 &&
      outputs.every((output) => isSameType(output, input)) &&
      ` with more components than ${producer.title} outputs there`
    );
  }),

  'OpEntryPoint-07754': eachMismatch(({ producer, input, outputs }) => {
    const other = outputs.find(
      (output) => output.isPatch === input.isPatch && !isSameType(output, input),
    );
    return (
      other && ` of ${typeText(input)}, but ${producer.title} outputs ${typeText(other)} there`
    );
  }),

  'maintenance4-06817': eachMismatch(({ producer, input, outputs }, world) => {
    const wider = outputs.find((output) => output.count > input.count && isSameType(output, input));
    return (
      wider &&
      input.count > 1 &&
      lacksFeature(world, 'maintenance4') &&
      ` with ${input.count} of the ${wider.count} components that ${producer.title} outputs, which needs the maintenance4 feature`
    );
  }),
});
