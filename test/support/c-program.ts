import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { run, scratchFolder } from './run.js';

/** Compiles C with gcc, and returns the path of the program. */
export async function compileC(source: string, flags: string[] = []): Promise<string> {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'main.c'), source);
  const { status, stderr } = await run('gcc', [...flags, '-o', 'main', 'main.c'], { cwd: folder });
  expect(status, stderr.slice(0, 4000)).toBe(0);
  return join(folder, 'main');
}
