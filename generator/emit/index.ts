import type { Layout } from '../layout/index.js';
import { emitAliases } from './aliases.js';
import { emitCallbackInfos, emitCallbackTypes } from './callbacks.js';
import { emitCommands } from './commands/index.js';
import { emitConstants } from './constants.js';
import { createContext, type Module } from './context.js';
import { emitIndex, emitSurfaceEntryPoints } from './entry-points.js';
import { emitEnums } from './enums.js';
import { emitExtensions } from './extensions.js';
import { emitHandles } from './handles.js';
import { indexExports, link } from './link.js';
import { emitNative } from './native.js';
import { emitReference } from './reference/index.js';
import { selfContained } from './self-contained.js';
import { emitChainTable, emitStructs } from './structs/index.js';
import { surfaceFilesFor } from './surface-files.js';
import { emitValidation } from './validation/index.js';

/**
 * The unformatted TypeScript of a package, by path within its folder. `resources` holds the
 * files of `templates/`, `runtime/` and `surface/`. With `inPlace`, the output imports the last
 * two from beside it, as this repository's `generated/` does; otherwise it gets copies.
 */
export function emit(
  layout: Layout,
  resources: ReadonlyMap<string, string>,
  inPlace = false,
): Map<string, string> {
  const context = createContext(layout, resources);
  const runtime = modulesIn(resources, 'runtime/');

  const bindings = [
    ...emitConstants(context),
    emitExtensions(context),
    ...emitHandles(context),
    ...emitCallbackTypes(context),
    ...emitEnums(context),
    ...emitStructs(context),
    ...emitAliases(context),
  ];
  const bindingExports = indexExports(bindings);
  const surface = surfaceFilesFor(layout.api, modulesIn(resources, 'surface/'), bindingExports);
  const rest = [
    emitChainTable(context),
    emitCallbackInfos(context),
    emitIndex(context, bindings),
    ...emitCommands(context),
    ...emitNative(context),
    ...emitValidation(context, surface),
    ...emitReference(context, surface),
    ...emitSurfaceEntryPoints(surface),
  ];

  const exports = indexExports([...runtime, ...rest], bindingExports);
  const generated = [...bindings, ...rest].map(
    (module) => [module.path, link(context, module, exports)] as const,
  );

  if (inPlace) {
    return new Map(generated.map(([path, text]) => [path.slice('generated/'.length), text]));
  }
  const copies = [...runtime, ...surface].map(({ path, body }) => [path, body] as const);
  return selfContained(new Map([...generated, ...copies]), layout.abi);
}

function modulesIn(resources: ReadonlyMap<string, string>, folder: string): Module[] {
  return [...resources]
    .filter(([path]) => path.startsWith(folder))
    .map(([path, body]) => ({ path, body }));
}
