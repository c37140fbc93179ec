import { hash } from 'node:crypto';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync } from 'node:fs';
import { readdirSync, rmSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { transformSync } from 'esbuild';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { registryInfo } from 'vkts';
import { needs, program } from '../support/needs.js';
import { ROOT, run, tsc, type Ran } from '../support/run.js';
import { runTool, tools } from '../support/tools.js';
import { npmCache, startNpmRegistry } from './npm-registry.js';

const isAvailable = needs(npmCache, program('git'));
const SOURCES = ['tarball', 'git'] as const;
const CONSUMER = readFileSync(join(import.meta.dirname, 'consumer.ts'), 'utf8');

let scratch: string;
let registry: Awaited<ReturnType<typeof startNpmRegistry>>;
const sources = { tarball: '', git: '' };
const projectOf = (source: string) => join(scratch, `mein Projekt für 三角 (${source})`);

async function succeed(running: Promise<Ran>): Promise<string> {
  const { status, stdout, stderr } = await running;
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

function npm(args: string[], cwd: string): Promise<string> {
  const inherited = Object.keys(process.env).filter((name) => /^npm_/i.test(name));
  const env = {
    ...Object.fromEntries(inherited.map((name) => [name, undefined])),
    npm_config_registry: registry.url,
    npm_config_noproxy: '127.0.0.1',
    npm_config_cache: join(scratch, 'cache'),
    npm_config_audit: 'false',
    npm_config_update_notifier: 'false',
  };
  return succeed(run('npm', args, { cwd, env }));
}

/** npm 10 builds whenever it packs, so that is done in a copy: other tests are using `dist/`. */
async function copyCheckout(copy: string): Promise<void> {
  const git = (cwd: string, ...args: string[]) => succeed(run('git', args, { cwd }));
  const listed = await git(ROOT, 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const path of listed.split('\0').filter((name) => name && existsSync(join(ROOT, name)))) {
    cpSync(join(ROOT, path), join(copy, path));
  }
  await git(copy, 'init');
  await git(copy, 'add', '.');
  const settings = ['user.name=test', 'user.email=test@example.com', 'commit.gpgsign=false'];
  await git(copy, ...settings.flatMap((setting) => ['-c', setting]), 'commit', '-m', 'All');
  symlinkSync(join(ROOT, 'node_modules'), join(copy, 'node_modules'), 'junction');
}

/** The mode and hash of each file of vkts and its dependencies. */
function filesInstalledFrom(source: string): string[] {
  const modules = join(projectOf(source), 'node_modules');
  // npm's own record names the source.
  const paths = readdirSync(modules, { recursive: true, encoding: 'utf8' }).filter(
    (path) => path !== '.package-lock.json',
  );
  return paths.sort().flatMap((path) => {
    const stats = statSync(join(modules, path));
    if (!stats.isFile()) return [];
    return `${path} ${stats.mode} ${hash('sha256', readFileSync(join(modules, path)))}`;
  });
}

beforeAll(async () => {
  if (!isAvailable) return;
  scratch = mkdtempSync(join(tmpdir(), 'vkts-test-'));
  registry = await startNpmRegistry();
  const copy = join(scratch, 'checkout');
  await copyCheckout(copy);
  sources.git = `git+${pathToFileURL(copy).href}`;
  // Installing from git builds afresh, and a test holds the result to this `dist/`.
  cpSync(join(ROOT, 'dist'), join(copy, 'dist'), { recursive: true });
  sources.tarball = join(copy, (await npm(['pack', '--silent', '--ignore-scripts'], copy)).trim());
  for (const source of SOURCES) {
    mkdirSync(projectOf(source));
    writeFileSync(join(projectOf(source), 'package.json'), '{ "private": true, "type": "module" }');
    await npm(['install', sources[source]], projectOf(source));
  }
});

afterAll(() => {
  if (!isAvailable) return;
  registry.stop();
  rmSync(scratch, { recursive: true });
});

const vktsIn = (cwd: string, ...args: string[]) =>
  npm(['exec', '--no', '--', 'vkts', ...args], cwd);

describe.each(SOURCES)('installed from a %s', (source) => {
  const cwd = () => projectOf(source);

  test('every entry point imports and works', async () => {
    writeFileSync(join(cwd(), 'consumer.js'), transformSync(CONSUMER, { loader: 'ts' }).code);
    const printed = await succeed(run(process.execPath, ['consumer.js'], { cwd: cwd() }));
    expect(JSON.parse(printed)).toEqual({
      size: 104,
      issues: [],
      nativeDriver: 'function',
      version: registryInfo.version,
    });
  });

  test('check reads a profile', async () => {
    const capabilities = { minImageCount: 2, maxImageCount: 2 };
    writeFileSync(join(cwd(), 'mein gerät.json'), JSON.stringify({ capabilities }));
    const { surfaces } = JSON.parse(await vktsIn(cwd(), 'check', 'mein gerät.json', '--json'));
    expect(surfaces).toMatchObject([{ swapchain: { createInfo: { minImageCount: 2 } } }]);
  });
});

describe('installed either way', () => {
  const cwd = () => projectOf('tarball');

  test('it is the same files, so the slow commands run on just one', () => {
    expect(filesInstalledFrom('git')).toEqual(filesInstalledFrom('tarball'));
  });

  test('generate gives a package that verify passes', async () => {
    const out = join('src', 'vülkan api');
    await vktsIn(
      cwd(),
      'generate',
      '--only',
      'surface',
      '--out',
      out,
      '--package',
      'mine',
      '--no-format',
    );
    expect(existsSync(join(cwd(), out, 'dist', 'reference.js'))).toBe(true);
    const { passed, failed } = JSON.parse(
      await vktsIn(cwd(), 'verify', '--package', out, '--json'),
    );
    expect({ failed, many: passed > 100 }).toEqual({ failed: 0, many: true });
  });

  test('diff finds a changed value', async () => {
    const pinned = readFileSync(join(ROOT, 'registry', 'api.json'), 'utf8');
    const edited = pinned.replace(/("VK_UUID_SIZE".*?)"16"/, '$1"32"');
    writeFileSync(join(cwd(), 'ältere api.json'), edited);
    const json = await vktsIn(cwd(), 'diff', 'ältere api.json', '--format', 'json');
    expect(JSON.parse(json).changes).toContainEqual(
      expect.objectContaining({ name: 'VK_UUID_SIZE', change: 'changed', breaking: true }),
    );
  });
});

describe('the tarball', () => {
  needs(tools);

  test('passes publint', async () => {
    await succeed(runTool('publint/src/cli.js', ['run', sources.tarball, '--strict']));
  });

  test('passes @arethetypeswrong/cli', async () => {
    const args = [sources.tarball, '--profile', 'esm-only', '--no-definitely-typed'];
    await succeed(runTool('@arethetypeswrong/cli/dist/index.js', args));
  });

  test.each([
    [5, 'nodenext', 'nodenext'],
    [5, 'bundler', 'esnext'],
    [7, 'nodenext', 'nodenext'],
    [7, 'bundler', 'esnext'],
  ])('type-checks under TypeScript %i with %s', async (version, moduleResolution, module) => {
    const project = projectOf('tarball');
    // With no skipLibCheck and no @types/node, the declarations must stand alone.
    const compilerOptions = { module, moduleResolution, target: 'es2022', strict: true, types: [] };
    const config = { compilerOptions, files: ['consumer.ts'] };
    writeFileSync(join(project, 'tsconfig.json'), JSON.stringify(config));
    writeFileSync(join(project, 'consumer.ts'), CONSUMER);
    const args = ['--project', project, '--noEmit'];
    await succeed(version === 5 ? runTool('typescript/bin/tsc', args) : tsc(args));
  });
});
