import { cpSync, mkdirSync, mkdtempSync, readFileSync } from 'node:fs';
import { rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { expect } from 'vitest';
import { ROOT, run, tsc, type Ran } from '../support/run.js';
import { runTool } from '../support/tools.js';
import { copies, FROZEN } from './frozen.js';

/** The built checkout to test. The release itself must pass too. */
const PACKAGE = resolve(process.env.VKTS_UNDER_TEST ?? ROOT);
const CLI = join(PACKAGE, JSON.parse(readFileSync(join(PACKAGE, 'package.json'), 'utf8')).bin.vkts);

const COMPILER_OPTIONS = {
  target: 'es2023',
  lib: ['es2024'],
  module: 'nodenext',
  types: ['node'],
  strict: true,
  skipLibCheck: true,
};

/** A user's project outside the checkout: frozen programs, with vkts installed. */
export class Project {
  readonly folder = mkdtempSync(join(tmpdir(), 'vkts-test-'));

  constructor(programs: readonly string[]) {
    cpSync(join(FROZEN, 'programs'), this.folder, { recursive: true });
    const config = { compilerOptions: COMPILER_OPTIONS, files: programs };
    writeFileSync(join(this.folder, 'tsconfig.json'), JSON.stringify(config));
    writeFileSync(join(this.folder, 'package.json'), '{ "type": "module" }');

    const modules = join(this.folder, 'node_modules');
    mkdirSync(modules);
    symlinkSync(PACKAGE, join(modules, 'vkts'), 'junction');
    for (const name of ['@types', 'koffi']) {
      symlinkSync(join(ROOT, 'node_modules', name), join(modules, name), 'junction');
    }
  }

  async generate(out: string): Promise<void> {
    const flags = copies[out]!.flags.split(' ');
    const { status, stderr } = await this.#node([CLI, 'generate', '--out', out, ...flags]);
    expect(status, stderr).toBe(0);
  }

  /** Writes the JavaScript that `run` runs, even if there are type errors. */
  compile(...flags: string[]): Promise<Ran> {
    return tsc(['--project', this.folder, ...flags]);
  }

  checkWithTypeScript5(): Promise<Ran> {
    return runTool('typescript/bin/tsc', ['--project', this.folder, '--noEmit']);
  }

  run(program: string, env?: NodeJS.ProcessEnv): Promise<Ran> {
    return this.#node([program.replace(/ts$/, 'js')], env);
  }

  remove(): void {
    rmSync(this.folder, { recursive: true });
  }

  #node(args: string[], env?: NodeJS.ProcessEnv): Promise<Ran> {
    // With no URL for a mirror and an empty cache, any download is an error.
    const offline = { VKTS_REGISTRY_URL: 'none', VKTS_CACHE_DIR: join(this.folder, 'cache') };
    return run(process.execPath, args, { cwd: this.folder, env: { ...offline, ...env } });
  }
}
