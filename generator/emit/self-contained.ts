import { posix } from 'node:path';
import type { Abi } from '../layout/abi.js';
import { importPath } from './link.js';

const COPY_NOTICE =
  '// Copied here by vkts. Do not edit.\n' +
  "// @ts-nocheck: it is checked in vkts, and need not suit this project's compiler options.\n\n";
const RELATIVE_SPECIFIER = /'(?<=(?:from |import\()')(\.[^']*\.js)'/g;

/** `generated/` becomes the root, with `runtime/` and `surface/` inside it. */
function relocated(path: string): string {
  return path.replace(/^generated\//, '');
}

/** Lays the repository's files out as one folder that needs nothing outside itself. */
export function selfContained(files: ReadonlyMap<string, string>, abi: Abi): Map<string, string> {
  return new Map(
    [...files].map(([path, text]) => {
      const moved = text.replace(RELATIVE_SPECIFIER, (_match, specifier: string) => {
        const target = posix.join(posix.dirname(path), specifier);
        return `'${importPath(relocated(path), relocated(target))}'`;
      });
      const fitted =
        path === 'runtime/codec/abi.ts' ? moved.replace(/= \d+;/, `= ${abi.pointerSize};`) : moved;
      return [relocated(path), path.startsWith('generated/') ? fitted : COPY_NOTICE + fitted];
    }),
  );
}
