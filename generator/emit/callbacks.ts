import { about } from '../errors.js';
import { layOutParams } from '../layout/command.js';
import { returnShape, type Scalar } from '../layout/shape.js';
import { typesOf, type Api, type ApiCallback } from '../select/api.js';
import { aliasesCode } from './aliases.js';
import { latePointersCode } from './commands/late-pointers.js';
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
    const type = `(${list.join(', ')}) => ${resultType(api, returns)}`;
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
      latePointers: (!returns || returns.storage === 'bool32') && latePointersCode(context, params),
    };
  });
  const body = context.render('callback-infos', { callbacks });
  return { path: 'generated/callback-infos.ts', body };
}

function resultType(api: Api, returns: Scalar | undefined): string {
  if (!returns) return 'void';
  // Any result but `true` or 1 is VK_FALSE, so that `(…) => log.push(x)` will do.
  return returns.storage === 'bool32' ? 'unknown' : inputType(api, returns);
}

function signatureOf(context: Context, { name, params, returns }: ApiCallback) {
  return {
    params: layOutParams(context, { name, fields: params }),
    returns: about(name, () => returnShape(context, returns)),
  };
}
