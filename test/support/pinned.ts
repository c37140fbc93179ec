import { loadRegistry } from '../../generator/index.js';
import { bindingsOf, layoutOf } from './bindings.js';
import { ROOT } from './run.js';

export const pinned = await loadRegistry('pinned', { project: ROOT });
export const pinnedLayout = layoutOf(pinned);

let bindings;

/** The pin's main entry point, generated afresh. */
export function pinnedBindings() {
  return (bindings ??= bindingsOf(pinnedLayout));
}
