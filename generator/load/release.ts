import { about, InputError } from '../errors.js';
import { cachePath, evict, inspect, store } from './cache.js';
import { fetchFromMirror, OFFLINE_ADVICE, registryUrl } from './mirror.js';
import type { LoadOptions } from './options.js';
import { activePin } from './pin.js';
import type { LoadedRegistry } from './registry-file.js';
import { decodeText, sha256 } from './text-file.js';

const FILES = ['vk.xml', 'video.xml'] as const;

/** Loads a release from the cache, having first downloaded whatever the cache lacks. */
export async function loadRelease(
  release: string,
  options: LoadOptions,
  read: (path: string) => Promise<LoadedRegistry>,
): Promise<LoadedRegistry> {
  const version = release === 'latest' ? await latestVersion(options) : release.replace(/^v/, '');
  const warnings: string[] = [];
  for (const name of FILES) await cacheFile(version, name, options, warnings);

  try {
    const loaded = await read(cachePath(version, 'vk.xml'));
    if (loaded.registry.version !== version) {
      throw new InputError(`its vk.xml is that of ${loaded.registry.version}, not of ${version}`);
    }
    return { ...loaded, warnings: [...warnings, ...loaded.warnings] };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // A proxy's login page, say, must not outlive the proxy.
    for (const name of FILES) evict(cachePath(version, name));
    const cause = error.message.replace(cachePath(version, '.'), '').replace(/^[\\/]/, '');
    throw new InputError(
      `${registryUrl(`v${version}`, '')}: the download cannot be used: ${cause}`,
    );
  }
}

async function cacheFile(
  version: string,
  name: (typeof FILES)[number],
  options: LoadOptions,
  warnings: string[],
): Promise<void> {
  const { pin, paths } = activePin(options.project);
  const pinned = pin.version === version ? pin.sha256?.[name] : undefined;
  const path = cachePath(version, name);
  const entry = inspect(path);
  if (entry.state === 'intact' && (!pinned || entry.hash === pinned)) return;
  if (entry.state === 'damaged') warnings.push(`${path} was damaged, and was downloaded again`);

  const url = registryUrl(`v${version}`, name);
  const content = await fetchFromMirror(`v${version}`, name, options);
  if (!content && (pinned || name === 'vk.xml' || shipsVideoXml(version))) {
    throw new InputError(
      `${url} was not found (HTTP 404). Is ${version} a tagged release? ${OFFLINE_ADVICE}`,
    );
  }
  if (content && pinned && sha256(content) !== pinned) {
    throw new InputError(
      `${url} has the wrong checksum: its SHA-256 is ${sha256(content)}, and ${paths.pin} has ` +
        `${pinned}. If it is the pin that is wrong, remove its "sha256".`,
    );
  }
  store(path, content);
}

function shipsVideoXml(version: string): boolean {
  return version.localeCompare('1.3.211', 'en', { numeric: true }) >= 0;
}

/**
 * The release that the main branch holds. GitHub's list of tags would need its API, which is
 * rationed and which a mirror of plain files cannot serve.
 */
async function latestVersion(options: LoadOptions): Promise<string> {
  const path = registryUrl('main', 'vk.xml');
  const content = await fetchFromMirror('main', 'vk.xml', options);
  if (!content) throw new InputError(`${path} was not found (HTTP 404). ${OFFLINE_ADVICE}`);
  const { parseRegistry } = await import('../parse/index.js');
  return about('latest', () => parseRegistry({ path, text: decodeText(content) })).registry.version;
}
