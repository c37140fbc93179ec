import Handlebars from 'handlebars';
import type { Layout } from '../layout/index.js';

/** What every emitter works from. */
export interface Context extends Layout {
  /** Fills `templates/<template>.hbs` with a finished view model. */
  render(this: void, template: string, view: object): string;
}

/** One TypeScript file before its imports are worked out. Its path is from the repository root. */
export interface Module {
  readonly path: string;
  readonly body: string;
}

export function createContext(layout: Layout, templates: ReadonlyMap<string, string>): Context {
  const compiled = new Map<string, Handlebars.TemplateDelegate>();
  const render = (name: string, view: object): string => {
    let template = compiled.get(name);
    if (!template) {
      const source = templates.get(`templates/${name}.hbs`);
      if (source === undefined) throw new Error(`there is no template ${name}`);
      template = Handlebars.compile(source, { strict: true, noEscape: true });
      compiled.set(name, template);
    }
    return template(view);
  };
  return { ...layout, render };
}
