// What a command buffer may be told to do, given what it has been told so far.
import barriers from './barriers.js';
import lifecycle from './lifecycle.js';
import queries from './queries.js';
import secondaries from './secondaries.js';
import subpasses from './subpasses.js';

export default (VK) =>
  [lifecycle, secondaries, subpasses, barriers, queries].flatMap((cases) => cases(VK));
