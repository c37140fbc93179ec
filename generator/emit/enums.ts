import { typesOf, type ApiEnum, type ApiFlags, type ApiInteger } from '../select/api.js';
import { aliasesCode } from './aliases.js';
import type { Context } from './context.js';
import { deprecation, docComment, entityDoc, providedBy } from './doc.js';
import { familyOf, packPieces, type Piece } from './families.js';
import type { Module } from './module.js';
import { useType } from './symbols.js';
import { constantLiteral } from './syntax.js';

export function emitEnums(context: Context): Module[] {
  const { api } = context;
  const enums = typesOf(api, 'enum');
  const piecesOf = (types: ApiEnum[]) => types.map((type) => enumPiece(context, type));
  return [
    ...packPieces('generated/enums', piecesOf(enums.filter(({ isBits }) => !isBits))),
    ...packPieces('generated/flags', [
      ...piecesOf(enums.filter(({ isBits }) => isBits)),
      ...typesOf(api, 'flags').map((flags) => flagsPiece(context, flags)),
    ]),
  ];
}

function enumPiece(context: Context, type: ApiEnum): Piece {
  // Canonical names come first, which is how `enumName` tells them from aliases.
  const values = type.values.toSorted((a, b) => Number(!!a.aliasOf) - Number(!!b.aliasOf));
  const code = context.render('enum', {
    doc: entityDoc(context.api, type),
    name: type.name,
    primitive: primitiveOf(type),
    constants: values.map((value) => constantCode(context, type, value)).join(''),
    names: values.map(({ name }) => name),
  });
  // This one is as large as all the others together.
  const file =
    type.name === 'VkStructureType' ? 'structure-type' : familyOf(context.api, type.origin);
  return { file, code: code + aliasesCode(context, type) };
}

function constantCode({ render }: Context, type: ApiEnum, value: ApiInteger): string {
  const { name, origin, aliasOf } = value;
  const literal = constantLiteral(value, type.isBits ? 16 : 10);
  const comesWithType = origin.providers.join() === type.origin.providers.join();
  const facts = [aliasOf && `An alias of \`${aliasOf}\`.`, !comesWithType && providedBy(origin)];
  return render('constant', {
    doc: docComment([facts.filter(Boolean).join(' '), deprecation(origin, aliasOf)]),
    name,
    // The literal is what tells the elements of a chain apart.
    type: type.name === 'VkStructureType' ? `${type.name} & ${literal}` : type.name,
    value: literal,
  });
}

/** A mask shares its tag with its bits, so that one bit is a mask. */
function flagsPiece(context: Context, flags: ApiFlags): Piece {
  const { api, render } = context;
  const { name, bits, origin } = flags;
  const fact = bits ? `A mask of \`${bits}\`.` : 'It has no bits yet, and must be zero.';
  const type = `${primitiveOf(flags)} & ${useType('Tag')}<'${bits ?? name}'>`;
  const code = render('type', { doc: entityDoc(api, flags, [fact]), name, type });
  return { file: familyOf(api, origin), code: code + aliasesCode(context, flags) };
}

function primitiveOf({ width }: ApiEnum | ApiFlags): string {
  return width === 64 ? 'bigint' : 'number';
}
