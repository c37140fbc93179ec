import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { about, InputError, quote } from '../errors.js';
import { parseValidUsage, type ValidUsage } from '../parse/valid-usage.js';
import { cachePath, evict, inspect, store } from './cache.js';
import { fetchFromMirror, registryUrl } from './mirror.js';
import type { LoadOptions } from './options.js';
import type { LoadedRegistry } from './registry-file.js';
import { decodeText, readBytes } from './text-file.js';

const NAME = 'validusage.json';

export interface ValidUsageOptions extends LoadOptions {
  /** Whether the network may be used, which is so only if the user has named a release. */
  readonly mayDownload: boolean;
  /** Whether a file that is there and cannot be read is an error, and not a warning. */
  readonly isStrict?: boolean;
  readonly onWarning: (message: string) => void;
}

/**
 * The validusage.json beside a vk.xml. A download or an api.json has its release's, through the
 * cache. One that cannot be downloaded, or is of another release, counts as none, with a warning.
 */
export async function loadValidUsage(
  { path, registry: { version }, sha256 }: LoadedRegistry,
  options: ValidUsageOptions,
): Promise<ValidUsage | undefined> {
  const [beside, cached] = [join(dirname(path), NAME), cachePath(version, NAME)];
  const isBeside = beside !== cached && existsSync(beside);
  const isOwnXml = sha256 !== undefined && beside !== cached;
  if (!isBeside && isOwnXml) return undefined;
  let isFatal = false;
  try {
    if (!isBeside && !(await fillCache(version, options))) return undefined;
    isFatal = options.isStrict ?? false;
    const usage = isBeside ? read(beside) : readCached(version);
    isFatal = false;
    if (usage.version === version) return usage;
    if (!isBeside) evict(cached);
    const place = isBeside ? beside : urlOf(version);
    throw new InputError(`${place} is for ${quote(usage.version)}, but the registry is ${version}`);
  } catch (error) {
    if (isFatal || !(error instanceof InputError)) throw error;
    const { message } = error.cause instanceof InputError ? error.cause : error;
    options.onWarning(`${NAME} is not used: ${message}`);
    return undefined;
  }
}

/** Whether the cache has the file, after a download if one is allowed. */
async function fillCache(version: string, options: ValidUsageOptions): Promise<boolean> {
  const path = cachePath(version, NAME);
  if (inspect(path).state === 'intact') return true;
  if (!options.mayDownload) return false;
  const content = await fetchFromMirror(`v${version}`, NAME, options);
  // Every release has the file, so its absence is the mirror's, and is not remembered.
  if (!content) throw new InputError(`${urlOf(version)} was not found (HTTP 404)`);
  store(path, content);
  return true;
}

function readCached(version: string): ValidUsage {
  const path = cachePath(version, NAME);
  try {
    return parseValidUsage(decodeText(readBytes(path)));
  } catch (error) {
    evict(path);
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`${urlOf(version)}: ${error.message}`);
  }
}

function read(path: string): ValidUsage {
  const text = decodeText(readBytes(path));
  return about(path, () => parseValidUsage(text));
}

function urlOf(version: string): string {
  return registryUrl(`v${version}`, NAME);
}
