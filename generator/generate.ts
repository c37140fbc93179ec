import { build, type Build } from './build.js';
import { loadSource, type RegistrySource } from './load/index.js';
import type { LoadOptions } from './load/options.js';
import { structsOf } from './select/api.js';
import { settingsOf, type OutputOptions, type Settings } from './settings.js';
import { planOutput, writeOutput, type Plan } from './write/index.js';
import { isInterrupted, transact } from './write/transaction.js';

export interface GenerateOptions extends OutputOptions, LoadOptions {
  /** A source, as `loadRegistry` takes, or its result. The default is `pinned`. */
  readonly registry?: RegistrySource;
  /** Write nothing, and only report what would change. */
  readonly check?: boolean;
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
  if (!options.check) await recoverInterruptedRun(options);
  const settings = settingsOf(options);
  const loaded = await loadSource(options.registry ?? 'pinned', options);
  const built = await build(loaded, settings, { onProgress: options.onProgress });
  const plan = options.check
    ? planOutput(settings.folder, built.output, built.alongside)
    : await writeOutput(settings.folder, built.output, built.alongside);
  return summarize(settings, built, plan);
}

/** Finishing what a killed update began moves the pin, so it must come before the pin is read. */
export async function recoverInterruptedRun(options: OutputOptions): Promise<void> {
  const { folder } = settingsOf(options);
  if (isInterrupted(folder)) await transact(folder, () => ({ writes: new Map(), removals: [] }));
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
