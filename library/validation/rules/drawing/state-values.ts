import {
  VK_BLEND_FACTOR_CONSTANT_COLOR,
  VK_BLEND_FACTOR_ONE_MINUS_CONSTANT_ALPHA,
  VK_STENCIL_OP_KEEP,
  type VkGraphicsPipelineCreateInfo,
} from '../../../../generated/index.js';
import type { Requires, ValueName } from '../../../common/names.js';
import { optional } from '../../../common/optional.js';
import type { StateValues } from '../../../state/graphics-pipeline.js';
import { canonicalName } from '../../rule.js';
import { PARAMETERS, settersOf, SUFFIXES, type State } from './states.js';

// A state's names, and as much of its value as rules ask for, so that little counts as a change.
export const requires: Requires = ['VkGraphicsPipelineCreateInfo', 'VkBlendFactor', 'VkStencilOp'];

type Equation = Readonly<Record<`${'src' | 'dst'}${'Color' | 'Alpha'}BlendFactor`, number>>;
export type StencilOps = Readonly<Record<'failOp' | 'passOp' | 'depthFailOp', number>>;

const names = new Map<State, ValueName | undefined>();

/** Its VkDynamicState as this package spells it. */
export function enumNameOf(state: State): ValueName | undefined {
  if (!names.has(state)) {
    const spellings = SUFFIXES.map((end) => `VK_DYNAMIC_STATE_${state}${end && `_${end}`}`);
    const isSpelt = (name: ValueName) => optional(name) !== undefined;
    names.set(state, (spellings as ValueName[]).find(isSpelt));
  }
  return names.get(state);
}

export function setterText(state: State): string {
  const command = settersOf(state).map(canonicalName).find(Boolean) ?? 'the command that sets it';
  return state === 'VERTEX_INPUT_BINDING_STRIDE' ? `${command} with pStrides` : command;
}

function isConstant(factor: number): boolean {
  return (
    factor >= VK_BLEND_FACTOR_CONSTANT_COLOR && factor <= VK_BLEND_FACTOR_ONE_MINUS_CONSTANT_ALPHA
  );
}

/** The value of `COLOR_BLEND_EQUATION`. */
export function usesConstants(equation: Equation): number {
  return Number(
    isConstant(equation.srcColorBlendFactor) ||
      isConstant(equation.dstColorBlendFactor) ||
      isConstant(equation.srcAlphaBlendFactor) ||
      isConstant(equation.dstAlphaBlendFactor),
  );
}

/** The value of `STENCIL_OP`. */
export function changesStencil({ failOp, passOp, depthFailOp }: StencilOps): number {
  const keep: number = VK_STENCIL_OP_KEEP;
  return Number(failOp !== keep || passOp !== keep || depthFailOp !== keep);
}

/** `holder` is the struct of `info` that has the state, in itself or in its chain. */
export function staticValuesOf(
  state: State,
  holder: { readonly pNext: readonly object[] },
  info: VkGraphicsPipelineCreateInfo,
): StateValues {
  const blends = info.pColorBlendState?.pAttachments ?? [];
  const stencil = info.pDepthStencilState;
  const faces = stencil ? [stencil.front, stencil.back] : [];
  if (state === 'COLOR_BLEND_ENABLE') return blends.map(({ blendEnable }) => Number(blendEnable));
  if (state === 'COLOR_BLEND_EQUATION') return blends.map(usesConstants);
  if (state === 'STENCIL_OP') return faces.map(changesStencil);
  if (state === 'STENCIL_WRITE_MASK') return faces.map(({ writeMask }) => Number(writeMask !== 0));
  if (state === 'PRIMITIVE_TOPOLOGY') return [info.pInputAssemblyState?.topology];
  if (state === 'DISCARD_RECTANGLE_ENABLE')
    return [Number(Reflect.get(holder, 'discardRectangleCount') !== 0)];

  // The others' members are named as their parameters are.
  const member = PARAMETERS[state];
  const struct = member && [holder, ...holder.pNext].find((other) => member in other);
  return struct ? [Number(Reflect.get(struct, member))] : [];
}
