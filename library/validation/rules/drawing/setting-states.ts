import { VK_PIPELINE_BIND_POINT_GRAPHICS } from '../../../../generated/index.js';
import type { CommandName, OrAbsent, Requires } from '../../../common/names.js';
import type { DrawState } from '../../../state/draw-state.js';
import type { LayerCall } from '../../call.js';
import { combine, observe, type RuleSet } from '../../rule.js';
import { drawStateOf } from './draw.js';
import { linkedPipeline } from './linked-pipeline.js';
import { changesStencil, usesConstants, type StencilOps } from './state-values.js';
import { PARAMETERS, settersOf, STATES_BY_HOLDER, type State } from './states.js';

// Follows the commands that set dynamic state, and the pipelines that invalidate it.
export const requires: Requires = ['vkCmdBindPipeline', 'VK_PIPELINE_BIND_POINT_GRAPHICS'];

export function markSet(state: State, { recording }: LayerCall): DrawState | undefined {
  const drawState = recording && drawStateOf(recording);
  drawState?.set(state, recording?.graphics.pipeline);
  return drawState;
}

function setAttachments<Item>(
  state: State,
  first: number,
  items: readonly Item[],
  valueOf: (item: Item) => number,
  call: LayerCall,
): void {
  const drawState = markSet(state, call);
  for (let index = 0; index < items.length; index++)
    drawState?.setValue(state, first + index, valueOf(items[index] as Item));
}

/** The front face has the first bit of the mask, and the back face the second. */
function setFaces(state: State, faceMask: number, value: number, call: LayerCall): void {
  const drawState = markSet(state, call);
  if (faceMask & 1) drawState?.setValue(state, 0, value);
  if (faceMask & 2) drawState?.setValue(state, 1, value);
}

const anyValue = () => 1;

/** The states that take more than one parameter to follow. */
const OBSERVERS: Partial<Record<State, RuleSet>> = {
  // binding-buffers.ts sees to this one.
  VERTEX_INPUT_BINDING_STRIDE: {},
  VERTEX_INPUT: observe(['vkCmdSetVertexInputEXT'], (args, call) =>
    markSet('VERTEX_INPUT', call)?.setVertexInput(args),
  ),
  STENCIL_OP: observe(
    ['vkCmdSetStencilOp', 'vkCmdSetStencilOpEXT'],
    (args: StencilOps & { faceMask: number }, call) =>
      setFaces('STENCIL_OP', args.faceMask, changesStencil(args), call),
  ),
  STENCIL_WRITE_MASK: observe(['vkCmdSetStencilWriteMask'], ({ faceMask, writeMask }, call) =>
    setFaces('STENCIL_WRITE_MASK', faceMask, Number(writeMask !== 0), call),
  ),
  COLOR_BLEND_ENABLE: observe(
    ['vkCmdSetColorBlendEnableEXT'],
    ({ firstAttachment, pColorBlendEnables }, call) =>
      setAttachments('COLOR_BLEND_ENABLE', firstAttachment, pColorBlendEnables, Number, call),
  ),
  COLOR_BLEND_EQUATION: observe(
    ['vkCmdSetColorBlendEquationEXT'],
    ({ firstAttachment, pColorBlendEquations: equations }, call) =>
      setAttachments('COLOR_BLEND_EQUATION', firstAttachment, equations, usesConstants, call),
  ),
  COLOR_BLEND_ADVANCED: observe(
    ['vkCmdSetColorBlendAdvancedEXT'],
    ({ firstAttachment, pColorBlendAdvanced }, call) =>
      setAttachments('COLOR_BLEND_ADVANCED', firstAttachment, pColorBlendAdvanced, anyValue, call),
  ),
  COLOR_WRITE_MASK: observe(
    ['vkCmdSetColorWriteMaskEXT'],
    ({ firstAttachment, pColorWriteMasks }, call) =>
      setAttachments('COLOR_WRITE_MASK', firstAttachment, pColorWriteMasks, anyValue, call),
  ),
};

function plainObserver(state: State, commands: OrAbsent<CommandName>[]): RuleSet {
  const parameter = PARAMETERS[state];
  return observe(commands, (args: object, call) => {
    const drawState = markSet(state, call);
    if (parameter) drawState?.setValue(state, 0, Number(Reflect.get(args, parameter)));
  });
}

export const stateObservers = combine(
  ...Object.values(STATES_BY_HOLDER)
    .flat()
    .map((state) => OBSERVERS[state] ?? plainObserver(state, settersOf(state))),
  plainObserver('DEPTH_BIAS', ['vkCmdSetDepthBias2EXT']),
  plainObserver('FRAGMENT_SHADING_RATE', ['vkCmdSetFragmentShadingRateEnumNV']),

  // These run after those of bound-shaders.ts, which have bound the pipeline or shaders by now.
  observe(['vkCmdBindPipeline'], ({ pipelineBindPoint }, call) => {
    const { recording } = call;
    if (!recording || pipelineBindPoint !== VK_PIPELINE_BIND_POINT_GRAPHICS) return;
    const { pipeline } = recording.graphics;
    if (pipeline && pipeline.graphics === undefined)
      pipeline.graphics = linkedPipeline(pipeline, call.world);
    drawStateOf(recording).bindPipeline(pipeline);
  }),

  observe(['vkCmdBindShadersEXT'], ({ pStages }: { pStages: number[] }, { recording }) => {
    for (const stage of pStages)
      if (recording?.graphics.shaders?.has(stage)) drawStateOf(recording).bindShader(stage);
  }),
);
