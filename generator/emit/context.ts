import Handlebars from 'handlebars';
import { layOutCommands, type CommandLayout } from '../layout/command.js';
import { frameStructs } from '../layout/hot-paths.js';
import type { Layout } from '../layout/index.js';
import type { Rules } from '../rules/index.js';
import type { Api, ApiAlias } from '../select/api.js';
import { use, useType } from './symbols.js';

/** What every emitter works from. */
export interface Context extends Layout {
  readonly commands: readonly CommandLayout[];
  /** The structs that the commands of a frame take. */
  readonly frameStructs: ReadonlySet<string>;
  readonly rules: Rules;
  /** The other names of a type or a command. */
  aliasesOf(this: void, name: string): readonly ApiAlias[];
  /** Fills `templates/<template>.hbs` with a finished view model. */
  render(this: void, template: string, view: object): string;
}

const handlebars = Handlebars.create();
handlebars.registerHelper({ use, useType });
const OPTIONS = { strict: true, noEscape: true, knownHelpers: { use: true, useType: true } };

export function createContext(
  layout: Layout,
  rules: Rules,
  templates: ReadonlyMap<string, string>,
): Context {
  const compiled = new Map<string, Handlebars.TemplateDelegate>();
  const render = (name: string, view: object): string => {
    let template = compiled.get(name);
    if (!template) {
      const source = templates.get(`templates/${name}.hbs`);
      if (source === undefined) throw new Error(`There is no template ${name}.`);
      template = handlebars.compile(source, OPTIONS);
      compiled.set(name, template);
    }
    return template(view);
  };
  const aliases = aliasesByTarget(layout.api);
  const aliasesOf = (name: string) => aliases.get(name) ?? [];
  const commands = layOutCommands(layout);
  return {
    ...layout,
    commands,
    frameStructs: frameStructs(layout, commands),
    rules,
    aliasesOf,
    render,
  };
}

function aliasesByTarget({ typeAliases, commandAliases }: Api): Map<string, ApiAlias[]> {
  const byTarget = new Map<string, ApiAlias[]>();
  for (const alias of [...typeAliases.values(), ...commandAliases.values()]) {
    if (!byTarget.get(alias.target)?.push(alias)) byTarget.set(alias.target, [alias]);
  }
  return byTarget;
}
