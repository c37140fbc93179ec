import type { CommandLayout } from '../../layout/command.js';
import type { ApiAlias, Api } from '../../select/api.js';
import type { Context } from '../context.js';
import { codeList, deprecation, docComment, entityDoc, providedBy } from '../doc.js';
import { use } from '../symbols.js';
import { namesCode, objectCode, paramCode, wordTypeOf } from './params.js';
import { parametersCode, returnType } from './signature.js';
import { wrapperCode } from './wrapper/index.js';

/** The members that a command gives its table's interface: itself, then its aliases. */
export function membersOf(api: Api, layout: CommandLayout, aliases: readonly ApiAlias[]) {
  const { command, params } = layout;
  const raw = params.filter((param) => param.isAddressLevel).map(({ field }) => field.name);
  const fact =
    raw.length > 0 && `The registry gives ${codeList(raw)} no size: you own that memory.`;
  const type = `(${parametersCode(api, layout)}) => ${returnType(api, layout)}`;
  return [
    { name: command.name, doc: entityDoc(api, command, [fact]), type },
    ...aliases.map(({ name, origin }) => ({
      name,
      doc: docComment([
        `An alias of \`${command.name}\`. ${providedBy(origin)}`,
        deprecation(origin, command.name),
      ]),
      type: `this['${command.name}']`,
    })),
  ];
}

/** The view of a `CommandInfo`. */
export function infoOf(context: Context, layout: CommandLayout, aliases: readonly ApiAlias[]) {
  const { api } = context;
  const { command, level, params, args, returns, givesResult, destroys, createInfo } = layout;
  const hasCodes = command.returns.type === 'VkResult';
  const aliasProviders = aliases.map(({ name, origin }) => [name, namesCode(origin.providers)]);
  return {
    name: command.name,
    level,
    providers: namesCode(command.origin.providers),
    aliases: aliases.length > 0 && objectCode(Object.fromEntries(aliasProviders) as {}),
    deviceExtensions: level === 'instance' && deviceExtensionsOf(api, [command, ...aliases]),
    params: params.map((param) => paramCode(context, param, args)),
    returns: returns && wordTypeOf(api, returns),
    hasCodes,
    successCodes: (command.successCodes ?? ['VK_SUCCESS']).map(use).join(', '),
    errorCodes: (command.errorCodes ?? []).map(use).join(', '),
    givesResult,
    createInfo: createInfo?.field.name,
    destroys: destroys?.field.name,
    wrap: wrapperCode(context, layout)?.trimEnd(),
  };
}

/** The providers of a command and its aliases, if every one is a device extension. */
function deviceExtensionsOf(api: Api, names: readonly Pick<ApiAlias, 'origin'>[]): string | false {
  const providers = [...new Set(names.flatMap(({ origin }) => origin.providers))];
  const { extensions } = api.whole ?? api;
  return (
    providers.every((name) => extensions.get(name)?.scope === 'device') && namesCode(providers)
  );
}
