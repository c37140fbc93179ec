import { InputError, quote } from '../errors.js';

export type JsonObject = Readonly<Record<string, unknown>>;

export function parseJsonObject(text: string): JsonObject {
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch (error) {
    // The parser quotes the text, line ends and all.
    const cause = (error as Error).message.replace(/[\s\p{Cc}]+/gu, ' ');
    throw new InputError(`the file is malformed or truncated JSON: ${cause}`);
  }
  if (typeof data === 'object' && data !== null) return data as JsonObject;
  throw new InputError(`the file holds ${jsonText(data)}, but must hold a JSON object`);
}

/** The `formatVersion` of a file that vkts wrote, if it is one of those that this vkts reads. */
export function formatVersionOf<T extends number>(data: JsonObject, known: readonly T[]): T {
  const { formatVersion: given } = data;
  const version = known.find((candidate) => candidate === given);
  if (version) return version;
  const choices = known.join(' or ');
  if (Number.isInteger(given) && Number(given) > Math.max(...known)) {
    throw new InputError(
      `the file's format version is ${jsonText(given)}, but this vkts reads only ${choices}. Upgrade vkts.`,
    );
  }
  throw new InputError(`formatVersion is ${jsonText(given)}, but must be the number ${choices}`);
}

export function jsonText(value: unknown): string {
  if (value === undefined) return 'missing';
  if (typeof value === 'string') return quote(value);
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  return Array.isArray(value) ? 'a list' : 'an object';
}
