import { isStruct } from '../select/api.js';
import type { Context, Module } from './context.js';
import { deprecation, docComment, providedBy } from './doc.js';
import { packPieces } from './families.js';

/** The other names of types. Each is the same type, and the same object, as its twin. */
export function emitAliases({ api, render }: Context): Module[] {
  const pieces = [...api.typeAliases.values()].flatMap(({ name, target, origin }) => {
    const type = api.types.get(target);
    if (!type || ['external', 'typedef', 'macro'].includes(type.kind)) return [];
    const code = render('alias', {
      doc: docComment([
        `An alias of \`${target}\`. ${providedBy(origin)}`,
        deprecation(origin, target),
      ]),
      name,
      target,
      isStruct: isStruct(type),
      isValue: isStruct(type) || type.kind === 'enum',
    });
    return [{ family: 'aliases', code }];
  });
  return packPieces('generated', pieces);
}
