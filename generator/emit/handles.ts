import { about } from '../errors.js';
import { valueShape } from '../layout/shape.js';
import { typesOf, type ApiHandle, type ApiType } from '../select/api.js';
import { aliasesCode } from './aliases.js';
import { namesCode } from './commands/params.js';
import type { Context } from './context.js';
import { codeList, entityDoc } from './doc.js';
import { packPieces } from './families.js';
import type { Module } from './module.js';
import { isNamedTypedef, primitiveType, unionOf } from './shape-types.js';
import { useType } from './symbols.js';

/** Handles and base types: the named scalars that are not enums. */
export function emitHandles(context: Context): Module[] {
  const { api, render } = context;
  const typeCode = (item: ApiType, type: string, fact?: string) =>
    render('type', { doc: entityDoc(api, item, [fact]), name: item.name, type });
  const handles = typesOf(api, 'handle').map(
    (handle) =>
      typeCode(handle, `bigint & ${useType('Tag')}<'${handle.name}'>`, describe(handle)) +
      aliasesCode(context, handle),
  );
  const baseTypes = typesOf(api, 'typedef')
    .filter(({ name }) => isNamedTypedef(api, name))
    .flatMap((item) => {
      const shape = about(item.name, () => valueShape(context, item.name));
      return shape.kind === 'scalar' ? typeCode(item, primitiveType(shape)) : [];
    });
  return packPieces('generated', [
    ...handles.map((code) => ({ file: 'handles', code })),
    ...baseTypes.map((code) => ({ file: 'base-types', code })),
  ]);
}

/** What the record of live objects knows of each handle type. */
export function emitObjects({ api, commands, render }: Context): Module {
  const creators = commands.filter(({ createInfo }) => createInfo);
  const handles = typesOf(api, 'handle').map(({ name, parents }) => {
    const own = creators.filter(({ outputs }) => outputs.some(({ field }) => field.type === name));
    const infos = own.flatMap(({ createInfo }) => createInfo?.field.type ?? []);
    return { name, parents: namesCode(parents), createInfo: unionOf(infos.map(useType)) };
  });
  return { path: 'generated/objects.ts', body: render('objects', { handles }) };
}

function describe({ dispatchable, parents }: ApiHandle): string {
  const kind = `A ${dispatchable ? 'dispatchable' : 'non-dispatchable'} handle`;
  return parents.length > 0 ? `${kind}, owned by ${codeList(parents)}.` : `${kind}.`;
}
