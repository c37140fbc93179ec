import { join } from 'node:path';
import { emit, emitInPlace } from './emit/index.js';
import { about } from './errors.js';
import { isVideoType } from './layout/external-types.js';
import { layOut } from './layout/index.js';
import type { OnProgress } from './load/options.js';
import { PACKAGE_ROOT } from './load/package-root.js';
import type { LoadedRegistry } from './load/registry-file.js';
import { readResources } from './load/resources.js';
import { readReview } from './load/rule-file.js';
import { withFormatTable } from './load/shipped.js';
import { storedRules, type FoundRules } from './numbered-rules.js';
import type { RuleFile } from './parse/rules-json.js';
import { deriveRules, type Rules } from './rules/index.js';
import { typesOf, type Api } from './select/api.js';
import { select } from './select/index.js';
import type { Settings } from './settings.js';
import { formatFiles } from './write/format.js';
import type { Output } from './write/index.js';
import { compilePackage } from './write/package.js';

export interface Build {
  readonly api: Api;
  readonly rules: Rules;
  /** The compiled rules of the whole API, as a pin stores them. */
  readonly ruleFile: RuleFile;
  readonly output: Output;
  /** What is generated outside the output folder, by absolute path. */
  readonly alongside: ReadonlyMap<string, string>;
  readonly warnings: readonly string[];
}

export interface BuildOptions {
  readonly onProgress?: OnProgress;
  /** The numbered rules, where they are not those that are stored for the registry. */
  readonly findRules?: (api: Api) => FoundRules | Promise<FoundRules>;
}

/** Runs the pipeline from a registry to finished files. It writes nothing to the output folder. */
export async function build(
  loaded: LoadedRegistry,
  settings: Settings,
  { onProgress, findRules }: BuildOptions = {},
): Promise<Build> {
  const { registry, path, warnings } = loaded;
  const resources = readResources();
  const complete = await withFormatTable(registry);
  const api = about(path, () => select(complete, settings));
  const layout = about(path, () => layOut(api, settings.abi));
  const found = (await findRules?.(api)) ?? storedRules(loaded, api, settings.project);
  const rules = deriveRules(api, found.file, readReview());
  const { files: sources, lists } = about(path, () =>
    isInPlace(settings)
      ? emitInPlace(layout, rules, resources)
      : { files: emit(layout, rules, resources), lists: new Map<string, string>() },
  );

  let output: Output = settings.format
    ? await formatFiles(sources, settings.folder, (done, total) =>
        onProgress?.('Formatting', done, total),
      )
    : new Map([...sources].map(([name, text]) => [name, { text }]));
  if (settings.package) {
    onProgress?.('Compiling');
    output = await compilePackage(output, { name: settings.package, version: api.version });
  }
  return {
    api,
    rules,
    ruleFile: found.file,
    output,
    alongside: new Map([...lists].map(([name, text]) => [join(PACKAGE_ROOT, name), text])),
    warnings: [...warnings, ...found.warnings, ...omissions(path, api, output, settings)],
  };
}

/** This repository's own `generated/` uses the `runtime/` and `library/` beside it. */
export function isInPlace({ folder, abi, package: name }: Settings): boolean {
  return folder === join(PACKAGE_ROOT, 'generated') && abi === 'lp64' && !name;
}

function omissions(path: string, api: Api, output: Output, settings: Settings): string[] {
  const { only } = settings;
  const notes = [];
  const hasCodecs = [...(api.whole ?? api).extensions.values()].some((e) => e.scope === 'video');
  if (!hasCodecs && typesOf(api, 'external').some(({ name }) => isVideoType(name))) {
    notes.push(
      `${path}: there is no video.xml beside it, so pointers to StdVideo types are addresses ` +
        'and their enums plain numbers',
    );
  }
  const missing = ['surface', 'reference'].filter((entry) => !output.has(`${entry}.ts`));
  if (
    missing.length > 0 &&
    !isInPlace(settings) &&
    (only.length === 0 || only.some((name) => /surface|swapchain/i.test(name)))
  ) {
    notes.push(
      `the output has no ${missing.map((entry) => `${entry}.ts`).join(' or ')}. That takes ` +
        'registry 1.3.239 or later and, with --only, the surface preset',
    );
  }
  return notes;
}
