import { emit } from '../../../../generator/emit/index.js';
import type { Layout } from '../../../../generator/layout/index.js';
import { readResources } from '../../../../generator/load/resources.js';
import { rulesFor, runSources } from '../../../support/bindings.js';

const ENTRY = `
export * from './index.js';
export * from './validate.js';
export * from './commands.js';
export { commandSet } from './command-set.js';
export { DriverArena } from './runtime/call/driver-arena.js';
`;

/** Generates a package and runs it. With no hand-written rules, it has the implicit rules alone. */
export function packageOf(layout: Layout, { withSurface = false } = {}) {
  const resources = [...readResources()].filter(
    ([path]) => withSurface || !path.startsWith('library/validation/rules/'),
  );
  const rules = withSurface ? rulesFor(layout) : { ...rulesFor(layout), numbered: [] };
  return runSources(emit(layout, rules, new Map(resources)).set('all.ts', ENTRY), 'all.ts');
}

export const IMPLICIT_ID =
  /^VUID-.*-(sType|pNext|unique|parameter|requiredbitmask|zerobitmask|arraylength|parent|commonparent|recording|cmdpool|renderpass|suspended|videocoding|bufferlevel|queuetype|queuecount)$/;

export function idsOf(issues: readonly { id: string }[]): string[] {
  return issues.map(({ id }) => id);
}
