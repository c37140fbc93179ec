import { posix } from 'node:path';
import { InputError } from '../errors.js';
import type { Context, Module } from './context.js';
import { isReserved } from './syntax.js';

// Emitters and templates just use names. The linker finds who exports each, and writes the imports.

interface Export {
  readonly path: string;
  isValue: boolean;
}

export type Exports = ReadonlyMap<string, Readonly<Export>>;

const EXPORT = /^export (?:async |abstract )?(const|function|class|type|interface)\*? (\w+)/gm;

/** Comments, strings, members, keys and re-exports match whole, and so are no one's export. */
const TOKEN = new RegExp(
  [
    /\/\*[^]*?\*\/|\/\/.*|'[^'\n]*'/,
    /^export (?:type )?\{[^}]*\} from/,
    /^export const \w+: Vk\w+/,
    /\.\.\.|\.\w+|case \w+|\w+(?:\??:)?/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gm',
);

/** Who exports each name. Two exporters of one name would make the output ambiguous. */
export function indexExports(modules: readonly Module[], others?: Exports): Exports {
  const exports = new Map<string, Export>(others);
  const declared = new Set<string>();
  for (const { path, body } of modules) {
    for (const [, keyword, name = ''] of body.matchAll(EXPORT)) {
      const isValue = keyword !== 'type' && keyword !== 'interface';
      const known = exports.get(name) ?? { path, isValue };
      const declaration = `${name} ${isValue}`;
      const isRepeated = keyword !== 'function' && declared.has(declaration);
      if (isReserved(name) || known.path !== path || isRepeated) {
        throw new InputError(`${name}: the generated code already has a use for this name`);
      }
      declared.add(declaration);
      known.isValue ||= isValue;
      exports.set(name, known);
    }
  }
  return exports;
}

/** The finished text of a module. */
export function link({ render }: Context, { path, body }: Module, exports: Exports): string {
  const needsValue = new Map<string, boolean>();
  for (const token of new Set(body.match(TOKEN))) {
    const isAnnotation = token.startsWith('export const ');
    const name =
      isAnnotation || token.startsWith('case ') ? token.slice(token.lastIndexOf(' ') + 1) : token;
    const source = exports.get(name);
    if (!source || source.path === path) continue;
    // A constant needs only the type of its enum, whose object in turn needs the constant.
    if (!needsValue.get(name)) needsValue.set(name, source.isValue && !isAnnotation);
  }

  const bySource = new Map<string, string[]>();
  for (const name of [...needsValue.keys()].sort()) {
    const from = importPath(path, exports.get(name)?.path ?? '');
    if (!bySource.get(from)?.push(name)) bySource.set(from, [name]);
  }
  const imports = [...bySource.keys()].sort().map((from) => {
    const names = bySource.get(from) ?? [];
    const typesOnly = names.every((name) => !needsValue.get(name));
    const specifiers = names.map((n) => (typesOnly || needsValue.get(n) ? n : `type ${n}`));
    return { from, typesOnly, names: specifiers.join(', ') };
  });
  return render('module', { imports, body: body.trimEnd() });
}

/** The specifier by which the file `from` imports the file `to`. */
export function importPath(from: string, to: string): string {
  const relative = posix.relative(`/${posix.dirname(from)}`, `/${to}`).replace(/\.ts$/, '.js');
  return relative.startsWith('.') ? relative : `./${relative}`;
}
