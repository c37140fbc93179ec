import { isRelease } from './load/index.js';
import type { LoadOptions } from './load/options.js';
import { activePin, ABSENT_RULE } from './load/pin.js';
import type { LoadedRegistry } from './load/registry-file.js';
import { readPinnedRules, readReview } from './load/rule-file.js';
import { loadValidUsage } from './load/valid-usage.js';
import { compilerOf, storedRules } from './numbered-rules.js';
import { entityOf, type ValidUsage } from './parse/valid-usage.js';
import { enforcedRules, type EnforcedRule } from './rules/numbered/fit.js';
import type { Compilation } from './rules/numbered/index.js';
import type { Api } from './select/api.js';

// Which numbered rules a registry's validators enforce, for `show` and `coverage`.

export interface ListedRule {
  readonly id: string;
  readonly entity: string;
  readonly source?: 'implicit' | 'compiled' | 'written';
}

export interface EnforcementOptions extends LoadOptions {
  readonly registry?: string;
  /** The rules that validators generated from this API enforce, if the caller can tell. */
  readonly enforcedIn: (api: Api) => Promise<readonly ListedRule[] | undefined>;
  readonly onWarning: (message: string) => void;
}

export interface Enforcement {
  readonly usage?: ValidUsage;
  /** The rules that are enforced without being compiled, if they are known for this registry. */
  readonly listed?: readonly ListedRule[];
  /** The compiled rules among those that `wanted` picks. */
  compiled(this: void, wanted: (id: string) => boolean): EnforcedRule[];
  /** What the grammar makes of them now. It needs `usage`. */
  readonly compile?: (wanted: (id: string) => boolean) => Compilation;
}

/** A pin answers with the rules that it holds, and XML with those that `update` would pin. */
export async function loadEnforcement(
  loaded: LoadedRegistry,
  api: Api,
  options: EnforcementOptions,
): Promise<Enforcement> {
  const { registry: source = 'pinned', project, onWarning } = options;
  const usage =
    api.name === 'vulkan'
      ? await loadValidUsage(loaded, { ...options, mayDownload: isRelease(source) })
      : undefined;
  const compiler = usage && (await compilerOf(usage));
  const compile = compiler && ((wanted: (id: string) => boolean) => compiler(api, wanted));
  const reviewed = readReview();
  const listed =
    (await options.enforcedIn(api))?.filter((rule) => rule.source !== 'compiled') ??
    (source === 'pinned' && api.name === 'vulkan' ? writtenRulesOfPin(project) : undefined);

  const isPinned = !loaded.sha256 || readPinnedRules(loaded, project)?.compiledFrom === api.version;
  const stored = compile && !isPinned ? undefined : storedRules(loaded, api, project);
  stored?.warnings.forEach(onWarning);
  const compiled = (wanted: (id: string) => boolean) => {
    const rules = stored?.file.rules.filter(({ id }) => wanted(id)) ?? compile?.(wanted).rules;
    return enforcedRules({ rules: rules ?? [] }, api, reviewed);
  };
  return { usage, listed, compiled, compile };
}

/** An update records each hand-written numbered rule that the package has. */
function writtenRulesOfPin(project?: string): ListedRule[] | undefined {
  const { wording } = activePin(project).pin;
  if (!wording) return undefined;
  return Object.keys(wording)
    .filter((id) => wording[id] !== ABSENT_RULE)
    .map((id) => ({ id, entity: entityOf(id), source: 'written' }));
}
