import { readInBackground } from '../load/background.js';
import { isRelease, loadSource, type RegistrySource } from '../load/index.js';
import type { LoadOptions } from '../load/options.js';
import { loadValidUsage } from '../load/valid-usage.js';
import { compilerOf } from '../numbered-rules.js';
import { settingsOf, type OutputOptions } from '../settings.js';
import type { Diff } from './change.js';
import { compare } from './compare.js';
import type { FindCompiled } from './rules.js';

export interface DiffOptions extends Pick<OutputOptions, 'only' | 'api' | 'abi'>, LoadOptions {}

/**
 * Compares the meaning of two registries. If one of them is `pinned`, whatever `options` leaves
 * out comes from the pin, so that the answer is about the project's own package.
 */
export async function diff(
  from: RegistrySource,
  to: RegistrySource = 'pinned',
  options: DiffOptions = {},
): Promise<Diff> {
  const sources = [from, to];
  const scope = settingsOf(options, sources.includes('pinned') ? undefined : {});
  const [old, next] = await Promise.all([
    loadSource(from, options, readInBackground),
    loadSource(to, options),
  ]);
  const warnings = [...old.warnings, ...next.warnings];
  const usageOptions = {
    ...options,
    mayDownload: sources.some(isRelease),
    onWarning: (message: string) => warnings.push(message),
  };
  // The file is 15 MB, and of no use unless both sides have it.
  const oldUsage = scope.api === 'vulkan' ? await loadValidUsage(old, usageOptions) : undefined;
  const nextUsage = oldUsage && (await loadValidUsage(next, usageOptions));
  const compile = nextUsage && (await compilerOf(nextUsage));
  const compiled: FindCompiled = (api, wanted) => compile?.(api, wanted).rules ?? [];
  const after = { ...next, usage: nextUsage, compiled };
  const result = compare({ ...old, usage: oldUsage }, after, scope);
  return { ...result, warnings: [...new Set(warnings)].sort().concat(result.warnings) };
}
