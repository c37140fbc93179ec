import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const manifest = createRequire(import.meta.url).resolve('vkts/package.json');
const BIN = join(dirname(manifest), JSON.parse(readFileSync(manifest, 'utf8')).bin.vkts);

interface Options {
  cwd?: string;
  env?: Record<string, string>;
  input?: string;
  /** The exit codes that are right. The default is 0 alone. */
  exits?: number[];
}

/** Runs the command line, and gives its stdout. Warnings are let pass. */
export function vkts(line: string, { cwd, env, input, exits = [0] }: Options = {}) {
  const options = { cwd, env: { ...process.env, ...env } };
  return new Promise<string>((resolve) => {
    const child = execFile(process.execPath, [BIN, ...line.split(' ')], options, (_, out, err) => {
      assert.ok(exits.includes(child.exitCode ?? -1), `${line}: exit ${child.exitCode}\n${err}`);
      resolve(out);
    });
    child.stdin?.end(input);
  });
}
