import type { Named } from '../parse/registry.js';
import type { Origin } from './api.js';

/** One mention of a name in a `<deprecate>` block. */
export interface Deprecation {
  /** The public version or the extension that the block is in. */
  readonly by: string;
  /** Set if that is a core version. */
  readonly version?: string;
  readonly successor?: string;
}

/**
 * The registry tags a name as soon as anything replaces it, but the specification's appendix on
 * legacy functionality does not hold every tag against it. Here a name is deprecated when its
 * replacement is core, or comes with the name itself. An extension that a device may lack only
 * supersedes it.
 */
export function statusOf(
  item: Named,
  providers: readonly string[],
  deprecations: readonly Deprecation[] = [],
): Pick<Origin, 'deprecated' | 'superseded'> {
  const binding = deprecations.filter(
    ({ by, version }) => version || providers.every((provider) => provider === by),
  );
  if (item.deprecated !== undefined || binding.length > 0) {
    return { deprecated: { since: binding[0]?.version, successor: successorAmong(binding) } };
  }
  if (deprecations.length === 0) return {};
  const extensions = [...new Set(deprecations.map(({ by }) => by))];
  return { superseded: { extensions, successor: successorAmong(deprecations) } };
}

function successorAmong(deprecations: readonly Deprecation[]): string | undefined {
  return deprecations.find(({ successor }) => successor)?.successor;
}

/** What follows the word "superseded". */
export function supersessionText(
  { extensions, successor }: NonNullable<Origin['superseded']>,
  spell = (name: string) => name,
): string {
  const condition = `where ${extensions.map(spell).join(' or ')} is enabled`;
  return successor ? `by ${spell(successor)} ${condition}` : condition;
}
