import { InputError, quote } from '../errors.js';
import { parseJsonObject } from './json.js';

/** The specification's wording of each rule, from validusage.json. */
export interface ValidUsage {
  readonly version: string;
  /** HTML, by VUID. `plainText` makes it readable. */
  readonly rules: ReadonlyMap<string, string>;
  /** The numbered ones that hold only if the specification is built without some extension. */
  readonly displaced: ReadonlySet<string>;
}

export function parseValidUsage(text: string): ValidUsage {
  const data = parseJsonObject(text);
  const version = entriesOf(data['version info']).find(([key]) => key === 'api version')?.[1];
  const rules = new Map<string, string>();
  const inForce = new Set<string>();
  for (const [entity, conditions] of entriesOf(data.validation)) {
    const variants = entriesOf(conditions).flatMap(([condition, list]) =>
      [list].flat().map((rule: unknown) => ({ rule, isInForce: !condition.includes('!') })),
    );
    for (const { rule, isInForce } of variants) {
      const { vuid, text: html } = (rule ?? {}) as Record<string, unknown>;
      if (typeof vuid !== 'string' || typeof html !== 'string') {
        throw new InputError(`a rule of ${quote(entity)} has no "vuid" or no "text"`);
      }
      // Older files hold a variant of a rule for each set of extensions, the fullest last.
      if (!/^VUID-\w+-[\w:.[\]-]+$/.test(vuid)) continue;
      if (isInForce) inForce.add(vuid);
      if (isInForce || !inForce.has(vuid)) rules.set(vuid, html);
    }
  }
  if (typeof version !== 'string' || rules.size === 0) {
    throw new InputError('the file is not a validusage.json: it has no "api version" or no rules');
  }
  const displaced = [...rules.keys()].filter((id) => isNumbered(id) && !inForce.has(id));
  return { version, rules, displaced: new Set(displaced) };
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
  lceil: '⌈',
  rceil: '⌉',
  lfloor: '⌊',
  rfloor: '⌋',
};

export function decodeEntities(text: string): string {
  return text
    .replace(/&(#\d+|#x[\da-f]+|[a-z]+);/gi, (whole, name: string) => {
      const codePoint = Number(name.replace('#', '0'));
      if (codePoint <= 0x10ffff) return String.fromCodePoint(codePoint);
      return Object.hasOwn(ENTITIES, name) ? (ENTITIES[name] ?? whole) : whole;
    })
    .replace(/\p{Cf}/gu, '');
}

export function plainText(html: string): string {
  const text = html
    .replace(/<sup>/g, '^')
    .replace(/<\/?(li|p|div|dt|dd)\b[^<>]*>/g, ' ')
    .replace(/<[^<>]*>/g, '');
  return decodeEntities(text)
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim();
}

/** A rule's words, less what changes with no change of meaning: markup, and promoted suffixes. */
export function wordingOf(html: string): string {
  return withoutSuffixes(plainText(html));
}

export function withoutSuffixes(text: string): string {
  return text.replace(/(?<=[a-z\d])_?(KHR|EXT)\b|_(KHR|EXT)\b/g, '');
}
