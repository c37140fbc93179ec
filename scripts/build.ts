import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build, transformSync, type BuildOptions, type Plugin } from 'esbuild';

// Compiles the source into dist/, then joins the modules behind `vkts` and those of the library, as
// Node spends a millisecond on each. The declarations stay as they are, a file for each source.

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const DIST = join(ROOT, 'dist');
const CODEC = join(DIST, 'runtime', 'codec', 'index.js');
const INDEX = join(DIST, 'generated', 'index.js');
const LIBRARY = join(DIST, 'library');
/**
 * Marks a path from dist/, until it is known which file imports it. An absolute one would change
 * the hash in a chunk's name.
 */
const ROOTED = 'rooted:';
const SPECIFIER = /(?<=from |import\()(['"])(\.[^'"]+)\1/g;

const read = (path: string) => readFileSync(path, 'utf8');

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

function modulesIn(folder: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.js'))
    .map((name) => join(folder, name));
}

/** The modules whose every export an index passes on. */
function partsOf(index: string): string[] {
  const lines = [...read(index).matchAll(/^export \* from '(.+)'/gm)];
  return lines.map(([, specifier = '']) => resolve(dirname(index), specifier));
}

function specifierOf(target: string, importer: string): string {
  return `'./${relative(dirname(importer), target).replaceAll(sep, '/')}'`;
}

/** Bundles an index in place, and makes it stand for its parts everywhere. */
async function joinParts(index: string, options: BuildOptions = {}): Promise<void> {
  const parts = new Set(partsOf(index));
  await build({
    entryPoints: [index],
    outfile: index,
    allowOverwrite: true,
    bundle: true,
    format: 'esm',
    ...options,
  });
  for (const path of parts) rmSync(path);
  for (const path of modulesIn(DIST)) {
    const code = read(path).replace(SPECIFIER, (same, _quote, specifier: string) =>
      parts.has(resolve(dirname(path), specifier)) ? specifierOf(index, path) : same,
    );
    writeFileSync(path, code);
  }
}

/** V8 copies an object whose values are literals, but runs code to fill one that names constants. */
function inlineConstants(paths: readonly string[]): void {
  const declarations = paths.flatMap((path) => [
    ...read(path).matchAll(/^export const (\w+) = (-?\d+|0x[\da-f]+);$/gm),
  ]);
  const values = new Map(declarations.map(([, name = '', value = '']) => [name, value]));
  for (const path of paths) {
    const code = read(path)
      .replace(/^export const \w+ = \{$[\w\s,]+^\};$/gm, (object) =>
        object.replace(/\w+(?=,$)/gm, (name) => `${name}: ${values.get(name) ?? name}`),
      )
      .replace(
        /(?<=^ +sType: )(?:vk\.)?(\w+)(?=,$)/gm,
        (same, name: string) => values.get(name) ?? same,
      );
    writeFileSync(path, code);
  }
}

/**
 * Every entry point must share the one `Arena` and `CodecError`, so they stay outside. Marked
 * `external`, their module would be imported again by each of the parts.
 */
async function importCodecOnce(): Promise<Plugin> {
  const names = Object.keys((await import(pathToFileURL(CODEC).href)) as object);
  const contents = `export { ${names.join()} } from ${specifierOf(CODEC, INDEX)};`;
  return {
    name: 'import-codec-once',
    setup(bundler) {
      bundler.onLoad({ filter: /codec[\\/]index\.js$/ }, () => ({ contents }));
      bundler.onResolve({ filter: /codec\/index\.js$/ }, ({ importer, path }) =>
        importer === CODEC ? { path, external: true } : undefined,
      );
    },
  };
}

/** esbuild would drop the annotations that let a bundler leave a codec out, so they go in disguise. */
function minifyWhitespace(path: string): void {
  const disguised = read(path).replaceAll('/* @__PURE__ */ ', 'void void ');
  const { code } = transformSync(disguised, { minifyWhitespace: true, lineLimit: 500 });
  writeFileSync(path, code.replaceAll(/void\s+void\b/g, '/*@__PURE__*/'));
}

/** Joins the library, and the tables that only it reads, into a chunk for each set of entry points. */
async function joinLibrary(): Promise<void> {
  const folders = ['library', 'generated/schema', 'generated/rules'];
  const parts = new Set(folders.flatMap((folder) => modulesIn(join(DIST, folder))));
  const importsOf = (path: string) =>
    [...read(path).matchAll(SPECIFIER)].map(([, , name = '']) => resolve(dirname(path), name));
  const imported = new Set(
    modulesIn(DIST)
      .filter((path) => !parts.has(path))
      .flatMap(importsOf),
  );
  const entryPoints = [...parts].filter((path) => dirname(path) === LIBRARY || imported.has(path));
  const { outputFiles } = await build({
    entryPoints,
    outdir: LIBRARY,
    outbase: LIBRARY,
    chunkNames: 'shared-[hash]',
    bundle: true,
    splitting: true,
    format: 'esm',
    write: false,
    allowOverwrite: true,
    plugins: [
      {
        name: 'only-the-parts',
        setup(bundler) {
          bundler.onResolve({ filter: /^\./ }, ({ path, resolveDir }) => {
            const target = resolve(resolveDir, path);
            if (parts.has(target)) return undefined;
            return { path: ROOTED + relative(DIST, target), external: true };
          });
        },
      },
    ],
  });
  for (const path of parts) rmSync(path);
  for (const { path, text } of outputFiles) {
    const rooted = new RegExp(`"${ROOTED}.*?"`, 'g');
    const target = (quoted: string) =>
      join(DIST, (JSON.parse(quoted) as string).slice(ROOTED.length));
    // No chunk has side effects, and a user's bundler warns of an import that is only for those.
    const code = text.replace(/^import "[^"]+";\n/gm, '');
    writeFileSync(
      path,
      code.replace(rooted, (quoted) => specifierOf(target(quoted), path)),
    );
  }
}

compile();

const reexports = modulesIn(dirname(CODEC)).map(
  (path) => `export * from ${specifierOf(path, CODEC)};`,
);
writeFileSync(CODEC, reexports.join('\n'));
await joinParts(CODEC);

inlineConstants(partsOf(INDEX));
await joinParts(INDEX, {
  minifyIdentifiers: true,
  minifySyntax: true,
  plugins: [await importCodecOnce()],
});
minifyWhitespace(INDEX);

await joinLibrary();
