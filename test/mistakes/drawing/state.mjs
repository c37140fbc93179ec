// What a draw or a dispatch needs of the commands before it.
import { buffers } from './buffers.js';
import { stages } from './stages.js';
import { states } from './states.js';
import { targets } from './targets.js';
import { unsetStates } from './unset.js';

export default (VK) => [stages, unsetStates, states, buffers, targets].flatMap((list) => list(VK));
