import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/run.js';

export const pages = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)]
  .filter((path) => path.endsWith('.md'))
  .map((path) => ({ path, text: readFileSync(join(ROOT, path), 'utf8') }));

/** The fenced blocks of one language, each named by its page and line. */
export function blocksOf(language: string) {
  return pages.flatMap(({ path, text }) =>
    [...text.matchAll(/^```(\w*)\n([^]*?)^```$/gm)]
      .filter(([, tag]) => tag === language)
      .map(({ 2: code = '', index }) => ({
        name: `${path}:${text.slice(0, index).split('\n').length}`,
        code,
      })),
  );
}

/** Matches output as the manual shows it: `…` stands for anything, and white space is all alike. */
export function shownAs(text: string): RegExp {
  const literal = (part: string) =>
    part
      .trim()
      .replace(/[^\w\s]/g, '\\$&')
      .replace(/\s+/g, '\\s+');
  return new RegExp(`^\\s*${text.split('…').map(literal).join('[^]*')}\\s*$`);
}
