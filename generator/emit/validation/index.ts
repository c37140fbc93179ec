import type { Context, Module } from '../context.js';
import { referencePage } from '../doc.js';
import { familyOf, packPieces } from '../families.js';
import { entityTables } from './entities.js';
import { scalarRows } from './scalars.js';

const FOLDER = 'generated/validation';

/** The rule tables, and `vkts/validate` over them and the surface rules that the package has. */
export function emitValidation(context: Context, surface: readonly Module[]): Module[] {
  const { api, render } = context;
  const pieces = entityTables(context).map(({ origin, view }) => ({
    family: familyOf(api, origin),
    code: render('validation-entity', view),
  }));
  const parts = packPieces(FOLDER, pieces).map(({ path, body }) => {
    const stem = path.slice(FOLDER.length + 1, -'.ts'.length);
    const name = `${stem.replace(/\W/g, '_').toUpperCase()}_TABLES`;
    return { name, path, body: render('validation-part', { name, body }) };
  });
  const entry = {
    parts: parts.map(({ name }) => name),
    hasSurfaceRules: surface.some(({ path }) => path === 'surface/rules/index.ts'),
  };
  const page = referencePage(api, '${entity}');
  return [
    ...parts.map(({ path, body }) => ({ path, body })),
    {
      path: `${FOLDER}/scalars.ts`,
      body: render('validation-scalars', { rows: scalarRows(context) }),
    },
    { path: `${FOLDER}/issue.ts`, body: render('validation-issue', { page }) },
    { path: 'generated/validate.ts', body: render('validate', entry) },
  ];
}
