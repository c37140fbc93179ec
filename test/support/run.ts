import { spawn, type SpawnOptions } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
/** The built command line. `npm test` builds it first. */
export const CLI = join(ROOT, 'dist', 'cli', 'main.js');

export interface Ran {
  readonly status: number | null;
  readonly signal: NodeJS.Signals | null;
  readonly stdout: string;
  readonly stderr: string;
}

export interface RunOptions extends SpawnOptions {
  readonly input?: string | Uint8Array;
}

/** Runs a program to its end. `env` is added to this process's own. */
export function run(command: string, args: string[], options: RunOptions = {}): Promise<Ran> {
  const child = spawn(command, args, { ...options, env: { ...process.env, ...options.env } });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const) {
    child[name]?.setEncoding('utf8').on('data', (text: string) => (output[name] += text));
  }
  child.stdin?.on('error', () => {}).end(options.input);
  return new Promise((resolve, reject) => {
    child
      .on('error', reject)
      .on('close', (status, signal) => resolve({ status, signal, ...output }));
  });
}

export function vkts(args: string[], options?: RunOptions): Promise<Ran> {
  return run(process.execPath, [CLI, ...args], options);
}

/** Uses one checker: several would each work out the same types, and the tests fill the cores. */
export function tsc(args: string[], options?: RunOptions): Promise<Ran> {
  const compiler = join(ROOT, 'node_modules/typescript/bin/tsc');
  return run(process.execPath, [compiler, '--checkers', '1', ...args], options);
}

/** An empty folder outside the checkout, removed when the running test ends. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'vkts-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
