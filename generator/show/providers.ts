import { dependsText, featureText, isExported } from '../notation.js';
import type { Api, ApiExtension, ApiVersion, Requirements } from '../select/api.js';
import { urlOf, type Page, type Table } from './page.js';
import { spirvFacts } from './tables.js';

export function extensionPage(api: Api, extension: ApiExtension): Page {
  const { name, scope, number, requires, deprecatedBy } = extension;
  const depends = api.dependencies.get(name);
  const revision = api.values.get(requires.values.find((n) => n.endsWith('_SPEC_VERSION')) ?? '');
  return {
    title: name,
    subtitle:
      scope === 'video'
        ? 'video codec header'
        : `${scope} extension ${number}${revision ? `, revision ${revision.value}` : ''}`,
    facts: [
      ['Needs', [depends && dependsText(depends)]],
      ['Platform', [extension.platform]],
      ['Status', [extension.provisional && 'provisional', deprecatedBy === '' && 'deprecated']],
      ['Promoted to', [extension.promotedTo]],
      ['Deprecated by', [deprecatedBy]],
      ['Made obsolete by', [extension.obsoletedBy]],
      ['Promoted from', promotedTo(api, name)],
      ...spirvFacts(api, name),
    ],
    tables: [...featureTables(api, name), ...contentsOf(api, requires)],
    url: urlOf(api, name),
  };
}

export function versionPage(api: Api, { name, number, requires }: ApiVersion): Page {
  return {
    title: name,
    subtitle: `core version ${number}`,
    facts: [['Promoted from', promotedTo(api, name)], ...spirvFacts(api, name)],
    tables: [...featureTables(api, name), ...contentsOf(api, requires)],
    url: urlOf(api, name),
  };
}

function promotedTo(api: Api, name: string): string[] {
  return [...api.extensions.values()].filter((e) => e.promotedTo === name).map((e) => e.name);
}

function featureTables({ requiredFeatures, waivedFeatures }: Api, name: string): Table[] {
  const rowsOf = (table: Api['requiredFeatures']) =>
    (table.get(name) ?? []).map((feature) => [feature.struct, featureText(feature)]);
  return [
    { heading: 'Required features', rows: rowsOf(requiredFeatures) },
    { heading: 'Features that it waives', rows: rowsOf(waivedFeatures) },
  ];
}

function contentsOf(api: Api, { types, values, commands }: Requirements): Table[] {
  const aliasNote = (name: string) => {
    const target = (api.typeAliases.get(name) ?? api.commandAliases.get(name))?.target;
    return target && `alias of ${target}`;
  };
  const typeRows = types.flatMap((name) => {
    const type = api.types.get(name);
    const what = type && isExported(type) ? type.kind : aliasNote(name);
    return what ? [[name, what]] : [];
  });
  const valueRows = values.flatMap((name) => {
    const group = api.values.get(name)?.group;
    return group ? [[name, group]] : [];
  });
  return [
    { heading: 'Types', rows: typeRows },
    { heading: 'Enumerants', rows: valueRows },
    { heading: 'Commands', rows: commands.map((name) => [name, aliasNote(name) ?? '']) },
  ];
}
