import { posix } from 'node:path';
import type { Context } from './context.js';
import type { Library } from './library/index.js';
import { importsOf, specifierOf, type Module } from './module.js';

const COPY_NOTICE =
  '// Copied here by vkts. Do not edit.\n' +
  "// @ts-nocheck: it is checked in vkts, and need not suit this project's compiler options.\n\n";

const ABI = 'runtime/codec/abi.ts';

/** Lays the repository's files out as one folder, with every entry point at its top. */
export function selfContained(
  { abi, render }: Context,
  generated: readonly Module[],
  runtime: readonly Module[],
  library: Library,
): Map<string, string> {
  const module = (path: string, body: string) => ({
    path,
    body: render('module', { imports: [], body }),
  });
  const entryPoints = library.entryPoints.map((source) => {
    const path = `generated/${posix.basename(source)}`;
    return module(path, `export * from '${specifierOf(path, source)}';`);
  });
  const copies = [...runtime.filter(({ path }) => path !== ABI), ...library.files].map(
    ({ path, body }) => ({ path, body: COPY_NOTICE + body }),
  );
  const ownAbi = module(ABI, `export const POINTER_SIZE: number = ${abi.pointerSize};`);
  return new Map(
    [...generated, ...entryPoints, ...library.lists, ownAbi, ...copies].map((file) => [
      relocated(file.path),
      withRelocatedImports(file),
    ]),
  );
}

/** `generated/` becomes the root, with `runtime/` and `library/` inside it. */
function relocated(path: string): string {
  return path.replace(/^generated\//, '');
}

function withRelocatedImports(file: Module): string {
  const from = relocated(file.path);
  let [text, copied] = ['', 0];
  for (const { path, start, end } of importsOf(file)) {
    text += file.body.slice(copied, start) + specifierOf(from, relocated(path));
    copied = end;
  }
  return text + file.body.slice(copied);
}
