import { InputError } from '../errors.js';
import { formatVersionOf, parseJsonObject } from './json.js';
import { toRegistry, type FormatVersion } from './registry-schema.js';
import type { Registry } from './registry.js';

const FORMAT = 'vkts-api';

/**
 * One entity a line, so that git diffs read well. A registry that came from format 1 goes back to
 * format 1, so that facts that it has borrowed are never stored as its own.
 */
export function formatApiJson(
  registry: Registry,
  formatVersion: FormatVersion = registry.fromFormat1 ? 1 : 2,
): string {
  const { version, ...sections } = toRegistry(registry, formatVersion);
  const header = JSON.stringify({ format: FORMAT, formatVersion, version });
  const lists = Object.entries(sections).flatMap(([name, entities]) => {
    if (!Array.isArray(entities)) return [];
    const lines = entities.map((entity) => JSON.stringify(entity, withoutDependsTree));
    return `"${name}":[\n${lines.join(',\n')}\n]`;
  });
  return `${header.slice(0, -1)},\n${lists.join(',\n')}}\n`;
}

function withoutDependsTree(key: string, value: unknown): unknown {
  return key === 'dependsTree' ? undefined : value;
}

/** Whether vkts wrote the text, whatever has been done to it since. */
export function looksLikeApiJson(text: string): boolean {
  return text.includes(`"${FORMAT}"`);
}

export function parseApiJson(text: string): Registry {
  const data = parseJsonObject(text);
  if (data.format !== FORMAT) {
    throw new InputError(
      `the file is JSON, but not a vkts api.json, whose "format" is "${FORMAT}"`,
    );
  }
  const formatVersion = formatVersionOf(data, [1, 2]);
  const registry = toRegistry(data, formatVersion);
  return formatVersion === 1 ? { ...registry, fromFormat1: true } : registry;
}
