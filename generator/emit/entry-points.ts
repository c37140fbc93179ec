import type { Context, Module } from './context.js';
import { importPath } from './link.js';

/** `vkts` itself: everything in `modules`, and the runtime's public part. */
export function emitIndex({ render }: Context, modules: readonly Module[]): Module {
  const path = 'generated/index.ts';
  const specifiers = modules.map((module) => importPath(path, module.path)).sort();
  return { path, body: render('index', { modules: specifiers }) };
}

/** The entry points that `surface/` implements, and the file behind each. */
const SURFACE_ENTRY_POINTS = {
  surface: 'surface/index.ts',
  reference: 'surface/reference/index.ts',
};

export function emitSurfaceEntryPoints(surface: readonly Module[]): Module[] {
  return Object.entries(SURFACE_ENTRY_POINTS)
    .filter(([, source]) => surface.some(({ path }) => path === source))
    .map(([name, source]) => {
      const path = `generated/${name}.ts`;
      return { path, body: `export * from '${importPath(path, source)}';` };
    });
}
