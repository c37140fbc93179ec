import { InputError, quote } from '../errors.js';
import { parseJsonObject } from './json.js';

/** The specification's wording of each rule, from validusage.json. */
export interface ValidUsage {
  readonly version: string;
  /** HTML, by VUID. `plainText` makes it readable. */
  readonly rules: ReadonlyMap<string, string>;
}

export function parseValidUsage(text: string): ValidUsage {
  const data = parseJsonObject(text);
  const version = entriesOf(data['version info']).find(([key]) => key === 'api version')?.[1];
  const rules = new Map<string, string>();
  for (const [entity, conditions] of entriesOf(data.validation)) {
    for (const rule of entriesOf(conditions).flatMap(([, list]) => list)) {
      const { vuid, text: html } = (rule ?? {}) as Record<string, unknown>;
      if (typeof vuid !== 'string' || typeof html !== 'string') {
        throw new InputError(`a rule of ${quote(entity)} has no "vuid" or no "text"`);
      }
      // Older files hold a variant of a rule for each set of extensions, the fullest last.
      if (/^VUID-\w+-[\w:.[\]-]+$/.test(vuid)) rules.set(vuid, html);
    }
  }
  if (typeof version !== 'string' || rules.size === 0) {
    throw new InputError('the file is not a validusage.json: it has no "api version" or no rules');
  }
  return { version, rules };
}

function entriesOf(value: unknown): [string, unknown][] {
  return typeof value === 'object' && value !== null ? Object.entries(value) : [];
}

/** Whether a VUID is written in prose, where the others follow from vk.xml. */
export function isNumbered(id: string): boolean {
  return /^VUID-.*-\d{5}$/.test(id);
}

/** The struct or command in a rule's id. */
export function entityOf(id: string): string {
  return id.split('-', 2)[1] ?? '';
}

/** Promotion renames a rule's entity, and keeps its number. */
export function withEntity(id: string, entity: string): string {
  return id.replace(/-\w+/, `-${entity}`);
}

const ENTITIES: Readonly<Record<string, string>> = {
  lt: '<',
  gt: '>',
  amp: '&',
  quot: '"',
  nbsp: ' ',
  le: '≤',
  ge: '≥',
  times: '×',
};

export function plainText(html: string): string {
  return html
    .replace(/<sup>/g, '^')
    .replace(/<\/?(li|p|div|dt|dd)\b[^<>]*>/g, ' ')
    .replace(/<[^<>]*>/g, '')
    .replace(/&(#\d+|#x[\da-f]+|[a-z]+);/gi, (whole, name: string) => {
      const codePoint = Number(name.replace('#', '0'));
      if (codePoint <= 0x10ffff) return String.fromCodePoint(codePoint);
      return Object.hasOwn(ENTITIES, name) ? (ENTITIES[name] ?? whole) : whole;
    })
    .replace(/\p{Cf}/gu, '')
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim();
}

/** A rule's words, less what changes with no change of meaning: markup, and promoted suffixes. */
export function wordingOf(html: string): string {
  return plainText(html).replace(/(?<=[a-z\d])_?(KHR|EXT)\b|_(KHR|EXT)\b/g, '');
}
