import { about } from '../errors.js';
import { layOutParams } from '../layout/command.js';
import { returnShape } from '../layout/shape.js';
import { typesOf, type ApiCallback } from '../select/api.js';
import { aliasesCode } from './aliases.js';
import { paramCode, wordTypeOf } from './commands/params.js';
import type { Context } from './context.js';
import { entityDoc } from './doc.js';
import type { Module } from './module.js';
import { callbackInfoName } from './shape-code.js';
import { decodedType, inputType } from './shape-types.js';
import { variableName } from './syntax.js';

/** Function pointer types, as the JavaScript functions that may stand for them. */
export function emitCallbackTypes(context: Context): Module[] {
  const { api, render } = context;
  const types = typesOf(api, 'callback').map((callback) => {
    const { params, returns } = signatureOf(context, callback);
    const list = params.map(({ field, shape }) => {
      const type = decodedType(api, shape.kind === 'pointer' ? shape.target : shape);
      return `${variableName(field.name)}: ${type}`;
    });
    // A callback that returns nothing returns VK_FALSE, which is what a messenger must.
    const orVoid = returns?.storage === 'bool32' ? ' | void' : '';
    const type = `(${list.join(', ')}) => ${returns ? inputType(api, returns) + orVoid : 'void'}`;
    const code = render('type', { doc: entityDoc(api, callback), name: callback.name, type });
    return code + aliasesCode(context, callback);
  });
  return types.length > 0 ? [{ path: 'generated/callbacks.ts', body: types.join('') }] : [];
}

/** How to decode the arguments of each. */
export function emitCallbackInfos(context: Context): Module {
  const callbacks = typesOf(context.api, 'callback').map((callback) => {
    const { params, returns } = signatureOf(context, callback);
    return {
      constant: callbackInfoName(callback.name),
      name: callback.name,
      params: params.map((param) => paramCode(context, param, [])),
      returns: returns && wordTypeOf(context.api, returns),
    };
  });
  const body = context.render('callback-infos', { callbacks });
  return { path: 'generated/callback-infos.ts', body };
}

function signatureOf(context: Context, { name, params, returns }: ApiCallback) {
  return {
    params: layOutParams(context, { name, fields: params }),
    returns: about(name, () => returnShape(context, returns)),
  };
}
