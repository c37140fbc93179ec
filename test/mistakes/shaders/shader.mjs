// SPIR-V that is broken, or that does not suit the device or the state around it.
import code from './code.js';
import layouts from './layouts.js';
import limits from './limits.js';
import linking from './linking.js';

export default (VK) => [code, layouts, limits, linking].flatMap((cases) => cases(VK));
