import { about } from '../errors.js';
import { parseExpression } from '../parse/expression.js';
import { typesOf, type ApiMacro, type ApiValue } from '../select/api.js';
import type { Context } from './context.js';
import { deprecation, docComment, entityDoc, providedBy } from './doc.js';
import { packPieces } from './families.js';
import type { Module } from './module.js';
import { use } from './symbols.js';
import { constantLiteral, expressionCode, variableName } from './syntax.js';

const OF_EXTENSION = /_(EXTENSION_NAME|SPEC_VERSION)$/;

/** API constants, version helpers, and each extension's name and revision. */
export function emitConstants(context: Context): Module[] {
  const { api, abi, render } = context;
  const constants = [...api.values.values()].filter(({ group }) => !group);
  const codes = [
    render('registry-info', { version: api.version, api: api.name, abi: abi.name }),
    ...typesOf(api, 'macro').map((macro) => about(macro.name, () => macroCode(context, macro))),
  ];
  return packPieces('generated', [
    ...codes.map((code) => ({ file: 'constants', code })),
    ...constants.map((constant) => ({
      file: OF_EXTENSION.test(constant.name) ? 'extension-names' : 'constants',
      code: constantCode(context, constant),
    })),
  ]);
}

function constantCode({ api, render }: Context, constant: ApiValue): string {
  const { name, origin, aliasOf } = constant;
  const alias = aliasOf && `An alias of \`${aliasOf}\`.`;
  const isAllOnes = constant.kind === 'integer' && constant.value >= 0xffffff00n;
  const doc =
    OF_EXTENSION.test(name) || aliasOf
      ? docComment([[alias, providedBy(origin)].join(' ').trim(), deprecation(origin, aliasOf)])
      : entityDoc(api, constant);
  return render('constant', { doc, name, value: constantLiteral(constant, isAllOnes ? 16 : 10) });
}

function macroCode({ api, render }: Context, macro: ApiMacro): string {
  const nameCode = (name: string) =>
    macro.params?.includes(name) ? variableName(name) : use(name);
  const body = expressionCode(parseExpression(macro.body), nameCode);
  return render('macro', {
    doc: entityDoc(api, macro),
    name: macro.name,
    params: (macro.params ?? []).map((name) => `${variableName(name)}: number`).join(', '),
    // A left shift may set bit 31, which JavaScript reads as a sign.
    body: body.includes('<<') ? `(${body}) >>> 0` : body,
  });
}
