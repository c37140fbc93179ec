import { InputError } from '../errors.js';
import type { Context } from './context.js';
import { camelCase, exportsOf, specifierOf, type Module } from './module.js';
import { spellUses, usesIn } from './symbols.js';
import { isReserved } from './syntax.js';

/** `vkts` itself. */
export const INDEX = 'generated/index.ts';
/** All of `vkts` but the codecs, which import this so that they do not depend on their own index. */
export const NAMES = 'generated/names.ts';

/** That of the formatter, which would give each name of a longer import a line of its own. */
const LINE_WIDTH = 120;

export interface Package {
  /** What `vkts` exports, but for the codecs. */
  readonly values: readonly Module[];
  /** The rest of what `vkts` exports. */
  readonly structs: readonly Module[];
  /** What the codecs import, and `vkts` does not export. */
  readonly codecSupport: readonly Module[];
  /** What is built on `vkts`. */
  readonly others: readonly Module[];
}

type Specifier = { readonly name: string; readonly isValue: boolean };

/** Gives each module the imports for the names that it uses, in as few lines as read well. */
export function link(context: Context, parts: Package, runtime: readonly Module[]): Module[] {
  const { values, structs, codecSupport, others } = parts;
  const generated = [...values, ...structs, ...codecSupport, ...others];
  const exporters = exportersAmong([...runtime, ...generated]);
  const pathsOf = (modules: readonly Module[]) => new Set(modules.map(({ path }) => path));
  const [isPublic, hasCodecs] = [pathsOf([...values, ...structs]), pathsOf(structs)];

  return generated.map((module) => {
    const sourceOf = (exporter: string, isValue: boolean): string => {
      if (!isPublic.has(exporter)) return exporter;
      if (others.includes(module)) return INDEX;
      const isDirect = isValue && (hasCodecs.has(exporter) || values.includes(module));
      return isDirect ? exporter : NAMES;
    };
    const bySource = new Map<string, Specifier[]>();
    for (const [name, need] of usesIn(module.body)) {
      const exporter = exporters.get(name);
      if (!exporter) throw new InputError(`${name} is used, but the registry does not define it`);
      if (exporter === module.path) continue;
      const specifier = { name, isValue: need === 'value' };
      const source = sourceOf(exporter, specifier.isValue);
      if (!bySource.get(source)?.push(specifier)) bySource.set(source, [specifier]);
    }
    return withImports(context, module, bySource);
  });
}

/** The file that exports each name. Two exporters of one name would make the output ambiguous. */
function exportersAmong(modules: readonly Module[]): Map<string, string> {
  const exporters = new Map<string, string>();
  const declared = new Set<string>();
  for (const module of modules) {
    for (const { name, typeOnly } of exportsOf(module)) {
      const declaration = `${name} ${typeOnly}`;
      const isTaken = (exporters.get(name) ?? module.path) !== module.path;
      const isRepeated = declared.has(declaration) && module.path.startsWith('generated/');
      if (isReserved(name) || isTaken || isRepeated) {
        throw new InputError(`${name}: the generated code already has a use for this name`);
      }
      declared.add(declaration);
      exporters.set(name, module.path);
    }
  }
  return exporters;
}

function withImports(
  { render }: Context,
  { path, body }: Module,
  bySource: ReadonlyMap<string, readonly Specifier[]>,
): Module {
  const qualified = new Map<string, string>();
  const imports = [...bySource]
    .map(([source, specifiers]) => {
      const from = specifierOf(path, source);
      const named = namedImports(specifiers, from);
      const namespace = namespaceFor(source, named.length);
      if (!namespace) return { from, lines: named };
      for (const { name } of specifiers) qualified.set(name, `${namespace}.${name}`);
      const type = specifiers.some(({ isValue }) => isValue) ? '' : 'type ';
      return { from, lines: [`import ${type}* as ${namespace} from '${from}';`] };
    })
    .sort((a, b) => (a.from < b.from ? -1 : 1))
    .flatMap(({ lines }) => lines);
  const linked = spellUses(body.trimEnd(), (name) => qualified.get(name) ?? name);
  return { path, body: render('module', { imports, body: linked }) };
}

/** A long list of the registry's names is imported whole instead. */
function namespaceFor(source: string, lines: number): string | undefined {
  if (source === INDEX || source === NAMES) return lines > 1 ? 'vk' : undefined;
  const [, file] = /^generated\/structs\/(.*)\.ts$/.exec(source) ?? [];
  return file && lines > 2 ? `${camelCase(file)}Structs` : undefined;
}

/** As many statements as it takes for each to fit a line. */
function namedImports(specifiers: readonly Specifier[], from: string): string[] {
  const statement = (list: readonly Specifier[]): string => {
    const typesOnly = list.every(({ isValue }) => !isValue);
    const names = list.map(({ name, isValue }) => (isValue || typesOnly ? name : `type ${name}`));
    return `import ${typesOnly ? 'type ' : ''}{ ${names.join(', ')} } from '${from}';`;
  };
  const lines: Specifier[][] = [];
  for (const specifier of specifiers.toSorted((a, b) => (a.name < b.name ? -1 : 1))) {
    const last = lines.at(-1);
    if (last && statement([...last, specifier]).length <= LINE_WIDTH) last.push(specifier);
    else lines.push([specifier]);
  }
  return lines.map(statement);
}
