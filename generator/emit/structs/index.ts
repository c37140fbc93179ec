import { about } from '../../errors.js';
import { sTypeOf, structsOf } from '../../select/api.js';
import { aliasesCode } from '../aliases.js';
import type { Context } from '../context.js';
import { packPieces } from '../families.js';
import type { Module } from '../module.js';
import { structCode } from './struct.js';
import { topicOf } from './topics.js';
import { unionCode } from './union.js';

export function emitStructs(context: Context): Module[] {
  const pieces = [...context.structs.values()].map((layout) => {
    const { name, kind } = layout.struct;
    const code = about(name, () => (kind === 'union' ? unionCode : structCode)(context, layout));
    return {
      file: topicOf(context.api, layout.struct),
      code: code + aliasesCode(context, layout.struct),
    };
  });
  return packPieces('generated/structs', pieces);
}

export function emitChainTable({ api, render }: Context): Module {
  const structs = structsOf(api)
    .filter(sTypeOf)
    .map(({ name }) => name);
  return { path: 'generated/chain-table.ts', body: render('chain-table', { structs }) };
}
