import { entityOf } from '../parse/valid-usage.js';
import { constantsOf } from '../rules/numbered/fit.js';
import type { Context } from './context.js';
import { familyOf, packPieces } from './families.js';
import type { Module } from './module.js';
import { stringLiteral } from './syntax.js';

const FOLDER = 'generated/rules';

/** The numbered rules as data, by the struct or command that each is about. */
export function emitRules({ api, render, rules: { numbered } }: Context): Module[] {
  const byEntity = new Map<string, { end: string; code: string }[]>();
  for (const { id, predicate } of numbered) {
    const entity = entityOf(id);
    const row = {
      end: stringLiteral(id.slice(`VUID-${entity}-`.length)),
      code: literal(predicate),
    };
    if (!byEntity.get(entity)?.push(row)) byEntity.set(entity, [row]);
  }
  const pieces = [...byEntity].flatMap(([name, rules]) => {
    const entity = api.types.get(name) ?? api.commands.get(name);
    if (!entity) return [];
    const family = familyOf(api, entity.origin);
    // The rules of Vulkan 1.0 outgrow one file.
    const file = family === 'core-1.0' && api.commands.has(name) ? `${family}-commands` : family;
    return { file, code: render('rules-entity', { name, rules }) };
  });
  const files = packPieces(FOLDER, pieces).sort((a, b) => (a.path < b.path ? -1 : 1));
  const parts = files.map(({ path, body }) => {
    const stem = path.slice(FOLDER.length + 1, -'.ts'.length);
    const name = `${stem.replace(/\W/g, '_').toUpperCase()}_RULES`;
    return { name, path, body: render('rules-part', { name, body: body.trimEnd() }) };
  });

  const named = new Set(numbered.flatMap(({ predicate }) => constantsOf(predicate)));
  const constants = [...named].sort().flatMap((name) => {
    const value = api.values.has(name) ? undefined : api.whole?.values.get(name);
    if (value?.kind !== 'integer' && value?.kind !== 'float') return [];
    return {
      name,
      code: `${value.value}${value.kind === 'integer' && value.width === 64 ? 'n' : ''}`,
    };
  });
  const warnings = numbered.filter(({ doubt }) => doubt).map(({ id }) => stringLiteral(id));
  return [
    ...parts,
    { path: `${FOLDER}/index.ts`, body: render('rules', { parts, warnings, constants }) },
  ];
}

function literal(node: unknown): string {
  if (Array.isArray(node)) return `[${node.map(literal).join(', ')}]`;
  return typeof node === 'string' ? stringLiteral(node) : String(node);
}
