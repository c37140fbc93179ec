import type { Context, Module } from '../context.js';
import { referencePage } from '../doc.js';

export function emitValidation({ api, render }: Context, _surface: readonly Module[]): Module[] {
  const page = referencePage(api, '${entity}');
  return [{ path: 'generated/validation/issue.ts', body: render('issue', { page }) }];
}
