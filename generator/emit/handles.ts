import { about } from '../errors.js';
import { valueShape } from '../layout/shape.js';
import { typesOf, type ApiHandle, type ApiType } from '../select/api.js';
import type { Context, Module } from './context.js';
import { codeList, entityDoc } from './doc.js';
import { packPieces } from './families.js';
import { isNamedTypedef, primitiveType } from './shape-types.js';

/** Handles and base types: the named scalars that are not enums. */
export function emitHandles(context: Context): Module[] {
  const { api, render } = context;
  const piece = (family: string, item: ApiType, type: string, fact?: string) => ({
    family,
    code: render('type', { doc: entityDoc(api, item, [fact]), name: item.name, type }),
  });
  const tagged = ({ name }: ApiType) => `bigint & Tag<'${name}'>`;
  return packPieces('generated', [
    ...typesOf(api, 'handle').map((item) => piece('handles', item, tagged(item), describe(item))),
    ...typesOf(api, 'typedef')
      .filter(({ name }) => isNamedTypedef(api, name))
      .flatMap((item) => {
        const shape = about(item.name, () => valueShape(context, item.name));
        return shape.kind === 'scalar' ? [piece('base-types', item, primitiveType(shape))] : [];
      }),
  ]);
}

function describe({ dispatchable, parents }: ApiHandle): string {
  const kind = `A ${dispatchable ? 'dispatchable' : 'non-dispatchable'} handle`;
  return parents.length > 0 ? `${kind}, owned by ${codeList(parents)}.` : `${kind}.`;
}
