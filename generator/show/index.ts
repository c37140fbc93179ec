import { loadEnforcement, type EnforcementOptions } from '../enforcement.js';
import { about, InputError, quote, suggestion } from '../errors.js';
import { layOut } from '../layout/index.js';
import { loadSource } from '../load/index.js';
import type { Paint } from '../notation.js';
import { entityOf, withEntity } from '../parse/valid-usage.js';
import type { Api } from '../select/api.js';
import { canonical } from '../select/canonical.js';
import { select } from '../select/index.js';
import { everyNameIn } from '../select/narrow.js';
import { settingsOf, type OutputOptions } from '../settings.js';
import { commandPage } from './commands.js';
import { memberPages, queriedMembers } from './members.js';
import { pageText, type Page, type Sources } from './page.js';
import { extensionPage, versionPage } from './providers.js';
import { knownRules, rulePage } from './rules.js';
import { spirvPage } from './tables.js';
import { typePage } from './types.js';
import { numberPage, valuePage } from './values.js';

export interface ShowOptions extends Pick<OutputOptions, 'api' | 'abi'>, EnforcementOptions {
  readonly paint: Paint;
}

/** Explains a name, a rule's id or a number. */
export type Show = (query: string) => Promise<string>;

/** Loads a registry, to answer any number of queries. */
export async function loadShow(options: ShowOptions): Promise<Show> {
  const { registry: source = 'pinned', onWarning } = options;
  const settings = settingsOf(options);
  const loaded = await loadSource(source, options);
  loaded.warnings.forEach(onWarning);
  const layout = about(loaded.path, () =>
    layOut(select(loaded.registry, { api: settings.api }), settings.abi),
  );
  const { api } = layout;
  let sources: Sources | undefined;
  const withRules = async () =>
    (sources ??= { ...layout, ...(await loadEnforcement(loaded, api, options)) });
  return async (query) => {
    const pages = await pagesFor(api, query.trim(), withRules);
    return pages.map((page) => pageText(page, options.paint)).join('\n\n');
  };
}

async function pagesFor(
  api: Api,
  query: string,
  withRules: () => Promise<Sources>,
): Promise<Page[]> {
  // A log may wrap an id in brackets.
  const id = /\b(VUID|GUARANTEE|PLATFORM)-[\w:.-]*\w/.exec(query)?.[0];
  if (id) return [pageOfRule(await withRules(), id)];

  if (/^\d{5}$/.test(query)) {
    const pages = pagesOfRuleNumber(await withRules(), query);
    if (pages.length > 0) return pages;
    if (query.startsWith('0')) throw unknownRule(await withRules(), query, []);
  }
  if (/^(-?\d+|0x[\da-f]+)$/i.test(query)) {
    const page = numberPage(api, BigInt(query));
    if (page) return [page];
    throw new InputError(`${api.name} ${api.version} has no value ${query}`);
  }

  const members = /[.:]/.test(query) ? memberPages(api, query) : [];
  if (members.length > 0) return members;

  const name = canonical(api, spellingOf(api, query));
  const [spirvExtension, capability] = [
    api.spirvExtensions.get(name),
    api.spirvCapabilities.get(name),
  ];
  const [type, command] = [api.types.get(name), api.commands.get(name)];
  const [value, extension] = [api.values.get(name), api.extensions.get(name)];
  const version = api.versions.get(name);
  const page =
    (type && typePage(await withRules(), type)) ??
    (command && commandPage(await withRules(), command)) ??
    (extension && extensionPage(api, extension)) ??
    (version && versionPage(api, version)) ??
    (value && valuePage(api, value)) ??
    (spirvExtension && spirvPage('extension', spirvExtension)) ??
    (capability && spirvPage('capability', capability));
  return page ? [page] : memberPages(api, name);
}

/** The name as the registry spells it, whatever the case that it was typed in. */
function spellingOf(api: Api, query: string): string {
  const names = [
    ...everyNameIn(api),
    ...api.spirvExtensions.keys(),
    ...api.spirvCapabilities.keys(),
    ...queriedMembers(api),
  ];
  const name = names.includes(query)
    ? query
    : names.find((known) => known.toLowerCase() === query.toLowerCase());
  if (name) return name;
  throw new InputError(
    `${api.name} ${api.version} has nothing named ${quote(query)}.${suggestion(query, names)}`,
  );
}

function pageOfRule(sources: Sources, id: string): Page {
  const entity = canonical(sources.api, entityOf(id));
  const ownId = withEntity(id, entity);
  const rules = knownRules(sources, entity, (other) => other === ownId);
  const rule = rules.find((known) => known.id === ownId);
  if (rule) return rulePage(sources, rule);
  throw unknownRule(
    sources,
    id,
    rules.map((known) => known.id),
  );
}

function pagesOfRuleNumber(sources: Sources, number: string): Page[] {
  const { usage, listed = [], compiled } = sources;
  const hasNumber = (id: string) => id.endsWith(`-${number}`);
  const enforced = [...listed, ...compiled(hasNumber)].map(({ id }) => id);
  const matches = new Set([...(usage?.rules.keys() ?? []), ...enforced].filter(hasNumber));
  return [...matches].map((id) => pageOfRule(sources, id));
}

function unknownRule({ api, usage }: Sources, query: string, candidates: string[]): InputError {
  // Without validusage.json, the only numbered rules that are known are those that are enforced.
  if (!usage && /\d{5}$/.test(query)) {
    return new InputError(
      `${quote(query)} is not a rule that vkts enforces. To look it up in the specification's ` +
        `list, add --registry ${api.version}, which downloads that.`,
    );
  }
  return new InputError(
    `${api.name} ${api.version} has no rule ${quote(query)}.${suggestion(query, candidates)}`,
  );
}
