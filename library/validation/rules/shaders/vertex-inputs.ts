import {
  formatInfo,
  VK_SHADER_STAGE_VERTEX_BIT,
  VkFormat,
  VkGraphicsPipelineCreateInfo,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { optional } from '../../../common/optional.js';
import { nameOf } from '../../../common/wording.js';
import type { Slot } from '../../../spirv/locations.js';
import type { NumericType } from '../../../spirv/interface.js';
import subsets from '../../compiled/answers/pipelines.js';
import type { World } from '../../compiled/world.js';
import type { Finding } from '../../rule.js';
import { lacksFeature, rulesWithin } from '../render-passes/subjects.js';
import { graphicsStages } from './own-stages.js';
import { named } from './stage.js';

// A vertex shader's inputs against the attributes of its pipeline.

export const requires: Requires = ['VkGraphicsPipelineCreateInfo'];

interface Attribute {
  readonly index: number;
  readonly location: number;
  readonly format: VkFormat;
  /** Absent, as the width is, for a format that the registry does not describe. */
  readonly numericType: NumericType | undefined;
  readonly width: number | undefined;
  readonly count: number;
}

interface VertexInput {
  readonly inputs: readonly Slot[];
  readonly attributes: readonly Attribute[];
}

const ATTRIBUTES = 'pVertexInputState.pVertexAttributeDescriptions';
const TYPE_TEXTS = { float: 'floats', int: 'signed integers', uint: 'unsigned integers' };

function attributeOf(
  { location, format }: { location: number; format: VkFormat },
  index: number,
): Attribute {
  const components = formatInfo(format)?.components ?? [];
  const [first] = components;
  const kind = first?.numericFormat;
  const numericType = kind && (kind === 'SINT' ? 'int' : kind === 'UINT' ? 'uint' : 'float');
  return { index, location, format, numericType, width: first?.bits, count: components.length };
}

function vertexInputOf(info: VkGraphicsPipelineCreateInfo, world: World): VertexInput | undefined {
  const state = info.pVertexInputState;
  if (!state || subsets.vertexInputState(world, info) !== true || isDynamic(info)) return undefined;
  const vertex = graphicsStages(info, world).find(
    ({ info }) => info.stage === VK_SHADER_STAGE_VERTEX_BIT,
  );
  const inputs = vertex?.shader.inputs.slots.filter(({ isSecondHalf }) => !isSecondHalf) ?? [];
  if (inputs.length === 0) return undefined;
  return { inputs, attributes: state.pVertexAttributeDescriptions.map(attributeOf) };
}

function isDynamic({ pDynamicState }: VkGraphicsPipelineCreateInfo): boolean {
  const wanted = optional('VK_DYNAMIC_STATE_VERTEX_INPUT_EXT');
  return pDynamicState?.pDynamicStates.some((state) => state === wanted) ?? false;
}

/** Three or four 64-bit components take two locations. */
function covers({ location, width, count }: Attribute, input: Slot): boolean {
  return (
    location === input.location || (width === 64 && count > 2 && location + 1 === input.location)
  );
}

/** `problemOf` says what the shader reads in place of the format. */
function eachPair(problemOf: (input: Slot, attribute: Attribute) => string | false) {
  return ({ inputs, attributes }: VertexInput): Finding[] =>
    inputs.flatMap((input) => {
      const attribute = attributes.find(({ location }) => location === input.location);
      const problem = attribute?.numericType && problemOf(input, attribute);
      if (!problem) return [];
      return {
        path: `${ATTRIBUTES}[${attribute.index}].format`,
        message: `format is ${nameOf(VkFormat, attribute.format)}, but must have ${problem}, as the vertex shader's input${named(input)} at location ${input.location} has`,
      };
    });
}

export default rulesWithin(
  VkGraphicsPipelineCreateInfo,
  'VkGraphicsPipelineCreateInfo',
  vertexInputOf,
  {
    'Input-07904': ({ inputs, attributes }, world) =>
      lacksFeature(world, 'vertexAttributeRobustness') &&
      lacksFeature(world, 'maintenance9') &&
      inputs
        .filter((input) => !attributes.some((attribute) => covers(attribute, input)))
        .map((input) => ({
          path: ATTRIBUTES,
          message: `pVertexAttributeDescriptions needs an element for location ${input.location}, where the vertex shader has an input${named(input)}`,
        })),

    'Input-08733': eachPair(
      ({ numericType }, attribute) =>
        numericType !== attribute.numericType && TYPE_TEXTS[numericType],
    ),
    'pVertexInputState-08929': eachPair(
      ({ width }, attribute) =>
        attribute.width === 64 && width !== 64 && 'components of less than 64 bits',
    ),
    'pVertexInputState-08930': eachPair(
      ({ width }, attribute) => width === 64 && attribute.width !== 64 && '64-bit components',
    ),
    'pVertexInputState-09198': eachPair(
      ({ width, count }, attribute) =>
        width === 64 &&
        attribute.width === 64 &&
        attribute.count < count &&
        `${count} components of 64 bits`,
    ),
  },
);
