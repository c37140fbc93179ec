import * as v from 'valibot';
import { InputError, quote } from '../errors.js';
import { parseDepends, type Conditional } from './depends.js';
import { jsonText } from './json.js';

// Names reach generated code as they are, so the schemas made of these parts are what keeps
// registry text from becoming code. Both vk.xml and api.json pass through them.

export const matching = (pattern: RegExp, what: string) =>
  v.pipe(v.string(), v.regex(pattern, `is not ${what}`));
export const identifier = matching(/^(?!__proto__$)[A-Za-z_]\w{0,199}$/, 'a C identifier');
export const word = matching(/^[\w.-]*$/, 'a plain word');
export const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
export const positive = v.pipe(count, v.minValue(1));
export const maybe = v.optional;
export const flag = maybe(v.literal(true));
export const names = maybe(v.array(identifier));
export const depends = maybe(matching(/^[\w:+,()]*$/, 'a depends expression'));

/** The tree is never stored, so it cannot disagree with the text. */
export function withDependsTree<T extends object>(schema: v.GenericSchema<unknown, T>) {
  return v.pipe(
    schema,
    v.rawTransform<T, T>(({ dataset: { value }, addIssue, NEVER }) => {
      const { depends: text }: Conditional = value;
      try {
        return text ? { ...value, dependsTree: parseDepends(text) } : value;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        addIssue({ message: error.message });
        return NEVER;
      }
    }),
  );
}

/** Checks data against a schema, and returns it with its keys in the schema's order. */
export function checked<T>(schema: v.GenericSchema<unknown, T>, data: unknown): T {
  const result = v.safeParse(schema, data, { abortEarly: true });
  if (result.success) return result.output;

  const [issue] = result.issues;
  const owners = (issue.path ?? []).flatMap(({ value }) =>
    v.is(v.object({ name: identifier }), value) ? [value.name] : [],
  );
  // An entity whose own name is at fault is known by its position.
  const [list, index] = issue.path ?? [];
  const position = list && index?.type === 'array' && `${String(list.key)}[${index.key}]`;
  const place = owners.join('.') || position;
  throw new InputError(place ? `${place}: ${describeIssue(issue)}` : describeIssue(issue));
}

const JSON_TYPES: Readonly<Record<string, string>> = {
  array: 'a list',
  boolean: 'true or false',
  number: 'a number',
  object: 'an object',
  record: 'an object',
  safe_integer: 'a whole number',
  string: 'a string',
};

/** A sentence whose subject is the key at fault. */
export function describeIssue(issue: v.BaseIssue<unknown>): string {
  const { type, input, message, expected, received, path = [] } = issue;
  if (type === 'raw_transform') return message;
  const keys = path.map(({ key }) => key);
  const start = keys.findLastIndex((key) => typeof key === 'string');
  const [key = 'the content', ...indices] = keys.slice(Math.max(0, start)).map(String);
  const subject = key + indices.map((index) => `[${index}]`).join('');
  if (expected === 'never') return `${quote(key)} is not a known key`;
  if (input === undefined) return `${subject} is missing`;

  const given = jsonText(input);
  if (type === 'regex') return `${subject} is ${given}, which ${message}`;
  if (type === 'max_length') return `${subject} has ${received} entries, but ${message}`;
  if (type === 'max_value') return `${subject} is ${given}, but ${message}`;
  const wanted =
    JSON_TYPES[type] ?? expected?.replace(/^\((.*)\)$/, '$1').replace('>=', 'at least ');
  return `${subject} is ${given}, but must be ${wanted?.replaceAll(' | ', ' or ')}`;
}
