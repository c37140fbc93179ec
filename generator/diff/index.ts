import { readInBackground } from '../load/background.js';
import { isRelease, loadSource, type RegistrySource } from '../load/index.js';
import type { LoadOptions } from '../load/options.js';
import { loadValidUsage } from '../load/valid-usage.js';
import { settingsOf, type OutputOptions } from '../settings.js';
import type { Diff } from './change.js';
import { compare, type Release } from './compare.js';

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
  const warnings: string[] = [];
  const load = async (source: RegistrySource, read?: typeof readInBackground): Promise<Release> => {
    const loaded = await loadSource(source, options, read);
    warnings.push(...loaded.warnings);
    if (scope.api !== 'vulkan') return loaded;
    const mayDownload = sources.some(isRelease);
    const onWarning = (message: string) => warnings.push(message);
    return {
      ...loaded,
      usage: await loadValidUsage(loaded, { ...options, mayDownload, onWarning }),
    };
  };
  const result = compare(...(await Promise.all([load(from, readInBackground), load(to)])), scope);
  return { ...result, warnings: [...new Set(warnings)].sort().concat(result.warnings) };
}
