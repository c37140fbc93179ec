import { UNSEEN_WORK } from '../../../state/image-layouts.js';
import { observe } from '../../rule.js';

// A narrowed package may be able to begin a render pass, and yet lack the files that follow one.

export default observe(['vkCmdBeginRenderPass', 'vkCmdBeginRenderPass2'], (_, call) => {
  const { recording } = call;
  if (recording && !recording.pass) recording.layouts.record([UNSEEN_WORK], call);
});
