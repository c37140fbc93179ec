import * as v from 'valibot';
import { InputError, quote } from '../errors.js';
import type { Registry } from './registry.js';

// Names reach generated code as they are, so this schema is what keeps registry text from becoming
// code. Both vk.xml and api.json pass through it.
const matching = (pattern: RegExp, what: string) => v.pipe(v.string(), v.regex(pattern, what));
const identifier = matching(/^(?!__proto__$)[A-Za-z_]\w{0,199}$/, 'is not a C identifier');
const word = matching(/^[\w.-]*$/, 'is not a plain word');
const depends = matching(/^[\w:+,()]*$/, 'is not a depends expression');
const versionNumber = matching(/^\d+(\.\d+){1,2}$/, 'is not a version number');
const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const positive = v.pipe(count, v.minValue(1));
/** Real declarators have at most two of `*` or of `[N]`. */
const MAX_LEVELS = 8;
const levels = v.pipe(count, v.maxValue(MAX_LEVELS, `more than ${MAX_LEVELS} levels`));
const dimensions = v.pipe(
  v.array(v.union([positive, identifier])),
  v.maxLength(MAX_LEVELS, `more than ${MAX_LEVELS} levels`),
);
const maybe = v.optional;
const flag = maybe(v.literal(true));
const names = maybe(v.array(identifier));
const width = v.picklist([32, 64]);

const named = { name: identifier, apis: maybe(v.array(word)), deprecated: maybe(word) };
const typeUse = { type: identifier, pointers: maybe(levels), isConst: flag };

const field = v.object({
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
  flagsExtend: maybe(v.object({ struct: identifier, member: identifier })),
});
const signature = { returns: v.object(typeUse), params: v.array(field) };

const entity = <const Kind extends string, Entries extends v.ObjectEntries>(
  kind: Kind,
  entries: Entries,
) => v.object({ kind: v.literal(kind), ...named, ...entries });

const alias = entity('alias', { target: identifier });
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

const grouped = { group: maybe(identifier), inherent: flag };
const value = v.variant('kind', [
  entity('number', { ...grouped, expression: v.string(), type: maybe(identifier) }),
  entity('bit', { ...grouped, position: v.pipe(count, v.maxValue(63, 'is past bit 63')) }),
  entity('alias', { ...grouped, target: identifier }),
  entity('text', { ...grouped, text: v.string() }),
]);

const command = v.variant('kind', [
  entity('command', { ...signature, successCodes: names, errorCodes: names }),
  alias,
]);

const provider = { name: identifier, apis: v.array(word), depends: maybe(depends) };
const blocks = v.array(
  v.object({
    action: v.picklist(['require', 'remove', 'deprecate']),
    apis: maybe(v.array(word)),
    depends: maybe(depends),
    types: maybe(v.array(v.string())),
    values: names,
    commands: names,
    successors: maybe(v.record(identifier, identifier)),
  }),
);

const registry: v.GenericSchema<Registry> = v.object({
  version: versionNumber,
  types: v.array(type),
  values: v.array(value),
  commands: v.array(command),
  features: v.array(v.object({ ...provider, number: versionNumber, internal: flag, blocks })),
  extensions: v.array(
    v.object({
      ...provider,
      scope: v.picklist(['instance', 'device', 'video']),
      number: maybe(count),
      platform: maybe(word),
      provisional: flag,
      promotedTo: maybe(word),
      deprecatedBy: maybe(word),
      obsoletedBy: maybe(word),
      blocks,
    }),
  ),
});

/** Checks data against the `Registry` model, and returns it with its keys in a fixed order. */
export function toRegistry(data: unknown): Registry {
  const result = v.safeParse(registry, data, { abortEarly: true });
  if (result.success) return result.output;

  const [issue] = result.issues;
  const path = issue.path ?? [];
  const owners = path.flatMap(({ value }) =>
    v.is(v.object({ name: identifier }), value) ? [value.name] : [],
  );
  const place = owners.length > 0 ? owners.join('.') : (v.getDotPath(issue) ?? 'the registry');
  const cause =
    issue.type === 'regex' ? `${quote(String(issue.input))} ${issue.message}` : issue.message;
  const key = v.getDotPath(issue)?.split('.').at(-1) ?? 'content';
  throw new InputError(`${place}: ${key}: ${cause}`);
}
