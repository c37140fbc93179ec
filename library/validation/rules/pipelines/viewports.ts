import type { Requires } from '../../../common/names.js';
import { combine, eachOf } from '../../rule.js';
import { at, type Check } from '../render-passes/subjects.js';
import { pipelineRules, type Pipeline } from './pipeline.js';

export const requires: Requires = ['VkGraphicsPipelineCreateInfo'];

const MAX_INT32 = 2 ** 31 - 1;

const VIEWPORTS = { count: 'viewportCount', list: 'pViewports', state: 'VIEWPORT' } as const;
const SCISSORS = { count: 'scissorCount', list: 'pScissors', state: 'SCISSOR' } as const;

type Kind = typeof VIEWPORTS | typeof SCISSORS;

function stateOf({ info, rasterizes }: Pipeline) {
  return rasterizes ? info.pViewportState : null;
}

function hasDynamicCount({ isDynamic }: Pipeline, { state }: Kind): boolean {
  return isDynamic(`${state}_WITH_COUNT_EXT`);
}

function isDynamicList(pipeline: Pipeline, kind: Kind): boolean {
  return pipeline.isDynamic(kind.state) || hasDynamicCount(pipeline, kind);
}

function someUnlessDynamic(kind: Kind): Check<Pipeline> {
  return (pipeline) =>
    stateOf(pipeline)?.[kind.count] === 0 &&
    !hasDynamicCount(pipeline, kind) &&
    at(
      `pViewportState.${kind.count}`,
      `is 0, but must be at least 1 unless VK_DYNAMIC_STATE_${kind.state}_WITH_COUNT is set`,
    );
}

function noneIfDynamic(kind: Kind): Check<Pipeline> {
  return (pipeline) => {
    const count = stateOf(pipeline)?.[kind.count];
    return (
      !!count &&
      hasDynamicCount(pipeline, kind) &&
      at(
        `pViewportState.${kind.count}`,
        `is ${count}, but must be 0 as VK_DYNAMIC_STATE_${kind.state}_WITH_COUNT is set`,
      )
    );
  };
}

function given(kind: Kind): Check<Pipeline> {
  return (pipeline) => {
    const { [kind.count]: count, [kind.list]: list } = stateOf(pipeline) ?? {};
    return (
      !!count &&
      list?.length === 0 &&
      !isDynamicList(pipeline, kind) &&
      at(
        `pViewportState.${kind.list}`,
        `is null, but must have ${count} unless VK_DYNAMIC_STATE_${kind.state} is set`,
      )
    );
  };
}

function dynamicOnce(kind: Kind): Check<Pipeline> {
  return (pipeline) =>
    pipeline.hasShaders &&
    pipeline.isDynamic(kind.state) &&
    hasDynamicCount(pipeline, kind) &&
    at(
      'pDynamicState.pDynamicStates',
      `has VK_DYNAMIC_STATE_${kind.state} and VK_DYNAMIC_STATE_${kind.state}_WITH_COUNT, but may have only one of them`,
    );
}

function scissorsEnd(start: 'x' | 'y', size: 'width' | 'height'): Check<Pipeline> {
  return (pipeline) =>
    !isDynamicList(pipeline, SCISSORS) &&
    eachOf(
      'pViewportState.pScissors',
      stateOf(pipeline)?.pScissors ?? [],
      ({ offset, extent }, name) => {
        const end = offset[start] + extent[size];
        return (
          end > MAX_INT32 &&
          `${name} has an offset.${start} and an extent.${size} that add up to ${end}, but may reach at most ${MAX_INT32}`
        );
      },
    );
}

export default combine(
  pipelineRules({
    'pDynamicStates-04130': given(VIEWPORTS),
    'pDynamicStates-04131': given(SCISSORS),
    'pDynamicStates-03379': noneIfDynamic(VIEWPORTS),
    'pDynamicStates-03380': noneIfDynamic(SCISSORS),
    'pDynamicStates-04132': dynamicOnce(VIEWPORTS),
    'pDynamicStates-04133': dynamicOnce(SCISSORS),
  }),
  pipelineRules(
    {
      'viewportCount-04135': someUnlessDynamic(VIEWPORTS),
      'scissorCount-04136': someUnlessDynamic(SCISSORS),
      'scissorCount-04134'(pipeline) {
        const { viewportCount, scissorCount } = stateOf(pipeline) ?? {};
        return (
          viewportCount !== scissorCount &&
          !hasDynamicCount(pipeline, VIEWPORTS) &&
          !hasDynamicCount(pipeline, SCISSORS) &&
          at(
            'pViewportState.scissorCount',
            `is ${scissorCount}, but must be the same as viewportCount, which is ${viewportCount}`,
          )
        );
      },
      'offset-02822': scissorsEnd('x', 'width'),
      'offset-02823': scissorsEnd('y', 'height'),
    },
    'VkPipelineViewportStateCreateInfo',
  ),
);
