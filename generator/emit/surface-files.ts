import { posix } from 'node:path';
import type { Api } from '../select/api.js';
import type { Module } from './context.js';
import type { Exports } from './link.js';

const IMPORT = /^(?:import|export)\b([^;']*?)from '(\.[^']*)';\n/gm;
/** A command that the reference device implements, as the key of an object. */
const HANDLER = /(?<=^ +|\{ )vk[A-Z]\w+(?=[(:])/gm;

/** What generated code imports of `surface/`. */
const ENTRY_POINTS = ['surface/index.ts', 'surface/rules/index.ts', 'surface/reference/index.ts'];

/** An `extensions/index.ts` lists files that may each be missing, one a statement. */
function isBarrel(path: string): boolean {
  return path.endsWith('/extensions/index.ts');
}

/**
 * The hand-written files of `surface/` that work with this selection. A file stays if the package
 * has the extension it is named after, every registry name it imports, every command it calls or
 * implements, and every other file it imports.
 */
export function surfaceFilesFor(api: Api, files: readonly Module[], exports: Exports): Module[] {
  const kept = new Set(files.filter((file) => isSupported(api, file, exports)).map((f) => f.path));
  const isMissing = (from: string, specifier = ''): boolean => {
    const path = posix.join(posix.dirname(from), specifier).replace(/\.js$/, '.ts');
    return path.startsWith('surface/') && !kept.has(path);
  };
  const importsMissing = ({ path, body }: Module) =>
    !isBarrel(path) && [...body.matchAll(IMPORT)].some(([, , from]) => isMissing(path, from));

  for (let before = -1; before !== kept.size;) {
    before = kept.size;
    for (const file of files) if (importsMissing(file)) kept.delete(file.path);
  }
  if (!ENTRY_POINTS.some((path) => kept.has(path))) return [];
  return files
    .filter(({ path }) => kept.has(path))
    .map(({ path, body }) => {
      if (!isBarrel(path)) return { path, body };
      const lines = body.replace(IMPORT, (line, _names, from: string) =>
        isMissing(path, from) ? '' : line,
      );
      return { path, body: /^export/m.test(lines) ? lines : `${lines}export {};\n` };
    });
}

function isSupported(api: Api, { path, body }: Module, exports: Exports): boolean {
  const name = posix.basename(path, '.ts');
  if (name.startsWith('VK_') && !api.extensions.has(name)) return false;
  const imported = [...body.matchAll(IMPORT)]
    .filter(([, , from]) => from?.includes('/generated/'))
    .flatMap(([, names = '']) => names.match(/\b(Vk[A-Z]|VK_|PFN_)\w+/g) ?? []);
  const called = body.match(/(?<=\w\s*\.)vk[A-Z]\w+(?=\()/g) ?? [];
  const handled = path.startsWith('surface/reference/') ? (body.match(HANDLER) ?? []) : [];
  return (
    imported.every((item) => exports.has(item)) &&
    [...called, ...handled].every(
      (command) => api.commands.has(command) || api.commandAliases.has(command),
    )
  );
}
