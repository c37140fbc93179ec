import { existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { fileError, InputError } from '../errors.js';
import { readBytes, sha256 } from './text-file.js';

// Beside each cached file lies its checksum, written last. So a file without one is a download
// that never finished, and one that disagrees with it has been damaged since.

const LAYOUT = 'registry-v1';
const CHECKSUM = '.sha256';
/** In place of a checksum, for a file that the release does not have. */
const ABSENT = 'absent';

export function cacheRoot(env = process.env, platform = process.platform): string {
  if (env.VKTS_CACHE_DIR) return resolve(env.VKTS_CACHE_DIR);
  if (env.XDG_CACHE_HOME) return join(env.XDG_CACHE_HOME, 'vkts');
  if (platform === 'darwin') return join(homedir(), 'Library', 'Caches', 'vkts');
  if (platform !== 'win32') return join(homedir(), '.cache', 'vkts');
  return join(env.LOCALAPPDATA || join(homedir(), 'AppData', 'Local'), 'vkts', 'Cache');
}

export function cachePath(version: string, name: string): string {
  return join(cacheRoot(), LAYOUT, version, name);
}

export type CacheEntry =
  | { readonly state: 'missing' | 'damaged' }
  /** With no hash, the release is known to lack the file. */
  | { readonly state: 'intact'; readonly hash?: string };

export function inspect(path: string): CacheEntry {
  if (!existsSync(path + CHECKSUM)) return { state: 'missing' };
  const recorded = readBytes(path + CHECKSUM).toString();
  const hash = existsSync(path) ? sha256(readBytes(path)) : undefined;
  return (hash ?? ABSENT) === recorded ? { state: 'intact', hash } : { state: 'damaged' };
}

/** Caches a file, or with no content the fact that there is none. */
export function store(path: string, content: Uint8Array | undefined): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    if (content) replace(path, content);
    else rmSync(path, { force: true });
    replace(path + CHECKSUM, content ? sha256(content) : ABSENT);
  } catch (error) {
    const { message } = fileError(path, 'write', error);
    throw new InputError(`${message}. Set VKTS_CACHE_DIR to another folder.`, { cause: error });
  }
}

export function evict(path: string): void {
  for (const file of [path + CHECKSUM, path]) rmSync(file, { force: true });
}

/** Another run may be reading or writing the same file. */
function replace(path: string, content: Uint8Array | string): void {
  const staged = `${path}.${crypto.randomUUID()}`;
  try {
    writeFileSync(staged, content);
    renameSync(staged, path);
  } finally {
    rmSync(staged, { force: true });
  }
}
