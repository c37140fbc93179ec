import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

// Compiles the source into dist/, then joins the fifty modules behind `vkts` into one minified
// file, which loads a quarter faster. The declarations stay as they are, a file for each source.

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const DIST = join(ROOT, 'dist');
const GENERATED = join(DIST, 'generated');
const INDEX = join(GENERATED, 'index.js');
const SPECIFIER = /(?<=from |import\()'(\.[^']+)'/g;

function compile(): void {
  rmSync(DIST, { recursive: true, force: true });
  const tsc = join(ROOT, 'node_modules', 'typescript', 'bin', 'tsc');
  try {
    execFileSync(process.execPath, [tsc, '-p', 'tsconfig.build.json'], {
      cwd: ROOT,
      stdio: 'inherit',
    });
  } catch {
    process.exit(1);
  }
}

/** Returns the modules whose exports are now all in the index. */
async function joinIndex(): Promise<Set<string>> {
  const parts = [...readFileSync(INDEX, 'utf8').matchAll(/^export \* from '(.+)'/gm)];
  await build({
    entryPoints: [INDEX],
    outfile: INDEX,
    allowOverwrite: true,
    bundle: true,
    // Minifying white space would drop the annotations that let a bundler leave a codec out.
    minifyIdentifiers: true,
    minifySyntax: true,
    format: 'esm',
    // Every entry point must share the one runtime.
    external: [join(DIST, 'runtime', '*')],
  });
  return new Set(parts.map(([, specifier = '']) => resolve(GENERATED, specifier)));
}

function redirectToIndex(joined: ReadonlySet<string>): void {
  for (const path of joined) rmSync(path);
  for (const name of readdirSync(DIST, { recursive: true, encoding: 'utf8' })) {
    const path = join(DIST, name);
    if (!name.endsWith('.js') || path === INDEX) continue;
    const index = `'./${relative(dirname(path), INDEX).replaceAll(sep, '/')}'`;
    const code = readFileSync(path, 'utf8').replace(SPECIFIER, (same, specifier: string) =>
      joined.has(resolve(dirname(path), specifier)) ? index : same,
    );
    writeFileSync(path, code);
  }
}

compile();
redirectToIndex(await joinIndex());
