export { reviewOf } from './review.js';
export { loadScope } from './scope.js';
export { coverageOf } from './tally.js';
export { coverageText, reviewText } from './text.js';
