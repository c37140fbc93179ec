import { InputError } from './errors.js';
import type { LoadOptions } from './load/options.js';
import type { LoadedRegistry } from './load/registry-file.js';
import { readPinnedRules, readShippedRules } from './load/rule-file.js';
import { countText } from './notation.js';
import type { RuleFile } from './parse/rules-json.js';
import type { ValidUsage } from './parse/valid-usage.js';
import { borrowRules, rulesWithin } from './rules/numbered/fit.js';
import type { Compilation } from './rules/numbered/index.js';
import type { Api } from './select/api.js';

// Where a release's numbered rules come from: its validusage.json, a pin, or the shipped release.

export interface FoundRules {
  /** The rules of the whole API, as a pin stores them. */
  readonly file: RuleFile;
  readonly warnings: readonly string[];
}

/** Compiles the rules that `wanted` picks. All of them take some ten seconds. */
export type Compile = (api: Api, wanted: (id: string) => boolean) => Compilation;

const DISPLACED = {
  kind: 'withheld',
  reason: 'It is for a specification that lacks a version or an extension of this one.',
} as const;

export async function compilerOf(usage: ValidUsage): Promise<Compile> {
  // Loaded late, so that generating from the pin never pays for the grammar.
  const { compileRules } = await import('./rules/numbered/index.js');
  return (api, wanted) => {
    const compiled = compileRules(api, usage, (id) => wanted(id) && !usage.displaced.has(id));
    const displaced = [...usage.displaced].filter(wanted).map((id) => [id, DISPLACED] as const);
    return { ...compiled, refusals: new Map([...compiled.refusals, ...displaced]) };
  };
}

/** What `generate` uses. It compiles nothing. */
export function storedRules(loaded: LoadedRegistry, api: Api, project?: string): FoundRules {
  if (api.name !== 'vulkan') return noRules(api);
  const file = readPinnedRules(loaded, project);
  return file ? { file, warnings: [] } : borrowed(loaded, api, 'has no pinned rules');
}

/** What `update` pins. */
export async function renewedRules(
  loaded: LoadedRegistry & { readonly usage?: ValidUsage },
  api: Api,
  { project, onProgress }: LoadOptions,
): Promise<FoundRules> {
  const { version } = api;
  if (api.name !== 'vulkan') return noRules(api);
  if (loaded.usage) {
    onProgress?.('Compiling the rules');
    const { rules } = (await compilerOf(loaded.usage))(api, () => true);
    return { file: { version, compiledFrom: version, rules }, warnings: [] };
  }
  const warnings: string[] = [];
  try {
    const file = readPinnedRules(loaded, project);
    // What was borrowed is borrowed afresh, as this vkts may ship more.
    if (file?.compiledFrom === version) return { file, warnings };
  } catch (error) {
    if (!(error instanceof InputError && error.cause instanceof InputError)) throw error;
    warnings.push(`damaged rules are not kept: ${error.cause.message}`);
  }
  const found = borrowed(loaded, api, 'has no validusage.json here');
  return { file: found.file, warnings: [...warnings, ...found.warnings] };
}

/** Vulkan SC has rules of its own, which no file that comes with its headers holds. */
function noRules({ version }: Api): FoundRules {
  return { file: { version, compiledFrom: version, rules: [] }, warnings: [] };
}

function borrowed(loaded: LoadedRegistry, api: Api, lack: string): FoundRules {
  const shipped = readShippedRules();
  const file = borrowRules(shipped, api);
  const count = rulesWithin(api, file.rules).length;
  const isShippedXml =
    loaded.sha256 && shipped.version === api.version && file.rules.length === shipped.rules.length;
  if (count === 0 || isShippedXml) return { file, warnings: [] };
  const warning =
    `${api.version} ${lack}, so the shipped rules (of ${shipped.compiledFrom}) whose names it ` +
    `has are used: ${countText(count, 'numbered rule')}`;
  return { file, warnings: [warning] };
}
