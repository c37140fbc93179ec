import { existsSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { about, InputError } from '../errors.js';
import { parseApiJson } from '../parse/api-json.js';
import type { Registry } from '../parse/registry.js';
import { decodeText, readBytes, sha256 } from './text-file.js';

export interface LoadedRegistry {
  readonly registry: Registry;
  /** The vk.xml or api.json that it was read from. */
  readonly path: string;
  /** Of the XML files. Absent when it was read from an api.json. */
  readonly sha256?: { readonly 'vk.xml': string; readonly 'video.xml'?: string };
  readonly warnings: readonly string[];
}

/** Where an SDK, a Vulkan-Headers or Vulkan-Docs checkout, or a project keeps its registry. */
const PLACES = [
  'vk.xml',
  'registry/vk.xml',
  'xml/vk.xml',
  'share/vulkan/registry/vk.xml',
  'x86_64/share/vulkan/registry/vk.xml',
  'macOS/share/vulkan/registry/vk.xml',
  'api.json',
  'registry/api.json',
];

/** Reads a vk.xml (with the video.xml beside it), an api.json, or a folder that holds either. */
export async function readRegistryFile(fileOrFolder: string): Promise<LoadedRegistry> {
  const path = isFolder(fileOrFolder) ? findInFolder(fileOrFolder) : fileOrFolder;
  const { text, hash } = readRegistryText(path);
  if (/^\s*[{[]/.test(text)) {
    return { registry: about(path, () => parseApiJson(text)), path, warnings: [] };
  }

  // Loaded late, so that generating from the pin never pays for the XML parser.
  const { parseRegistry } = await import('../parse/index.js');
  const videoPath = join(dirname(path), 'video.xml');
  const video = existsSync(videoPath) ? readRegistryText(videoPath) : undefined;
  const parsed = parseRegistry({ path, text }, video && { path: videoPath, text: video.text });
  return { ...parsed, path, sha256: { 'vk.xml': hash, 'video.xml': video?.hash } };
}

function isFolder(path: string): boolean {
  return existsSync(path) && statSync(path).isDirectory();
}

function findInFolder(folder: string): string {
  const path = PLACES.map((place) => join(folder, place)).find((place) => existsSync(place));
  if (!path)
    throw new InputError(
      `${folder} holds no registry. It should have one of ${PLACES.join(', ')}.`,
    );
  return path;
}

/** Files that people save by mistake in place of a registry. */
const WRONG_FILES: readonly (readonly [RegExp, string])[] = [
  [/^$/, 'the file is empty'],
  [/^version https:\/\/git-lfs/, 'this is a Git LFS pointer, not the file. Run `git lfs pull`.'],
  [
    /^(<!--.*?-->\s*)?<(!doctype html|html)/is,
    'this is a saved web page (HTML), not the registry. On GitHub, download the raw file.',
  ],
  [/^PK/, 'this is a zip archive. Unpack it, and pass the folder.'],
  [/^.\ufffd[\b]/, 'this is a gzip archive. Unpack it, and pass the folder.'],
  [/^[45]\d\d: /, 'this is the error page of a failed download, not the registry'],
  [/^[^<{[]/, 'the file is not a Vulkan registry: it is neither XML nor JSON'],
];

function readRegistryText(path: string): { text: string; hash: string } {
  const bytes = readBytes(path);
  const text = decodeText(bytes);
  const start = text.trimStart().slice(0, 1000);
  const wrongFile = WRONG_FILES.find(([pattern]) => pattern.test(start));
  if (wrongFile) throw new InputError(`${path}: ${wrongFile[1]}`);
  return { text, hash: sha256(bytes) };
}
