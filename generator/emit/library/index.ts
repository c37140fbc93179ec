import { posix } from 'node:path';
import type { Api } from '../../select/api.js';
import type { Context } from '../context.js';
import { camelCase, specifierOf, type Module } from '../module.js';
import { readSourceFile, type SourceFile } from './source-file.js';

/** The part of `library/` that one package gets. */
export interface Library {
  /** The paths of those at the top of `library/` that it can have. */
  readonly entryPoints: readonly string[];
  /** All that the entry points import, directly or not. */
  readonly files: readonly Module[];
  readonly lists: readonly Module[];
}

/** Importing a file of this name asks for the default exports of the usable files in its folder. */
const LIST = 'list.generated.ts';

export function libraryFor({ api, render }: Context, modules: readonly Module[]): Library {
  const usable = usableFiles(api, modules.map(readSourceFile));
  const membersOf = (list: string): string[] =>
    [...usable.values()]
      .filter(({ path, isListed }) => isListed && path.startsWith(`${posix.dirname(list)}/`))
      .map(({ path }) => path.slice(0, -'.ts'.length))
      .sort()
      .map((stem) => `${stem}.ts`);

  const entryPoints = [...usable.keys()].filter((path) => posix.dirname(path) === 'library');
  const reached = new Set(entryPoints);
  // A set visits what is added while it is walked.
  for (const path of reached) {
    for (const next of usable.get(path)?.imports ?? membersOf(path)) reached.add(next);
  }

  const lists = [...reached].filter(isList).map((path) => {
    const members = membersOf(path).map((member) => {
      const from = specifierOf(path, member);
      return { name: camelCase(from.slice('./'.length, -'.js'.length)), from };
    });
    return { path, body: render('list', { members }) };
  });
  return {
    entryPoints,
    files: [...usable.values()].filter(({ path }) => reached.has(path)),
    lists,
  };
}

function isList(path: string): boolean {
  return posix.basename(path) === LIST;
}

/**
 * The files whose `requires` are met and whose imports are usable too, by path. Where `x.ts` is not
 * usable, `x.fallback.ts` takes its place if there is one.
 */
function usableFiles(api: Api, files: readonly SourceFile[]): Map<string, SourceFile> {
  const usable = new Map(
    files.filter(({ path }) => !isList(path)).map((file) => [file.path, file]),
  );
  const worksHere = ({ requires, imports }: SourceFile) =>
    requires.every((name) => provides(api, name)) &&
    imports.every((path) => usable.has(path) || isList(path));

  for (let isSettled = false; !isSettled;) {
    const unusable = [...usable.values()].filter((file) => !worksHere(file));
    for (const { path } of unusable) {
      const fallbackPath = path.replace(/\.ts$/, '.fallback.ts');
      const fallback = usable.get(fallbackPath);
      usable.delete(fallback ? fallbackPath : path);
      if (fallback) usable.set(path, { ...fallback, path });
    }
    isSettled = unusable.length === 0;
  }
  return usable;
}

/** Whether a package has the API, version, extension, command, type or constant of this name. */
export function provides(api: Api, name: string): boolean {
  const { versions, extensions, commands, commandAliases, types, typeAliases, values } = api;
  const tables = [versions, extensions, commands, commandAliases, types, typeAliases, values];
  return name === api.name || tables.some((table) => table.has(name));
}
