import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { PACKAGE_ROOT } from './package-root.js';
import { decodeText, readBytes } from './text-file.js';

const FOLDERS = ['templates', 'runtime', 'library'];

/** The templates, and the hand-written source that generated code runs on, by path. */
export function readResources(): Map<string, string> {
  const paths = FOLDERS.filter((folder) => existsSync(join(PACKAGE_ROOT, folder))).flatMap(
    (folder) =>
      readdirSync(join(PACKAGE_ROOT, folder), { recursive: true, encoding: 'utf8' })
        .filter((path) => /\.(hbs|ts)$/.test(path))
        .map((path) => `${folder}/${path.replaceAll('\\', '/')}`),
  );
  return new Map(
    paths.sort().map((path) => [path, decodeText(readBytes(join(PACKAGE_ROOT, path)))]),
  );
}
