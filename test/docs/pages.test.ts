import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import { expect, test } from 'vitest';
import { layOutCommands } from '../../generator/layout/command.js';
import { pinnedLayout } from '../support/pinned.js';
import { ROOT } from '../support/run.js';
import { pages, shownAs } from './pages.js';

const textOf = (path: string) => pages.find((page) => page.path === path)?.text ?? '';

function anchorsOf(text: string): string[] {
  return [...text.matchAll(/^#+ (.*)/gm)].map(([, heading = '']) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

test('every link leads to a file and a heading', () => {
  const broken = pages.flatMap(({ path, text }) =>
    [...text.matchAll(/(?:\]\(|src=")(?!https:)([^)"#]*)(?:#([^)]*))?/g)]
      .filter(([, file, anchor]) => {
        const target = file ? posix.join(posix.dirname(path), file) : path;
        if (anchor) return !anchorsOf(textOf(target)).includes(anchor);
        return !existsSync(join(ROOT, target));
      })
      .map(([link]) => `${path}: ${link}`),
  );
  expect(broken).toEqual([]);
});

test('the README lists every page', () => {
  const listed = [...textOf('README.md').matchAll(/^\| \[.*?\]\((.*?)\)/gm)].map(([, to]) => to);
  expect(new Set(listed)).toEqual(new Set(pages.slice(1).map(({ path }) => path)));
});

test('the manual lists exactly the address-level parameters', () => {
  const section = /## Address-level.*?\n## /s.exec(textOf('docs/raw-memory.md'))?.[0] ?? '';
  const listed = [...section.matchAll(/^\| `(\w+)`(.*)/gm)].flatMap(([, param, commands = '']) =>
    commands.match(/vk\w+/g)!.map((command) => `${command} ${param}`),
  );
  const actual = layOutCommands(pinnedLayout).flatMap(({ command, params }) =>
    params.filter((p) => p.isAddressLevel).map(({ field }) => `${command.name} ${field.name}`),
  );
  expect(listed.sort()).toEqual(actual.sort());
});

test('shown output matches the whole of what is printed', () => {
  expect('{\n  a: 1,\n  b: 2\n}\n').toMatch(shownAs('{ a: 1, … }'));
  expect('40 48 1').not.toMatch(shownAs('40 48'));
  expect('1x5').not.toMatch(shownAs('1.5'));
});
