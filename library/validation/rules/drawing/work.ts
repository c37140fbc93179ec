import { commandSet } from '../../../../generated/command-set.js';
import type { CommandName, OrAbsent } from '../../../common/names.js';
import type { BindPoint } from '../../../state/bind-point.js';
import type { Recording } from '../../../state/recording.js';

// The commands that run shaders. The specification repeats a rule for each of a kind, under the same
// number, so a rule is written once for the kind.

type Name = OrAbsent<CommandName>;

function commandsLike(pattern: RegExp): Name[] {
  return commandSet.commands.map(({ name }) => name as Name).filter((name) => pattern.test(name));
}

export const DRAWS = commandsLike(/^vkCmdDraw/);
/** Those that run a vertex shader. */
export const VERTEX_DRAWS = DRAWS.filter((name) => !/Mesh|Cluster/.test(name));
export const MESH_DRAWS = DRAWS.filter((name) => name.includes('Mesh'));
export const INDEXED_DRAWS = DRAWS.filter((name) => name.includes('Indexed'));
export const DISPATCHES = commandsLike(/^vkCmdDispatch(Base|Indirect\w*)?$/);
export const TRACES = commandsLike(/^vkCmdTraceRays/);

/** Each kind of command, and where it finds what is bound. */
export const KINDS_OF_WORK: readonly (readonly [Name[], (recording: Recording) => BindPoint])[] = [
  [DRAWS, ({ graphics }) => graphics],
  [DISPATCHES, ({ compute }) => compute],
  [TRACES, ({ rayTracing }) => rayTracing],
];
