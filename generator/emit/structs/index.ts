import { about } from '../../errors.js';
import { sTypeOf, structsOf } from '../../select/api.js';
import type { Context, Module } from '../context.js';
import { familyOf, packPieces } from '../families.js';
import { structCode } from './struct.js';
import { unionCode } from './union.js';

export function emitStructs(context: Context): Module[] {
  const pieces = [...context.structs.values()].map((layout) => {
    const { name, kind, origin } = layout.struct;
    const code = about(name, () => (kind === 'union' ? unionCode : structCode)(context, layout));
    return { family: familyOf(context.api, origin), code };
  });
  return packPieces('generated/structs', pieces);
}

export function emitChainTable({ api, render }: Context): Module {
  const structs = structsOf(api)
    .filter(sTypeOf)
    .map(({ name }) => name);
  return { path: 'generated/chain-table.ts', body: render('chain-table', { structs }) };
}
