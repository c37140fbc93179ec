import { VkGraphicsPipelineCreateInfo, type VkFormat } from '../../../../generated/index.js';
import type { OrAbsent, Requires, ValueName } from '../../../common/names.js';
import { chainedMember, optional } from '../../../common/optional.js';
import subsets, { rasterizes } from '../../compiled/answers/pipelines.js';
import type { World } from '../../compiled/world.js';
import type { Numbered, RuleSet } from '../../rule.js';
import { findPass, usesAs, type Pass, type Subpass } from '../render-passes/pass.js';
import { rulesWithin, type Check } from '../render-passes/subjects.js';

// A graphics pipeline as its rules see it.

export const requires: Requires = ['VkGraphicsPipelineCreateInfo'];

type Suffix<Name> = Name extends `VK_DYNAMIC_STATE_${infer State}` ? State : never;

/** The name that its extension gave it, which every release has, without `VK_DYNAMIC_STATE_`. */
export type DynamicState = OrAbsent<Suffix<ValueName>>;

/** What it draws to: a subpass, or the formats for dynamic rendering. */
export interface Target {
  readonly subpass?: Subpass;
  readonly colorCount: number;
  /** The color attachments that are used. */
  readonly colors: readonly { readonly slot: number; readonly format: VkFormat }[];
  readonly hasDepthStencil: boolean;
}

export interface Pipeline {
  readonly info: VkGraphicsPipelineCreateInfo;
  /** Each is true only if the create info is known to supply that subset of the state. */
  readonly hasVertexInput: boolean;
  readonly hasShaders: boolean;
  readonly hasFragmentShader: boolean;
  readonly hasOutput: boolean;
  /** It has the shaders, and may draw what they make. */
  readonly rasterizes: boolean;
  readonly pass: Pass | undefined;
  readonly target: Target | undefined;
  isDynamic(this: void, state: DynamicState): boolean;
}

function renderingTarget(info: VkGraphicsPipelineCreateInfo): Target {
  const formats =
    chainedMember(info, 'VkPipelineRenderingCreateInfoKHR', 'pColorAttachmentFormats') ?? [];
  const depth = chainedMember(info, 'VkPipelineRenderingCreateInfoKHR', 'depthAttachmentFormat');
  const stencil = chainedMember(
    info,
    'VkPipelineRenderingCreateInfoKHR',
    'stencilAttachmentFormat',
  );
  return {
    colorCount: formats.length,
    colors: formats.flatMap((format, slot) => (format ? { format, slot } : [])),
    hasDepthStencil: !!depth || !!stencil,
  };
}

function subpassTarget(subpass: Subpass): Target {
  return {
    subpass,
    colorCount: subpass.colorAttachmentCount,
    colors: usesAs(subpass, 'color'),
    hasDepthStencil: usesAs(subpass, 'depth/stencil').length > 0,
  };
}

function pipelineOf(info: VkGraphicsPipelineCreateInfo, world: World): Pipeline {
  const states: readonly unknown[] = info.pDynamicState?.pDynamicStates ?? [];
  const hasShaders = subsets.preRasterizationState(world, info);
  const hasFragmentShader = subsets.fragmentShaderState(world, info) === true;
  const hasOutput = subsets.fragmentOutputState(world, info) === true;
  // A library of vertex input alone ignores the handle.
  const pass =
    hasShaders || hasFragmentShader || hasOutput ? findPass(world, info.renderPass) : undefined;
  const subpass = pass?.subpasses[info.subpass];
  return {
    info,
    hasVertexInput: subsets.vertexInputState(world, info) === true,
    hasShaders,
    hasFragmentShader,
    hasOutput,
    rasterizes: hasShaders && rasterizes(info) === true,
    pass,
    target: info.renderPass ? subpass && subpassTarget(subpass) : renderingTarget(info),
    isDynamic: (state) => states.includes(optional(`VK_DYNAMIC_STATE_${state}`)),
  };
}

/** Rules on a graphics pipeline, or on a state of it whose meaning depends on the rest. */
export function pipelineRules(
  checks: Numbered<Check<Pipeline>>,
  entity: OrAbsent<ValueName> = 'VkGraphicsPipelineCreateInfo',
): RuleSet {
  return rulesWithin(VkGraphicsPipelineCreateInfo, entity, pipelineOf, checks);
}

export function inSubpass(check: Check<Pipeline>): Check<Pipeline> {
  return (pipeline, world) => pipeline.info.renderPass !== 0n && check(pipeline, world);
}

export function inRendering(check: Check<Pipeline>): Check<Pipeline> {
  return (pipeline, world) => pipeline.info.renderPass === 0n && check(pipeline, world);
}
