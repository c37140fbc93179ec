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
  readonly onWarning: (message: string) => void;
}

/**
 * The validusage.json beside a vk.xml. A download or an api.json has its release's, through the
 * cache. Nothing depends on the file, so whatever is wrong with it is only a warning.
 */
export async function loadValidUsage(
  { path, registry: { version }, sha256 }: LoadedRegistry,
  options: ValidUsageOptions,
): Promise<ValidUsage | undefined> {
  const beside = join(dirname(path), NAME);
  try {
    if (beside !== cachePath(version, NAME) && existsSync(beside)) return read(beside, version);
    const isOwnXml = sha256 !== undefined && beside !== cachePath(version, NAME);
    return isOwnXml ? undefined : await readCached(version, options);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { message } = error.cause instanceof InputError ? error.cause : error;
    options.onWarning(`numbered VUIDs are left out: ${message}`);
    return undefined;
  }
}

async function readCached(
  version: string,
  options: ValidUsageOptions,
): Promise<ValidUsage | undefined> {
  const path = cachePath(version, NAME);
  if (inspect(path).state !== 'intact') {
    if (!options.mayDownload) return undefined;
    const content = await fetchFromMirror(`v${version}`, NAME, options);
    // Every release has the file, so its absence is the mirror's, and is not remembered.
    if (!content)
      throw new InputError(`${registryUrl(`v${version}`, NAME)} was not found (HTTP 404)`);
    store(path, content);
  }
  try {
    return read(path, version);
  } catch (error) {
    evict(path);
    throw error;
  }
}

function read(path: string, version: string): ValidUsage {
  const text = decodeText(readBytes(path));
  const usage = about(path, () => parseValidUsage(text));
  if (usage.version === version) return usage;
  throw new InputError(`${path} is for ${quote(usage.version)}, but the registry is ${version}`);
}
