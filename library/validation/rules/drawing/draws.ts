import type { Requires } from '../../../common/names.js';
import type { Recording } from '../../../state/recording.js';
import type { LayerCall } from '../../call.js';
import { canonicalName, combine, observe, stateRules, type RuleSet } from '../../rule.js';
import { attachmentChecks } from './attachments.js';
import { bufferObservers } from './binding-buffers.js';
import { drawAt, drawStateOf, startsUnbound, type DrawChecks } from './draw.js';
import { rangeRules } from './ranges.js';
import { setValueChecks } from './set-values.js';
import { stateObservers } from './setting-states.js';
import { meshStageChecks, stageChecks, vertexStageChecks } from './stages.js';
import { targetChecks } from './targets.js';
import { topologyChecks } from './topologies.js';
import { unsetChecks, unsetVertexChecks } from './unset-states.js';
import { strideChecks, vertexBufferChecks } from './vertex-buffers.js';
import { MESH_DRAWS, VERTEX_DRAWS } from './work.js';

// Runs the rules that depend on a command buffer's state alone, once for each pipeline and state.
export const requires: Requires = ['vkCmdDraw'];

type Kind = typeof VERTEX_DRAWS;

function isChecked(kind: Kind, { graphics, pass }: Recording): boolean {
  return (
    graphics.drawState?.isChecked(kind, pass, graphics.pipeline?.graphics ?? undefined) === true
  );
}

function uncheckedDraw(kind: Kind, call: LayerCall) {
  const { recording } = call;
  return recording && !isChecked(kind, recording) && startsUnbound(call) && drawAt(recording, call);
}

function rulesFor(kind: Kind, checks: DrawChecks, unset: DrawChecks = {}): RuleSet {
  const lackingState = (_: unknown, call: LayerCall) => {
    const draw = uncheckedDraw(kind, call);
    return draw && draw.mayLackState && draw;
  };
  return combine(
    stateRules(kind, lackingState, { ...unsetChecks, ...unset }),
    stateRules(kind, (_: unknown, call: LayerCall) => uncheckedDraw(kind, call), {
      ...stageChecks,
      ...setValueChecks,
      ...targetChecks,
      ...attachmentChecks,
      ...checks,
    }),
    observe(kind, (_, { recording }) => {
      if (!recording) return;
      const pipeline = recording.graphics.pipeline?.graphics ?? undefined;
      drawStateOf(recording).markChecked(kind, recording.pass, pipeline);
    }),
  );
}

function withBoundStrides(_: unknown, call: LayerCall) {
  const draw = uncheckedDraw(VERTEX_DRAWS, call);
  return (
    draw && draw.isDynamic('VERTEX_INPUT_BINDING_STRIDE') && !draw.isDynamic('VERTEX_INPUT') && draw
  );
}

const STRIDE_SETTER =
  canonicalName('vkCmdBindVertexBuffers2') ?? canonicalName('vkCmdBindVertexBuffers2EXT');

// The observers ship with the rules, which would take a state that nothing follows for unset.
export default combine(
  stateObservers,
  bufferObservers,
  rangeRules,
  rulesFor(
    VERTEX_DRAWS,
    {
      ...vertexStageChecks,
      ...topologyChecks,
      ...vertexBufferChecks,
    },
    unsetVertexChecks,
  ),
  rulesFor(MESH_DRAWS, meshStageChecks),
  STRIDE_SETTER ? stateRules(VERTEX_DRAWS, withBoundStrides, strideChecks, STRIDE_SETTER) : {},
);
