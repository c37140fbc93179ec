import { loadEnforcement, type Enforcement, type EnforcementOptions } from '../enforcement.js';
import { about, InputError, quote, suggestion } from '../errors.js';
import { loadSource } from '../load/index.js';
import { entityOf, isNumbered } from '../parse/valid-usage.js';
import type { EnforcedRule } from '../rules/numbered/fit.js';
import { structsOf, type Api } from '../select/api.js';
import { canonical } from '../select/canonical.js';
import { select } from '../select/index.js';
import { settingsOf, type OutputOptions } from '../settings.js';

export interface CoverageOptions extends Pick<OutputOptions, 'api'>, EnforcementOptions {}

/** The numbered rules that a report is about. */
export interface Scope extends Pick<Enforcement, 'usage' | 'compile'> {
  readonly api: Api;
  /** All that validusage.json has of them. */
  readonly published: readonly string[];
  readonly compiled: readonly EnforcedRule[];
  readonly written: readonly string[];
  /** What the report cannot tell, and why. */
  readonly missing: readonly string[];
}

/** Each pattern is the name of a struct or a command, in which `*` stands for anything. */
export async function loadScope(
  patterns: readonly string[],
  options: CoverageOptions,
): Promise<Scope> {
  const settings = settingsOf(options);
  const loaded = await loadSource(options.registry ?? 'pinned', options);
  loaded.warnings.forEach(options.onWarning);
  const api = about(loaded.path, () => select(loaded.registry, { api: settings.api }));
  const enforcement = await loadEnforcement(loaded, api, options);
  const { usage, listed, compile } = enforcement;
  const all = [...(usage?.rules.keys() ?? [])].filter(
    (id) => isNumbered(id) && !usage?.displaced.has(id),
  );
  const entities = new Set(patterns.flatMap((text) => matching(api, all.map(entityOf), text)));
  const wanted = (id: string) => patterns.length === 0 || entities.has(entityOf(id));
  // With its total at hand, a row counts only the rules that the release has.
  const counts = (id: string) => wanted(id) && isNumbered(id) && (usage?.rules.has(id) ?? true);

  if (usage) options.onProgress?.('Reading the rules');
  return {
    api,
    usage,
    compile,
    published: all.filter(wanted),
    compiled: enforcement.compiled(counts),
    written: (listed ?? []).map(({ id }) => id).filter(counts),
    missing: missingFrom(api, enforcement),
  };
}

function matching(api: Api, published: readonly string[], pattern: string): string[] {
  const names = new Set([
    ...structsOf(api).map(({ name }) => name),
    ...api.commands.keys(),
    ...published,
  ]);
  const aliases = [...api.typeAliases.keys(), ...api.commandAliases.keys()];
  const source = pattern.replace(/[^\w*]/g, '\\$&').replace(/\*+/g, '.*');
  const test = new RegExp(`^${source}$`, 'i');
  const found = [...names, ...aliases]
    .filter((name) => test.test(name))
    .map((name) => canonical(api, name))
    .filter((name) => names.has(name));
  if (found.length > 0) return found;
  throw new InputError(
    `${api.name} ${api.version} has no struct or command that matches ${quote(pattern)}.` +
      suggestion(pattern, names),
  );
}

export function needsUsage(what: string, { version }: Api): string {
  return `${what} need a validusage.json: add --registry ${version}, which downloads it.`;
}

function missingFrom(api: Api, { usage, listed }: Enforcement): string[] {
  if (api.name !== 'vulkan')
    return ['Vulkan SC has no validusage.json, so no rule of it is compiled.'];
  return [
    !usage && needsUsage('Totals and the phrases that do not compile', api),
    !listed &&
      'Hand-written rules are not counted: they are known for a pin, and for the shipped release.',
  ].filter((note) => note !== false);
}
