import { existsSync, readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Need } from './needs.js';
import { ROOT, run, type Ran, type RunOptions } from './run.js';

// What .ci/tools installs: the tests need them, and a plain `npm ci` should not download them.

const MODULES = join(ROOT, '.ci', 'tools', 'node_modules');

export const tools: Need = {
  isMet: existsSync(MODULES),
  reason: 'needs Bun, Deno and the packaging checks (npm ci --ignore-scripts --prefix .ci/tools)',
};

/** The binary in whichever package of `scope` npm chose for this machine. */
function binary(scope: string, ...path: string[]): string {
  const packages = readdirSync(join(MODULES, scope)).filter((name) => !name.includes('musl'));
  return join(MODULES, scope, packages[0]!, ...path);
}

export type Runtime = 'node' | 'bun' | 'deno';

/** Runs a TypeScript or JavaScript file. */
export function runOn(runtime: Runtime, args: string[], options: RunOptions = {}): Promise<Ran> {
  const env = { NO_COLOR: '1', DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1', ...options.env };
  const start = (command: string, ...flags: string[]) =>
    run(command, [...flags, ...args], { cwd: ROOT, ...options, env });
  if (runtime === 'bun') return start(binary('@oven', 'bin', 'bun'), '--no-install');
  if (runtime === 'deno') return start(binary('@deno', 'deno'), 'run', '-A', '--no-lock');
  return start(process.execPath, '--import', import.meta.resolve('tsx'));
}

/** Runs a script of one of the packages. */
export function runTool(script: string, args: string[], options?: RunOptions): Promise<Ran> {
  return run(process.execPath, [join(MODULES, script), ...args], options);
}

export function requireTool(name: string) {
  return createRequire(import.meta.url)(join(MODULES, name));
}
