import { VkMacOSSurfaceCreateInfoMVK } from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { structRules } from '../../rule.js';

export const requires: Requires = ['VK_MVK_macos_surface'];

// An address does not tell a view from a layer, so null is reported once, under the view's rule.
export default structRules(VkMacOSSurfaceCreateInfoMVK, {
  'pView-01317': ({ pView }) =>
    pView === 0n && 'pView is null, but must be an NSView or a CAMetalLayer',
});
