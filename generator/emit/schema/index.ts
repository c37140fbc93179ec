import type { Context } from '../context.js';
import { referencePage } from '../doc.js';
import { familyOf, packPieces } from '../families.js';
import type { Module } from '../module.js';
import { entityTables } from './entities.js';
import { scalarRows } from './scalars.js';
import { valueProviderTables } from './value-providers.js';

const FOLDER = 'generated/schema';

/** Every struct and command as data, with its implicit rules, for the validators to read. */
export function emitSchema(context: Context): Module[] {
  const { api, render } = context;
  const pieces = entityTables(context).map(({ origin, view }) => ({
    file: familyOf(api, origin),
    code: render('schema-entity', view),
  }));
  const parts = packPieces(FOLDER, pieces).map(({ path, body }) => {
    const stem = path.slice(FOLDER.length + 1, -'.ts'.length);
    const name = `${stem.replace(/\W/g, '_').toUpperCase()}_TABLES`;
    return { name, path, body: render('schema-part', { name, body }) };
  });
  const scalars = render('schema-scalars', { rows: scalarRows(context) });
  const providers = render('schema-value-providers', { tables: valueProviderTables(api) });
  const page = render('reference-page', { page: referencePage(api, '${name}') });
  return [
    ...parts,
    { path: `${FOLDER}/scalars.ts`, body: scalars },
    { path: `${FOLDER}/value-providers.ts`, body: providers },
    {
      path: `${FOLDER}/index.ts`,
      body: render('schema', { parts, isPiecemeal: api.isPiecemeal ?? false }),
    },
    { path: 'generated/reference-page.ts', body: page },
  ];
}
