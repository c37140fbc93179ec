import { expect, test } from 'vitest';
import { copies, frozenFiles } from './frozen.js';

// Holds the programs against the release's own API report. It goes by spelling, which is enough:
// the compiler has checked that what they spell exists.

const report = frozenFiles.get('api-report.md')!;
const sources = [...frozenFiles]
  .filter(([path]) => path.endsWith('.ts'))
  .map(([, text]) => text.replace(/\/\*[^]*?\*\/|(?<!:)\/\/.*/g, ''));

const captures = (text: string, pattern: RegExp) =>
  [...text.matchAll(pattern)].map(([, capture]) => capture!);

const sections = new Map(
  [...report.matchAll(/^## (.*)\n\n```\w*\n([^]*?)```/gm)].map(([, title, body]) => [
    title!,
    body!,
  ]),
);
const entryPoints = [...sections.keys()].filter((title) => title.startsWith('vkts'));

/** What a program imports by name from an entry point, and then mentions again. */
function namesUsedFrom(entry: string, source: string): string[] {
  const imports = new RegExp(`^import (?:type )?\\{([^}]*)\\} from '${entry}';`, 'gm');
  const words = new Set(source.replace(imports, '').match(/\w+/g));
  return captures(source, imports)
    .flatMap((names) => names.match(/\w+/g)!)
    .filter((name) => words.has(name));
}

const MEMBER = /^ +(?:readonly |get )?(?!constructor)(\w+)\??[:(]/gm;

/** The members that a program's code leaves unmentioned. Words in strings do not count. */
function unusedOf(members: string[], among: string[]): string[] {
  const words = new Set(among.flatMap((source) => source.replace(/'.*?'/g, '').match(/\w+/g)));
  return members.filter((member) => !words.has(member));
}

test('the report has the seven entry points', () => {
  expect(entryPoints).toHaveLength(7);
});

test.for(entryPoints)('every export of %s is used', (entry) => {
  const exported = captures(sections.get(entry)!, /^(?:\/\/|[a-z]+) (\w+)/gm);
  const used = sources.flatMap((source) => namesUsedFrom(entry, source));
  expect(exported).not.toEqual([]);
  expect(exported.filter((name) => !used.includes(name))).toEqual([]);
});

test.for(entryPoints)('every member and option of %s is used', (entry) => {
  const members = captures(sections.get(entry)!, MEMBER);
  const importers = sources.filter((source) => source.includes(` from '${entry}';`));
  expect(members).not.toEqual([]);
  expect(unusedOf(members, importers)).toEqual([]);
});

test('every member of a type that is not exported is used', () => {
  const members = captures(sections.get('Not exported, but part of the types above')!, MEMBER);
  expect(members).not.toEqual([]);
  expect(unusedOf(members, sources)).toEqual([]);
});

test('every flag of every command is used', () => {
  const usages = sections.get('The command line')!.split('Usage: vkts ').slice(1);
  const flagsOf = (line: string) =>
    captures(line, / (--[\w-]+)/g).map((flag) => `${line.split(' ')[0]} ${flag}`);
  const used = sources.flatMap((source) => captures(source, /'(.*?)'/g)).flatMap(flagsOf);
  expect(usages).toHaveLength(6);
  expect(usages.flatMap(flagsOf).filter((flag) => !used.includes(flag))).toEqual([]);
});

test('every top file of every copy is imported', () => {
  const specifiers = Object.entries(copies).flatMap(([out, { topFiles }]) =>
    topFiles.map((name) =>
      out.startsWith('node_modules/')
        ? `${out}/${name}`.replace(/^node_modules\/|\/index$/g, '')
        : `./${out}/${name}.js`,
    ),
  );
  const imported = sources.flatMap((source) => captures(source, / from '(.*)';/g));
  expect(specifiers.filter((specifier) => !imported.includes(specifier))).toEqual([]);
});
