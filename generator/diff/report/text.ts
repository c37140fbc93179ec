import { columns, LINE_WIDTH, wrap, type Paint, type Style } from '../../notation.js';
import { isNumbered } from '../../parse/valid-usage.js';
import type { Change, Diff } from '../change.js';
import { offsetRows, outlineOf, type Group, type Item } from './outline.js';

const STYLES: Readonly<Record<Change['change'], Style>> = {
  added: 'green',
  removed: 'red',
  renamed: 'cyan',
  deprecated: 'yellow',
  changed: 'yellow',
};

const VERB_WIDTH = 'deprecated '.length;
const KIND_WIDTH = 'enumerant '.length;

export function textReport(diff: Diff, paint: Paint): string {
  const { title, summary, counts, breaking, groups, ruleGroups, footnote } = outlineOf(diff);
  const sections = [
    [paint('bold', title), summary],
    columns(counts, 'lrrrrr').map((line, index) => `  ${index ? line : paint('dim', line)}`),
    breaking.length === 0
      ? []
      : [
          paint('bold', paint('red', 'Breaking changes')),
          ...breaking.flatMap((item) => itemLines(item, paint, originOf(item))),
        ],
    ...groups.map((group) => groupLines(group, paint)),
    ...ruleGroups.map((group) => groupLines(group, paint, ': numbered rules')),
    footnote ? [paint('dim', footnote)] : [],
  ];
  return sections
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n');
}

function groupLines({ name, provisional, items }: Group, paint: Paint, topic = ''): string[] {
  const heading =
    paint('bold', name + topic) + (provisional ? paint('yellow', ' (provisional)') : '');
  return [heading, ...items.flatMap((item) => itemLines(item, paint))];
}

function originOf({ provider, provisional, name }: Item): string {
  const facts = [provider !== name && provider, provisional && 'provisional'].filter(Boolean);
  return facts.length > 0 ? ` (${facts.join(', ')})` : '';
}

function itemLines(item: Item, paint: Paint, origin = ''): string[] {
  const { kind, change, names, oldName, layout } = item;
  const verb = kind === 'vuid' && change === 'changed' ? 'reworded' : change;
  const noun = isNumbered(item.name) ? '' : kind.padEnd(KIND_WIDTH);
  const label = `  ${paint(STYLES[change], verb.padEnd(VERB_WIDTH))}${noun && paint('dim', noun)}`;
  const indent = ' '.repeat(2 + VERB_WIDTH + noun.length);
  const subject = oldName ? `${oldName} → ${item.name}` : names.join(', ');
  const details = oldName ? [] : item.details;
  const [first = '', ...more] = wrap(subject, indent);
  const head = label + first.trimStart() + paint('dim', origin);

  const [only = ''] = details;
  const isShort = first.length + origin.length + 2 + only.length <= LINE_WIDTH;
  if (details.length === 1 && more.length === 0 && isShort && !layout) {
    return [`${head}  ${paint('dim', only)}`];
  }
  return [
    head,
    ...more,
    ...details.flatMap((detail) => wrap(detail, `${indent}  `, `${indent}    `)),
    ...(layout ? offsetLines(layout, paint).map((line) => `${indent}  ${line}`) : []),
  ];
}

function offsetLines(layout: NonNullable<Change['layout']>, paint: Paint): string[] {
  const rows = offsetRows(layout);
  return columns(rows, 'rr').map((line, index) => {
    const [before, after] = rows[index] ?? [];
    const isNews = index > 0 && before !== after;
    return isNews ? `* ${line}` : paint('dim', `  ${line}`);
  });
}
