import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { contentsOf } from '../support/folder-contents.js';

/** What was written by, or against, the release. */
export const FROZEN = join(import.meta.dirname, '6a79ce9');

/** The text of each frozen file, by its path. */
export const frozenFiles = new Map(
  Object.entries(contentsOf(FROZEN)).filter((file): file is [string, string] => file[1] !== null),
);

export const programs = readdirSync(join(FROZEN, 'programs')).filter((name) =>
  name.endsWith('.ts'),
);

export function needsDriver(program: string): boolean {
  return program.startsWith('native-');
}

export interface Copy {
  /** What `vkts generate` is given beside `--out`. */
  readonly flags: string;
  /** Those that the release wrote. */
  readonly topFiles: readonly string[];
}

/** The generated code that the programs import, by its `--out`. */
export const copies: Record<string, Copy> = JSON.parse(
  readFileSync(join(FROZEN, 'copies.json'), 'utf8'),
);
