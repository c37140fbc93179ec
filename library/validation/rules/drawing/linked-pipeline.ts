import {
  VK_SHADER_STAGE_FRAGMENT_BIT,
  VK_SHADER_STAGE_GEOMETRY_BIT,
  VK_SHADER_STAGE_VERTEX_BIT,
  type VkGraphicsPipelineCreateInfo,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { chainedStructIn, optional } from '../../../common/optional.js';
import type { GraphicsPipeline, StateValues } from '../../../state/graphics-pipeline.js';
import type { PipelineState } from '../../../state/pipelines.js';
import subsets, { rasterizes } from '../../compiled/answers/pipelines.js';
import type { World } from '../../compiled/world.js';
import { enumNameOf, staticValuesOf } from './state-values.js';
import { STATES_BY_HOLDER, type Holder, type State } from './states.js';

// Gathers a pipeline's state from the create infos that supply its four subsets.
export const requires: Requires = ['VkGraphicsPipelineCreateInfo', 'VK_SHADER_STAGE_VERTEX_BIT'];

type Info = VkGraphicsPipelineCreateInfo;

interface Rendering {
  readonly viewMask: number;
  readonly pColorAttachmentFormats: readonly number[];
  readonly depthAttachmentFormat: number;
  readonly stencilAttachmentFormat: number;
}

/** A subset that the pipeline has no use for is absent. */
interface Suppliers {
  readonly input: Info | undefined;
  readonly shaders: Info;
  readonly fragment: Info | undefined;
  readonly output: Info | undefined;
}

/** The first supplies the struct. A state that only the others list as dynamic is not judged. */
const SUBSETS: Readonly<Record<Holder, readonly (keyof Suppliers)[]>> = {
  pVertexInputState: ['input'],
  pInputAssemblyState: ['input'],
  pTessellationState: ['shaders'],
  pViewportState: ['shaders'],
  pRasterizationState: ['shaders'],
  pMultisampleState: ['output', 'fragment'],
  pDepthStencilState: ['fragment'],
  pColorBlendState: ['output'],
  discardRectangles: ['shaders'],
  shadingRate: ['shaders', 'fragment'],
  flags: ['output'],
};

/** A state is not static where another that covers it is dynamic. */
const COVERED_BY: Readonly<Partial<Record<State, State>>> = {
  VIEWPORT: 'VIEWPORT_WITH_COUNT',
  SCISSOR: 'SCISSOR_WITH_COUNT',
  COLOR_BLEND_ADVANCED: 'COLOR_BLEND_EQUATION',
  COLOR_BLEND_EQUATION: 'COLOR_BLEND_ADVANCED',
};

function lists(info: Info | undefined, state: State | undefined): boolean {
  const listed: readonly unknown[] | undefined = info?.pDynamicState?.pDynamicStates;
  const name = listed && state && enumNameOf(state);
  return name !== undefined && listed?.includes(optional(name)) === true;
}

/** A pointer that the driver ignores reads as null, and its states are left alone. */
function structOf(info: Info, holder: Holder) {
  if (holder === 'flags') return undefined;
  if (holder === 'discardRectangles')
    return chainedStructIn(info, 'VkPipelineDiscardRectangleStateCreateInfoEXT');
  if (holder === 'shadingRate')
    return chainedStructIn(info, 'VkPipelineFragmentShadingRateStateCreateInfoKHR');
  return info[holder];
}

/** Without its stage, a pipeline is taken to leave a state alone. */
function hasStageFor(state: State, holder: Holder, stages: number): boolean {
  if (state === 'RASTERIZATION_STREAM') return (stages & VK_SHADER_STAGE_GEOMETRY_BIT) !== 0;
  return holder !== 'pColorBlendState' || (stages & VK_SHADER_STAGE_FRAGMENT_BIT) !== 0;
}

function statesOf(suppliers: Suppliers, stages: number) {
  const [dynamicStates, staticStates] = [new Set<State>(), new Map<State, StateValues>()];
  for (const holder of Object.keys(SUBSETS) as Holder[]) {
    const infos = SUBSETS[holder].map((subset) => suppliers[subset]);
    const [info] = infos;
    if (!info) continue;
    const struct = structOf(info, holder);
    for (const state of STATES_BY_HOLDER[holder]) {
      if (lists(info, state)) dynamicStates.add(state);
      else if (
        struct &&
        hasStageFor(state, holder, stages) &&
        !infos.some((other) => lists(other, state) || lists(other, COVERED_BY[state]))
      )
        staticStates.set(state, staticValuesOf(state, struct, info));
    }
  }
  return { dynamicStates, staticStates };
}

function stagesIn(info: Info | undefined): number {
  return info?.pStages.reduce((all, { stage }) => all | stage, 0) ?? 0;
}

function suppliersOf(parts: readonly PipelineState[], world: World): Suppliers | undefined {
  const isKnown = ({ command, createInfo, libraries }: PipelineState) =>
    command?.name === 'vkCreateGraphicsPipelines' && createInfo && !libraries.includes(undefined);
  if (!parts.every(isKnown)) return undefined;
  const infos = parts.map(({ createInfo }) => createInfo as Info);
  const supplier = (subset: keyof typeof subsets) =>
    infos.find((info) => subsets[subset](world, info) !== false);
  const shaders = supplier('preRasterizationState');
  if (!shaders) return undefined;
  const hasFragments = rasterizes(shaders) === true;
  const hasVertices = (stagesIn(shaders) & VK_SHADER_STAGE_VERTEX_BIT) !== 0;
  return {
    input: hasVertices ? supplier('vertexInputState') : undefined,
    shaders,
    fragment: hasFragments ? supplier('fragmentShaderState') : undefined,
    output: hasFragments ? supplier('fragmentOutputState') : undefined,
  };
}

function renderingOf(info: Info): Rendering | undefined {
  return (
    chainedStructIn(info, 'VkPipelineRenderingCreateInfoKHR') ??
    chainedStructIn(info, 'VkPipelineRenderingCreateInfo')
  );
}

/** `null` if other code made a part of it. */
export function linkedPipeline(pipeline: PipelineState, world: World): GraphicsPipeline | null {
  const parts = pipeline.parts();
  const suppliers = suppliersOf(parts, world);
  if (!suppliers) return null;
  const { input, shaders, fragment, output } = suppliers;
  const stages =
    (stagesIn(shaders) & ~VK_SHADER_STAGE_FRAGMENT_BIT) |
    (stagesIn(fragment) & VK_SHADER_STAGE_FRAGMENT_BIT);
  const owner = parts.find(({ createInfo }) => createInfo === shaders);
  const vertexShader = owner?.shaders.find(({ stage }) => stage === VK_SHADER_STAGE_VERTEX_BIT);
  const formats = output && renderingOf(output);
  return {
    stages,
    ...statesOf(suppliers, stages),
    hasViewportState: shaders.pViewportState !== null,
    hasDiscardRectangles: structOf(shaders, 'discardRectangles') !== undefined,
    topology: input?.pInputAssemblyState?.topology,
    vertexInput: input?.pVertexInputState ?? undefined,
    vertexShaderInputs: vertexShader?.inputs ?? [],
    isForRenderPass: shaders.renderPass !== 0n,
    renderPass: owner?.referenced('VkRenderPass', shaders.renderPass),
    subpass: shaders.subpass,
    viewMask: renderingOf(shaders)?.viewMask ?? 0,
    formats: output && {
      colors: formats?.pColorAttachmentFormats ?? [],
      depth: formats?.depthAttachmentFormat ?? 0,
      stencil: formats?.stencilAttachmentFormat ?? 0,
    },
    boundStamp: 0,
    checkedStamp: 0,
  };
}
