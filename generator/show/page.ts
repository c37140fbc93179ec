import { referencePage } from '../emit/doc.js';
import type { Enforcement } from '../enforcement.js';
import type { Layout } from '../layout/index.js';
import { columns, wrap, type Paint } from '../notation.js';
import type { Api, Origin } from '../select/api.js';
import { supersessionText } from '../select/deprecations.js';

/** What a page is made from. */
export interface Sources extends Layout, Enforcement {}

export interface Page {
  readonly title: string;
  readonly subtitle: string;
  /** Labelled lists. One with nothing in it is left out. */
  readonly facts: readonly Fact[];
  readonly tables?: readonly Table[];
  readonly url?: string;
}

export type Fact = readonly [label: string, values: readonly (string | false | undefined)[]];

export interface Table {
  readonly heading: string;
  readonly rows: readonly (readonly string[])[];
  /** An `r` for each column that is set to the right. */
  readonly alignment?: string;
  /** A sentence to go under each row. */
  readonly remarks?: readonly (string | undefined)[];
}

export function originFacts(api: Api, name: string, origin: Origin): Fact[] {
  const aliases = [...api.typeAliases.values(), ...api.commandAliases.values()]
    .filter(({ target }) => target === name)
    .concat(
      [...api.values.values()].flatMap((value) =>
        value.aliasOf === name ? { ...value, target: name } : [],
      ),
    );
  const { provisional, deprecated, superseded } = origin;
  return [
    ['Provided by', origin.providers],
    ['Also named', aliases.map((alias) => alias.name)],
    [
      'Status',
      [
        provisional && 'provisional',
        deprecated &&
          (deprecated.since ? `deprecated since Vulkan ${deprecated.since}` : 'deprecated'),
        deprecated?.successor && `use ${deprecated.successor}`,
        superseded && `superseded ${supersessionText(superseded)}`,
      ],
    ],
  ];
}

/** The video codec headers have no reference pages. */
export function urlOf(api: Api, name: string): string | undefined {
  return /^(StdVideo|STD_VIDEO|vulkan_video)/.test(name) ? undefined : referencePage(api, name);
}

export function pageText({ title, subtitle, facts, tables = [], url }: Page, paint: Paint): string {
  const shown = facts.filter(([, values]) => values.some(Boolean));
  const indent = ' '.repeat(Math.max(0, ...shown.map(([label]) => label.length)) + 4);
  const factLines = shown.flatMap(([label, values]) => {
    const [first = '', ...more] = wrap(values.filter(Boolean).join(', '), indent);
    return [paint('dim', `  ${label}`.padEnd(indent.length)) + first.trimStart(), ...more];
  });
  return [
    [`${paint('bold', title)}  ${subtitle}`, ...factLines],
    ...tables.filter(({ rows }) => rows.length > 0).map((table) => tableLines(table, paint)),
    ...(url ? [[paint('cyan', url)]] : []),
  ]
    .map((lines) => lines.join('\n'))
    .join('\n\n');
}

function tableLines({ heading, rows, alignment, remarks }: Table, paint: Paint): string[] {
  const lines = columns(rows, alignment).flatMap((line, index) => {
    const remark = remarks?.[index];
    return [
      `  ${line}`,
      ...(remark ? wrap(remark, '      ').map((part) => paint('dim', part)) : []),
    ];
  });
  return [paint('bold', heading), ...lines];
}
