import { posix } from 'node:path';
import { parse } from 'es-module-lexer';

/** One TypeScript file. Its path is from the repository root. */
export interface Module {
  readonly path: string;
  readonly body: string;
}

export interface Import {
  /** The file that it names. */
  readonly path: string;
  /** Where the specifier lies in the module's text, inside its quotes. */
  readonly start: number;
  readonly end: number;
}

/** The imports and re-exports of a module that name another file of ours. */
export function importsOf({ path, body }: Module): Import[] {
  return parse(body, path)[0].flatMap(({ type, specifier, start, end }) => {
    if (!specifier?.startsWith('.')) return [];
    const quote = type === 'dynamic' ? 1 : 0;
    const target = posix.join(posix.dirname(path), specifier).replace(/\.js$/, '.ts');
    return { path: target, start: start + quote, end: end - quote };
  });
}

/** What a module itself declares and exports. `end` is where the name ends in its text. */
export function exportsOf({ path, body }: Module) {
  return parse(body, path)[1].filter((entry) => entry.type === 'direct');
}

/** The specifier by which the file `from` imports the file `to`. */
export function specifierOf(from: string, to: string): string {
  const relative = posix.relative(`/${posix.dirname(from)}`, `/${to}`).replace(/\.ts$/, '.js');
  return relative.startsWith('.') ? relative : `./${relative}`;
}

/** `structs/ray-tracing` becomes `structsRayTracing`. */
export function camelCase(words: string): string {
  return words.replace(/[^a-zA-Z\d]+(.?)/g, (_match, letter: string) => letter.toUpperCase());
}
