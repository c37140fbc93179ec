import { isStruct, type ApiType } from '../select/api.js';
import type { Context } from './context.js';
import { deprecation, docComment, providedBy } from './doc.js';

/** A type's other names, which follow it in its file. Each is the same type and the same object. */
export function aliasesCode({ aliasesOf, render }: Context, type: ApiType): string {
  const aliases = aliasesOf(type.name).map(({ name, target, origin }) =>
    render('alias', {
      doc: docComment([
        `An alias of \`${target}\`. ${providedBy(origin)}`,
        deprecation(origin, target),
      ]),
      name,
      target,
      isStruct: isStruct(type),
      isValue: isStruct(type) || type.kind === 'enum',
    }),
  );
  return aliases.join('');
}
