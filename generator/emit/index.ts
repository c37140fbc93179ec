import type { Layout } from '../layout/index.js';
import type { Rules } from '../rules/index.js';
import { emitCallbackInfos, emitCallbackTypes } from './callbacks.js';
import { emitCalls } from './commands/calls.js';
import { emitCommands } from './commands/index.js';
import { emitConstants } from './constants.js';
import { createContext, type Context } from './context.js';
import { emitDeviceStructs } from './device-structs.js';
import { emitEntryPoints } from './entry-points.js';
import { emitEnums } from './enums.js';
import { emitExtensions } from './extensions.js';
import { emitFormats } from './formats.js';
import { emitHandles, emitObjects } from './handles.js';
import { emitJson } from './json.js';
import { libraryFor } from './library/index.js';
import { link } from './link.js';
import type { Module } from './module.js';
import { emitNameTypes } from './name-types.js';
import { emitRules } from './rules.js';
import { emitSchema } from './schema/index.js';
import { selfContained } from './self-contained.js';
import { emitSetupTables } from './setup-tables.js';
import { emitSpirvTables } from './spirv-tables.js';
import { emitChainTable, emitStructs } from './structs/index.js';
import { emitSyncTables } from './sync-tables.js';

/** The files of `templates/`, `runtime/` and `library/`, by path. */
type Resources = ReadonlyMap<string, string>;

/** The unformatted TypeScript of a package that needs nothing outside itself, by path within it. */
export function emit(layout: Layout, rules: Rules, resources: Resources) {
  const context = createContext(layout, rules, resources);
  const runtime = modulesIn(resources, 'runtime/');
  const library = libraryFor(context, modulesIn(resources, 'library/'));
  return selfContained(context, generatedModules(context, runtime, false), runtime, library);
}

/**
 * This repository's own output, which uses the `runtime/` and `library/` beside it: the files of
 * `generated/` by path within it, and the lists of `library/` by path from the root.
 */
export function emitInPlace(layout: Layout, rules: Rules, resources: Resources) {
  const context = createContext(layout, rules, resources);
  const modules = generatedModules(context, modulesIn(resources, 'runtime/'), true);
  const { lists } = libraryFor(context, modulesIn(resources, 'library/'));
  return {
    files: new Map(modules.map(({ path, body }) => [path.slice('generated/'.length), body])),
    lists: new Map(lists.map(({ path, body }) => [path, body])),
  };
}

function generatedModules(context: Context, runtime: readonly Module[], isInPlace: boolean) {
  const values = [
    ...emitConstants(context),
    emitExtensions(context),
    ...emitHandles(context),
    ...emitCallbackTypes(context),
    ...emitEnums(context),
    ...emitFormats(context),
  ];
  const structs = emitStructs(context);
  const codecSupport = [emitChainTable(context), emitCallbackInfos(context)];
  const json = emitJson(context);
  const others = [
    json,
    ...emitEntryPoints(context, { values, structs }, [json]),
    ...emitCommands(context),
    ...emitSchema(context),
    ...emitRules(context),
    emitCalls(context),
    emitObjects(context),
    emitNameTypes(context, isInPlace),
    ...emitSetupTables(context),
    emitDeviceStructs(context),
    emitSyncTables(context),
    emitSpirvTables(context),
  ];
  return link(context, { values, structs, codecSupport, others }, runtime);
}

function modulesIn(resources: Resources, folder: string): Module[] {
  return [...resources]
    .filter(([path]) => path.startsWith(folder))
    .map(([path, body]) => ({ path, body }));
}
