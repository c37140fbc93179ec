import { exportsOf, importsOf, type Module } from '../module.js';

/** A hand-written file of `library/`, with what it declares. */
export interface SourceFile extends Module {
  /** Its `export const requires`: the names that a package must have for it to work. */
  readonly requires: readonly string[];
  /** The files of `library/` that it imports. */
  readonly imports: readonly string[];
  /** A default export puts it in the list of its folder. */
  readonly isListed: boolean;
}

/** The generator cannot run the library, which imports its output, so this is read as written. */
const LITERAL_LIST = /: Requires = \[((?:\s*'\w+',?)*)\s*\];/y;

export function readSourceFile(module: Module): SourceFile {
  const exports = exportsOf(module);
  const declaration = exports.find(({ name }) => name === 'requires');
  return {
    ...module,
    requires: declaration ? namesAt(module, declaration.end) : [],
    imports: importsOf(module).flatMap(({ path }) => (path.startsWith('library/') ? path : [])),
    isListed: exports.some(({ name }) => name === 'default'),
  };
}

function namesAt({ path, body }: Module, position: number): string[] {
  LITERAL_LIST.lastIndex = position;
  const [, names] = LITERAL_LIST.exec(body) ?? [];
  if (names !== undefined) return names.match(/\w+/g) ?? [];
  throw new Error(
    `${path} must declare its needs as a plain list: export const requires: Requires = ['…'];`,
  );
}
