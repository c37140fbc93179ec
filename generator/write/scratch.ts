import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileError } from '../errors.js';
import type { Output } from './index.js';

/** Writes files into a new folder, which the caller removes. */
export function writeToScratch(files: Output): string {
  let scratch: string | undefined;
  try {
    scratch = mkdtempSync(join(tmpdir(), 'vkts-'));
    for (const [path, { text }] of files) {
      mkdirSync(dirname(join(scratch, path)), { recursive: true });
      writeFileSync(join(scratch, path), text);
    }
    return scratch;
  } catch (error) {
    if (scratch) rmSync(scratch, { recursive: true, force: true });
    throw fileError(scratch ?? tmpdir(), 'write', error);
  }
}
