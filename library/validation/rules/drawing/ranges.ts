import type { Requires } from '../../../common/names.js';
import type { ArgsOf, LayerCall } from '../../call.js';
import { combine, eachOf, stateRules } from '../../rule.js';
import { drawAt, startsUnbound } from './draw.js';
import { fetchesOf, inputText, strideOf } from './fetches.js';
import { assembledVertices } from './topologies.js';
import { INDEXED_DRAWS } from './work.js';

// The indices and vertices that a draw asks for, against those that are bound.
export const requires: Requires = ['vkCmdDraw'];

function lacksAll({ world }: LayerCall, ...features: string[]): boolean {
  return features.every((feature) => world.hasFeature(feature) === false);
}

function indexOverrun(range: { firstIndex: number; indexCount: number }, call: LayerCall) {
  const { firstIndex, indexCount } = range;
  const bound = call.recording?.graphics.drawState?.indexCount ?? Infinity;
  return (
    firstIndex + indexCount > bound &&
    indexCount > 0 &&
    !call.recording?.graphics.isOpaque &&
    lacksAll(call, 'robustBufferAccess2', 'pipelineRobustness') &&
    `firstIndex is ${firstIndex} and indexCount is ${indexCount}, but their sum must be at most ${bound}, the number of indices that are bound`
  );
}

/** Which vertices the other draws read is up to the contents of a buffer. */
function vertexOverrun(args: ArgsOf<'vkCmdDraw'>, call: LayerCall): string | false {
  const { recording } = call;
  if (!recording?.graphics.drawState?.vertexBuffers.length || !args.instanceCount) return false;
  const draw = drawAt(recording, call);
  const vertices = draw && assembledVertices(draw, args.vertexCount);
  if (!draw || !vertices) return false;
  for (const fetch of fetchesOf(draw)) {
    const { binding, isPerVertex } = fetch;
    const last = isPerVertex
      ? args.firstVertex + vertices - 1
      : args.firstInstance + (fetch.mayHaveDivisor ? 0 : args.instanceCount - 1);
    const end = last * (strideOf(draw, fetch) ?? 0) + fetch.end;
    const size = draw.state.vertexBuffers[binding]?.size ?? Infinity;
    if (end <= size) continue;
    return (
      lacksAll(call, 'robustBufferAccess', 'pipelineRobustness', 'conditionalRendering') &&
      `${inputText(fetch.input)} ends at byte ${end} for ${isPerVertex ? 'vertex' : 'instance'} ${last}, but only ${size} bytes are bound at binding ${binding}`
    );
  }
  return false;
}

function lacksIndices(_: unknown, { recording }: LayerCall) {
  const graphics = recording?.graphics;
  return graphics?.drawState?.indexCount === undefined && graphics;
}

export const rangeRules = combine(
  stateRules(INDEXED_DRAWS, lacksIndices, {
    'None-07312': ({ isOpaque }, call) =>
      !isOpaque &&
      startsUnbound(call) &&
      lacksAll(call, 'maintenance6') &&
      'no index buffer is bound. Call vkCmdBindIndexBuffer first',
  }),

  stateRules(['vkCmdDrawIndexed'], indexOverrun, {
    'robustBufferAccess2-08798': (message) => ({ path: 'indexCount', message }),
  }),

  stateRules(['vkCmdDrawMultiIndexedEXT'], (args: ArgsOf<'vkCmdDrawMultiIndexedEXT'>) => args, {
    'robustBufferAccess2-08798': ({ pIndexInfo }, call) =>
      eachOf('pIndexInfo', pIndexInfo, (range: Parameters<typeof indexOverrun>[0]) =>
        indexOverrun(range, call),
      ),
  }),

  stateRules(['vkCmdDraw'], vertexOverrun, { 'None-02721': (message) => message }),
);
