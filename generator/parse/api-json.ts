import { InputError } from '../errors.js';
import { toRegistry } from './registry-schema.js';
import type { Registry } from './registry.js';

const FORMAT = 'vkts-api';
const FORMAT_VERSION = 1;

/** One entity a line, so that git diffs read well. */
export function formatApiJson({ version, ...sections }: Registry): string {
  const header = JSON.stringify({ format: FORMAT, formatVersion: FORMAT_VERSION, version });
  const lists = Object.entries(sections).map(([name, entities]: [string, readonly object[]]) => {
    const lines = entities.map((entity) => JSON.stringify(entity));
    return `"${name}":[\n${lines.join(',\n')}\n]`;
  });
  return `${header.slice(0, -1)},\n${lists.join(',\n')}}\n`;
}

/** Whether vkts wrote the text, whatever has been done to it since. */
export function looksLikeApiJson(text: string): boolean {
  return text.includes(`"${FORMAT}"`);
}

export function parseApiJson(text: string): Registry {
  const data = parseJsonObject(text);
  if (data.format !== FORMAT) {
    throw new InputError(`it is JSON, but not a vkts api.json: its "format" is not "${FORMAT}"`);
  }
  if (data.formatVersion !== FORMAT_VERSION) {
    throw new InputError(
      `its format version is ${JSON.stringify(data.formatVersion)}, and this vkts reads ` +
        `${FORMAT_VERSION}. Upgrade vkts.`,
    );
  }
  return toRegistry(data);
}

export function parseJsonObject(text: string): Readonly<Record<string, unknown>> {
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch (error) {
    throw new InputError(`malformed or truncated JSON: ${(error as SyntaxError).message}`);
  }
  if (typeof data !== 'object' || data === null) throw new InputError('it is not a JSON object');
  return data as Record<string, unknown>;
}
