import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { frozenFiles } from './frozen.js';

// If this fails, undo the edit. A frozen program that stops passing shows a broken promise.

test('no frozen file is edited, removed or added', () => {
  const recorded = readFileSync(new URL('6a79ce9.sha256', import.meta.url), 'utf8');
  const actual = [...frozenFiles].map(
    ([path, text]) => `${createHash('sha256').update(text).digest('hex')}  ${path}`,
  );
  expect(new Set(actual)).toEqual(new Set(recorded.trimEnd().split('\n')));
});
