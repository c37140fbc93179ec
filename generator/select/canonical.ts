import type { Api } from './api.js';

/** What the alias of a type, a command or a value stands for. Any other name is itself. */
export function canonical(api: Api, name: string): string {
  const alias = api.typeAliases.get(name) ?? api.commandAliases.get(name);
  return alias?.target ?? api.values.get(name)?.aliasOf ?? name;
}
