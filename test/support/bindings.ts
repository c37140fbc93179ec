import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { buildSync } from 'esbuild';
import { expect } from 'vitest';
import { emit } from '../../generator/emit/index.js';
import type { LoadedRegistry } from '../../generator/index.js';
import type { AbiName } from '../../generator/layout/abi.js';
import { layOut, type Layout } from '../../generator/layout/index.js';
import { readResources } from '../../generator/load/resources.js';
import { readReview, readShippedRules } from '../../generator/load/rule-file.js';
import { deriveRules, type Rules } from '../../generator/rules/index.js';
import { borrowRules } from '../../generator/rules/numbered/fit.js';
import { select, type Selection } from '../../generator/select/index.js';
import { ROOT, scratchFolder, tsc } from './run.js';

const resources = readResources();
const [shippedRules, review] = [readShippedRules(), readReview()];

export const NO_RULES: Rules = { implicit: new Map(), numbered: [] };

export function layoutOf(
  { registry }: LoadedRegistry,
  options: Selection & { abi?: AbiName } = {},
): Layout {
  return layOut(select(registry, options), options.abi);
}

/** What `generate` enforces for a registry that has no rules pinned with it. */
export function rulesFor({ api }: Layout): Rules {
  const file = api.name === 'vulkan' ? shippedRules : { ...shippedRules, rules: [] };
  return deriveRules(api, borrowRules(file, api), review);
}

/** The unformatted files of a self-contained package, by path. */
export function sourcesOf(layout: Layout): Map<string, string> {
  return emit(layout, rulesFor(layout), resources);
}

export function writeFiles(folder: string, files: ReadonlyMap<string, string>): void {
  for (const [path, text] of files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
}

/** Runs generated files, and returns what an entry point exports. Vitest's own loader is slower. */
export function runSources(files: ReadonlyMap<string, string>, entry = 'index.ts') {
  const folder = mkdtempSync(join(tmpdir(), 'vkts-test-'));
  try {
    writeFiles(folder, files);
    const outfile = join(folder, 'bundle.cjs');
    const entryPoints = [join(folder, entry)];
    buildSync({ entryPoints, outfile, bundle: true, format: 'cjs', logLevel: 'silent' });
    return createRequire(import.meta.url)(outfile);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Generates the main entry point, and runs it. */
export function bindingsOf(layout: Layout) {
  return runSources(sourcesOf(layout));
}

/** Copied files opt out of their project's type check. Here they must pass it against each package. */
export function withTypeCheck(text: string): string {
  return text.replace(/^\/\/ @ts-nocheck.*$/m, '');
}

/** Compiles a package as strictly as this repository is. */
export async function expectToCompile(sources: ReadonlyMap<string, string>): Promise<void> {
  const folder = scratchFolder();
  const config = {
    extends: join(ROOT, 'tsconfig.json'),
    compilerOptions: {
      typeRoots: [join(ROOT, 'node_modules/@types')],
      paths: { koffi: [join(ROOT, 'node_modules/koffi/index.d.ts')] },
    },
    include: ['.'],
  };
  writeFiles(
    folder,
    new Map([
      ...[...sources].map(([path, text]) => [path, withTypeCheck(text)] as const),
      ['package.json', '{ "type": "module" }'],
      ['tsconfig.json', JSON.stringify(config)],
    ]),
  );
  const { status, stdout } = await tsc(['-p', folder]);
  expect({ status, stdout: stdout.slice(0, 4000) }).toEqual({ status: 0, stdout: '' });
}
