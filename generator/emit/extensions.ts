import type { Api, ApiExtension } from '../select/api.js';
import type { Context } from './context.js';
import type { Module } from './module.js';
import { stringLiteral } from './syntax.js';

export function emitExtensions({ api, render }: Context): Module {
  const extensions = [...api.extensions.values()]
    .filter(({ scope }) => scope !== 'video')
    .map((extension) => ({ name: extension.name, facts: factsOf(api, extension) }));
  return { path: 'generated/extensions.ts', body: render('extensions', { extensions }) };
}

function factsOf(api: Api, extension: ApiExtension): string {
  const { name, number = 0, requires, ...rest } = extension;
  const revision = requires.values.find((value) => value.endsWith('_SPEC_VERSION')) ?? '';
  const specVersion = Number(api.values.get(revision)?.value ?? 0);
  return Object.entries({ name, number, specVersion, ...rest })
    .map(([key, fact]) => `${key}: ${typeof fact === 'string' ? stringLiteral(fact) : fact}`)
    .join(', ');
}
