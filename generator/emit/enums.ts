import { typesOf, type ApiEnum, type ApiFlags, type ApiInteger } from '../select/api.js';
import type { Context, Module } from './context.js';
import { deprecation, docComment, entityDoc, providedBy } from './doc.js';
import { familyOf, FILE_BUDGET, packPieces, type Piece } from './families.js';
import { constantLiteral } from './syntax.js';

export function emitEnums(context: Context): Module[] {
  const { api } = context;
  const enums = typesOf(api, 'enum');
  const piecesOf = (types: ApiEnum[]) => types.flatMap((type) => enumPieces(context, type));
  return [
    ...packPieces('generated/enums', piecesOf(enums.filter(({ isBits }) => !isBits))),
    ...packPieces('generated/flags', [
      ...piecesOf(enums.filter(({ isBits }) => isBits)),
      ...typesOf(api, 'flags').map((flags) => flagsPiece(context, flags)),
    ]),
  ];
}

function enumPieces(context: Context, type: ApiEnum): Piece[] {
  // Canonical names come first, which is how `enumName` tells them from aliases.
  const values = type.values.toSorted((a, b) => Number(!!a.aliasOf) - Number(!!b.aliasOf));
  const constants = values.map((value) => constantCode(context, type, value));
  const code = (inline: readonly string[]) =>
    context.render('enum', {
      doc: entityDoc(context.api, type),
      name: type.name,
      primitive: primitiveOf(type),
      constants: inline.join(''),
      names: values.map(({ name }) => name),
    });
  const whole = code(constants);
  if (whole.length <= FILE_BUDGET)
    return [{ family: familyOf(context.api, type.origin), code: whole }];

  // VkStructureType outgrows a file, so it has its own, and its constants have others.
  const family = type.name
    .replace(/^Vk/, '')
    .replace(/\B(?=[A-Z][a-z])/g, '-')
    .toLowerCase();
  return [
    { family, code: code([]) },
    ...constants.map((constant) => ({ family: `${family}-values`, code: constant })),
  ];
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
function flagsPiece({ api, render }: Context, flags: ApiFlags): Piece {
  const { name, bits, origin } = flags;
  const fact = bits ? `A mask of \`${bits}\`.` : 'It has no bits yet, and must be zero.';
  const type = `${primitiveOf(flags)} & Tag<'${bits ?? name}'>`;
  return {
    family: familyOf(api, origin),
    code: render('type', { doc: entityDoc(api, flags, [fact]), name, type }),
  };
}

function primitiveOf({ width }: ApiEnum | ApiFlags): string {
  return width === 64 ? 'bigint' : 'number';
}
