import { countText } from '../../notation.js';
import type { Diff } from '../change.js';
import { offsetRows, outlineOf, type Group, type Item, type Outline } from './outline.js';

/** GitHub refuses a pull request whose body has more than 65,536 characters. */
const MAX_LENGTH = 65_000;

/** A report that is too long loses the wording of its rules first, and then its end. */
export function markdownReport(diff: Diff): string {
  const outline = outlineOf(diff);
  const whole = blocksOf(outline).join('\n');
  if (whole.length <= MAX_LENGTH) return whole;

  const ruleGroups = outline.ruleGroups.map((group) => ({
    ...group,
    items: group.items.map((item) => ({ ...item, details: [] })),
  }));
  let length = 0;
  const kept = blocksOf({ ...outline, ruleGroups }).filter(
    (block) => (length += block.length + 1) <= MAX_LENGTH,
  );
  const omitted = length > MAX_LENGTH ? 'More changes and the' : 'The';
  const notice = `${omitted} wording of the rules did not fit. \`vkts diff\` prints everything.`;
  return [...kept, `\n_${notice}_`].join('\n');
}

/** The report may end after any block. */
function blocksOf(outline: Outline): string[] {
  const { title, summary, counts, breaking, groups, ruleGroups, footnote } = outline;
  return [
    `## ${escaped(title)}\n\n${summary}`,
    ...(counts.length > 0 ? [`\n${table(counts, 'lrrrrr').join('\n')}`] : []),
    ...(footnote ? [`\n${footnote}`] : []),
    ...(breaking.length > 0 ? ['\n### Breaking changes\n'] : []),
    ...breaking.map((item) => itemText(item, originOf(item))),
    ...(groups.length > 0 ? ['\n### By version and extension'] : []),
    ...groups.map(groupText),
    ...(ruleGroups.length > 0 ? ['\n### Numbered rules'] : []),
    ...ruleGroups.map(groupText),
  ];
}

function groupText({ name, provisional, items }: Group): string {
  const count = items.reduce((sum, { names }) => sum + names.length, 0);
  const summary = `<b>${name}</b>${provisional ? ' (provisional)' : ''}: ${countText(count, 'change')}`;
  const list = items.map((item) => itemText(item)).join('\n');
  return `\n<details><summary>${summary}</summary>\n\n${list}\n\n</details>`;
}

function originOf({ provider, provisional, name }: Item): string {
  const facts = [provider !== name && provider && `\`${provider}\``, provisional && 'provisional'];
  return facts.some(Boolean) ? ` (${facts.filter(Boolean).join(', ')})` : '';
}

function itemText(
  { kind, change, name, names, oldName, details, layout }: Item,
  origin = '',
): string {
  const code = (text: string) => `\`${text}\``;
  if (oldName) return `- Renamed ${code(oldName)} to ${code(name)}`;
  const verb = kind === 'vuid' && change === 'changed' ? 'reworded' : change;
  const noun = kind === 'vuid' ? '' : ` ${kind}`;
  const head = `- ${verb.replace(/^./, (c) => c.toUpperCase())}${noun} ${names.map(code).join(', ')}${origin}`;
  const offsets = layout && offsetRows(layout).map((row) => row.map(escaped));
  return [
    ...(details.length === 1
      ? [`${head}: ${escaped(details.join(''))}`]
      : [head, ...details.map((detail) => `  - ${escaped(detail)}`)]),
    ...(offsets ? ['', ...table(offsets, 'rrll').map((line) => `  ${line}`), ''] : []),
  ].join('\n');
}

function table(
  [heading = [], ...rows]: readonly (readonly string[])[],
  alignment: string,
): string[] {
  const rule = heading.map((_cell, index) => (alignment[index] === 'r' ? '--:' : '---'));
  return [heading, rule, ...rows].map((row) => `| ${row.join(' | ')} |`);
}

const VULKAN_NAME = /\b((?:Vk|vk[A-Z]|VK_|PFN_|StdVideo|STD_VIDEO_)\w*)/;

/** Registry text becomes no markup, link, mention or issue reference. Vulkan's names become code. */
function escaped(text: string): string {
  return text
    .split(VULKAN_NAME)
    .map((part, index) =>
      index % 2
        ? `\`${part}\``
        : part
            .replace(/[\\`*_[\]|~$]/g, '\\$&')
            .replace(/[&<>]/g, (c) => ({ '&': '&amp;', '<': '&lt;' })[c] ?? '&gt;')
            .replace(/[@#]|:(?=\/\/)|(?<=www)\./g, '$&&#8203;'),
    )
    .join('');
}
