import { build, type Build, type OnProgress } from './build.js';
import { loadRegistry } from './load/index.js';
import type { LoadedRegistry } from './load/registry-file.js';
import { structsOf } from './select/api.js';
import { settingsOf, type OutputOptions, type Settings } from './settings.js';
import { planOutput, writeOutput, type Plan } from './write/index.js';

export interface GenerateOptions extends OutputOptions {
  /** A source, as `loadRegistry` takes, or its result. The default is `pinned`. */
  readonly registry?: string | LoadedRegistry;
  /** Write nothing, and only report what would change. */
  readonly check?: boolean;
  readonly onProgress?: OnProgress;
}

export interface GenerateResult {
  /** The output folder, as an absolute path. */
  readonly out: string;
  /** The registry's release. */
  readonly version: string;
  readonly counts: {
    readonly structs: number;
    readonly enumerants: number;
    readonly commands: number;
    readonly files: number;
    readonly bytes: number;
  };
  /** The files that were written, or with `check` would be, by path within `out`. */
  readonly changed: readonly string[];
  /** Likewise the files of an earlier run that are no longer needed. */
  readonly removed: readonly string[];
  readonly warnings: readonly string[];
}

/** Generates a package. If it fails, the output folder is as it was. */
export async function generate(options: GenerateOptions = {}): Promise<GenerateResult> {
  const settings = settingsOf(options);
  const { registry: source } = options;
  const loaded = typeof source === 'object' ? source : await loadRegistry(source, options);
  const built = await build(loaded, settings, options.onProgress);
  const plan = options.check
    ? planOutput(settings.folder, built.output)
    : await writeOutput(settings.folder, built.output);
  return summarize(settings, built, plan);
}

export function summarize(
  { folder }: Settings,
  { api, output, warnings }: Build,
  { changed, removals }: Plan,
): GenerateResult {
  const counts = {
    structs: structsOf(api).length,
    enumerants: [...api.values.values()].filter(({ group }) => group).length,
    commands: api.commands.size + api.commandAliases.size,
    files: output.size,
    bytes: [...output.values()].reduce((sum, { text }) => sum + Buffer.byteLength(text), 0),
  };
  return { out: folder, version: api.version, counts, changed, removed: removals, warnings };
}
