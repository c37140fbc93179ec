import type { Context } from './context.js';
import { INDEX, NAMES, type Package } from './link.js';
import { specifierOf, type Module } from './module.js';

/** `vkts` itself, the part of it that the codecs import, and `vkts/native`. */
export function emitEntryPoints(
  { render }: Context,
  { values, structs }: Pick<Package, 'values' | 'structs'>,
  /** What `vkts` exports that is built on the rest of it. */
  helpers: readonly Module[],
): Module[] {
  const specifiers = (modules: readonly Module[]) =>
    modules.map(({ path }) => specifierOf(INDEX, path)).sort();
  const view = { values: specifiers(values), structs: specifiers(structs) };
  return [
    {
      path: INDEX,
      body: render('index', { modules: specifiers([...values, ...structs, ...helpers]) }),
    },
    { path: NAMES, body: render('names', view) },
    { path: 'generated/native.ts', body: render('native', {}) },
  ];
}
