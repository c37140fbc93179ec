import * as v from 'valibot';
import { COMMAND_BUFFER_LEVELS, COMMAND_TASKS, LIMIT_TYPES, RECORDING_SCOPES } from './registry.js';
import type { Registry } from './registry.js';
import { checked, count, depends, flag, identifier, matching, maybe } from './schema-parts.js';
import { names, positive, withDependsTree, word } from './schema-parts.js';
import { TABLE_SCHEMAS } from './tables-schema.js';

/** The formats of api.json. */
export type FormatVersion = 1 | 2;

const versionNumber = matching(/^\d+(\.\d+){1,2}$/, 'a version number');
/** Real declarators have at most two of `*` or of `[N]`. */
const MAX_LEVELS = 8;
const levels = v.pipe(count, v.maxValue(MAX_LEVELS, `the limit is ${MAX_LEVELS} levels`));
const dimensions = v.pipe(
  v.array(v.union([positive, identifier])),
  v.maxLength(MAX_LEVELS, `the limit is ${MAX_LEVELS} levels`),
);
const memberName = v.object({ struct: identifier, member: identifier });
const action = v.picklist(['require', 'remove', 'deprecate']);
const width = v.picklist([32, 64]);

const named = { name: identifier, apis: maybe(v.array(word)), deprecated: maybe(word) };
const typeUse = { type: identifier, pointers: maybe(levels), isConst: flag };

const fieldEntries = {
  ...named,
  ...typeUse,
  dimensions: maybe(dimensions),
  bitWidth: maybe(count),
  len: maybe(v.array(v.string())),
  optional: maybe(v.array(v.boolean())),
  noAutoValidity: flag,
  value: maybe(identifier),
  selector: maybe(identifier),
  selection: names,
  stride: maybe(identifier),
  objectType: maybe(identifier),
  validStructs: names,
  flagsExtend: maybe(memberName),
};

const entity = <const Kind extends string, Entries extends v.ObjectEntries>(
  kind: Kind,
  entries: Entries,
) => v.object({ kind: v.literal(kind), ...named, ...entries });

const alias = entity('alias', { target: identifier });
const grouped = { group: maybe(identifier), inherent: flag };
const value = v.variant('kind', [
  entity('number', { ...grouped, expression: v.string(), type: maybe(identifier) }),
  entity('bit', { ...grouped, position: v.pipe(count, v.maxValue(63, 'the last bit is 63')) }),
  entity('alias', { ...grouped, target: identifier }),
  entity('text', { ...grouped, text: v.string() }),
]);

const provider = { name: identifier, apis: v.array(word), depends };
const blocks = v.array(
  withDependsTree(
    v.object({
      action,
      apis: maybe(v.array(word)),
      depends,
      types: maybe(v.array(v.string())),
      values: names,
      commands: names,
      successors: maybe(v.record(identifier, identifier)),
    }),
  ),
);

const externSync = v.object({
  when: v.picklist(['always', 'maybe']),
  paths: maybe(v.array(matching(/^(?:[\w.[\]]|->)+$/, 'a path to a member'))),
});
const featureRequirement = v.object({
  action,
  apis: maybe(v.array(word)),
  depends,
  struct: identifier,
  anyOf: v.array(identifier),
});

/** All that format 2 holds and format 1 does not. */
const SINCE_FORMAT_2 = {
  field: {
    limitType: maybe(v.array(v.picklist(LIMIT_TYPES))),
    externSync: maybe(externSync),
    featureLink: maybe(identifier),
    aliasOf: maybe(memberName),
  },
  command: {
    queues: names,
    renderPass: maybe(v.picklist(RECORDING_SCOPES)),
    videoCoding: maybe(v.picklist(RECORDING_SCOPES)),
    commandBufferLevels: maybe(v.array(v.picklist(COMMAND_BUFFER_LEVELS))),
    tasks: maybe(v.array(v.picklist(COMMAND_TASKS))),
    conditionalRendering: maybe(v.boolean()),
    allowNoQueues: flag,
  },
  provider: { featureRequirements: maybe(v.array(withDependsTree(featureRequirement))) },
  registry: TABLE_SCHEMAS,
};

function registrySchema(format: FormatVersion): v.GenericSchema<unknown, Registry> {
  // Each of these keys is optional, so a schema without them gives the same type.
  const newer = (format === 2 ? SINCE_FORMAT_2 : {}) as typeof SINCE_FORMAT_2;
  const field = v.object({ ...fieldEntries, ...newer.field });
  const signature = { returns: v.object(typeUse), params: v.array(field) };
  const struct = {
    extends: names,
    returnedOnly: flag,
    allowDuplicate: flag,
    members: v.array(field),
  };
  const type = v.variant('kind', [
    entity('struct', struct),
    entity('enum', { isBits: v.boolean(), width }),
    alias,
    entity('flags', { width, bits: maybe(identifier) }),
    entity('external', {}),
    entity('typedef', { type: identifier, pointers: maybe(count) }),
    entity('handle', {
      dispatchable: v.boolean(),
      parents: v.array(identifier),
      objectType: maybe(identifier),
    }),
    entity('union', struct),
    entity('callback', signature),
    entity('macro', { params: names, body: v.string() }),
    v.object({ kind: v.literal('directive'), ...named, name: v.string() }),
  ]);
  const command = v.variant('kind', [
    entity('command', { ...signature, successCodes: names, errorCodes: names, ...newer.command }),
    alias,
  ]);
  const contents = { blocks, ...newer.provider };
  const feature = v.object({ ...provider, number: versionNumber, internal: flag, ...contents });
  const extension = v.object({
    ...provider,
    scope: v.picklist(['instance', 'device', 'video']),
    number: maybe(count),
    platform: maybe(word),
    provisional: flag,
    promotedTo: maybe(word),
    deprecatedBy: maybe(word),
    obsoletedBy: maybe(word),
    ...contents,
  });
  return v.object({
    version: versionNumber,
    types: v.array(type),
    values: v.array(value),
    commands: v.array(command),
    features: v.array(withDependsTree(feature)),
    extensions: v.array(withDependsTree(extension)),
    ...newer.registry,
  });
}

/** Checks data against the model. It keeps only what the format holds, with keys in a fixed order. */
export function toRegistry(data: unknown, format: FormatVersion = 2): Registry {
  return checked(registrySchema(format), data);
}
