import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, existsSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { generate } from '../../generator/index.js';
import { pinFiles, readPin } from '../../generator/load/pin.js';
import { readShippedRules } from '../../generator/load/rule-file.js';
import { layoutOf, sourcesOf } from '../support/bindings.js';
import { corpus, loadRelease } from '../support/corpus.js';
import { contentsOf } from '../support/folder-contents.js';
import { needs, program } from '../support/needs.js';
import { pinned, pinnedLayout } from '../support/pinned.js';
import { CLI, ROOT, run, scratchFolder, vkts } from '../support/run.js';
import { tinyRegistry, writeTinyRegistry } from '../support/tiny-registry.js';

/** A project folder with the tiny registry, and the arguments that generate from it. */
function tinyProject() {
  const cwd = scratchFolder();
  writeTinyRegistry(cwd);
  const args = ['generate', '--registry', 'vk.xml', '--no-format'];
  return { cwd, args, out: join(cwd, 'generated') };
}

it.each([
  [{ only: 'surface' }, 'the option only must be an array of names'],
  [{ registry: pinned.registry }, 'a source is a string, or the whole result of loadRegistry'],
  [{ registry: new URL('file:///vk.xml') }, 'a source is a string'],
])('the library refuses a mistaken argument: %#', async (options, message) => {
  const project = scratchFolder();
  await expect(generate({ project, ...options } as never)).rejects.toThrow(message);
});

describe('the pinned XML', () => {
  needs(corpus);

  it('gives the committed pin', async () => {
    const { registry, sha256 } = await loadRelease('1.4.359');
    const { version: _version, ...facts } = readPin(ROOT)!;
    expect(facts.sha256).toEqual(sha256);
    const files = pinFiles(ROOT, registry, readShippedRules(), facts);
    expect(files.size).toBe(3);
    for (const [path, text] of files) expect(readFileSync(path, 'utf8') === text, path).toBe(true);
  });

  it('gives the same bytes as api.json', async () => {
    const loaded = await loadRelease('1.4.359');
    expect(loaded.warnings).toEqual([]);
    const [fromXml, fromJson] = [sourcesOf(layoutOf(loaded)), sourcesOf(pinnedLayout)];
    expect([...fromXml.keys()]).toEqual([...fromJson.keys()]);
    expect([...fromXml.keys()].filter((path) => fromXml.get(path) !== fromJson.get(path))).toEqual(
      [],
    );
  });
});

describe('the committed output', () => {
  it('is up to date', async () => {
    const { changed, removed } = await generate({ project: ROOT, registry: pinned, check: true });
    expect([...changed, ...removed]).toEqual([]);
  });

  it('has no file over 400 KB, and is under 1.2 MB of numbered rules and 8 MB of the rest', () => {
    const sizesIn = (folder: string) =>
      Object.values(contentsOf(join(ROOT, folder))).map((text) => Buffer.byteLength(text ?? ''));
    const sum = (sizes: number[]) => sizes.reduce((total, size) => total + size);
    const [all, rules] = [sizesIn('generated'), sizesIn('generated/rules')];
    expect(Math.max(...all)).toBeLessThanOrEqual(400_000);
    expect(sum(rules)).toBeLessThan(1_200_000);
    expect(sum(all) - sum(rules)).toBeLessThan(8_000_000);
  });
});

describe('vkts generate', () => {
  it('--check exits 1 on missing, edited or outdated output, and writes nothing', async () => {
    const { cwd, args, out } = tinyProject();
    const check = () => vkts([...args, '--check'], { cwd });
    expect((await check()).status).toBe(1);
    expect(existsSync(out)).toBe(false);

    await vkts(args, { cwd });
    expect(await check()).toMatchObject({ status: 0, stdout: 'generated is up to date\n' });

    appendFileSync(join(out, 'handles.ts'), '// edited');
    writeTinyRegistry(cwd, { patch: 8 });
    const before = contentsOf(out);
    const { status, stdout } = await check();
    expect(status).toBe(1);
    expect(stdout).toMatch(/ {2}constants\.ts\n[^]* {2}handles\.ts\n/);
    expect(contentsOf(out)).toEqual(before);
  });

  it.each([
    [['--only', 'VkExtend2D'], /--only "VkExtend2D": .* Did you mean VkExtent2D\?\n$/],
    [['--api', 'vulkansc'], /registry 1\.0\.7 does not describe the vulkansc API\n$/],
    [['--abi', 'arm'], /lp64, ilp32, i386/],
    [['--package', '../up'], /is not a valid npm package name\n$/],
  ])('%j exits 2 and leaves the old output', async (extra, message) => {
    const { cwd, args, out } = tinyProject();
    await generate({ project: cwd, registry: tinyRegistry(), format: false });
    const before = contentsOf(out);
    const ran = await vkts([...args, ...extra], { cwd });
    expect(ran).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
    expect(ran.stderr).not.toContain('    at ');
    expect(contentsOf(out)).toEqual(before);
  });

  it('--package with --only, --api and --abi gives a package that imports by name', async () => {
    const cwd = scratchFolder();
    const options = ['--only', 'VkBufferCreateInfo', '--api', 'vulkansc', '--abi', 'i386'];
    const ran = await vkts(['generate', ...options, '--out', 'é b', '--package', '@a/vk'], { cwd });
    expect(ran.status, ran.stderr).toBe(0);
    const manifest = JSON.parse(readFileSync(join(cwd, 'é b/package.json'), 'utf8'));
    expect(manifest).toMatchObject({ name: '@a/vk', version: '1.4.359' });
    expect(manifest.dependencies).toBeUndefined();
    expect(existsSync(join(cwd, 'é b/dist/index.d.ts'))).toBe(true);

    mkdirSync(join(cwd, 'node_modules/@a'), { recursive: true });
    symlinkSync(join(cwd, 'é b'), join(cwd, 'node_modules/@a/vk'), 'junction');
    const input = `import * as vk from '@a/vk';
      const { length } = vk.encode(vk.VkBufferCreateInfo, { pQueueFamilyIndices: [1] });
      console.log(JSON.stringify([length, vk.VK_HEADER_VERSION, 'VkImageCreateInfo' in vk]));`;
    const used = await run(process.execPath, ['--input-type=module'], { cwd, input });
    expect(used).toMatchObject({ stdout: '[40,22,false]\n', stderr: '' });
  });

  it('formats the same whether or not it can reuse earlier files', async () => {
    const [reused, fresh] = [scratchFolder(), scratchFolder()];
    const registry = tinyRegistry({ patch: 8 });
    await generate({ project: reused, registry: tinyRegistry() });
    appendFileSync(join(reused, 'generated/handles.ts'), '// edited');
    const { changed } = await generate({ project: reused, registry });
    await generate({ project: fresh, registry });
    expect(changed).toEqual(expect.arrayContaining(['constants.ts', 'handles.ts']));
    expect(changed).not.toContain('index.ts');
    expect(contentsOf(reused)).toEqual(contentsOf(fresh));
  });

  it('finishes when nothing reads its output', async () => {
    const { cwd, args } = tinyProject();
    const child = spawn(process.execPath, [CLI, ...args], { cwd });
    child.stdout.destroy();
    child.stderr.destroy();
    expect(await once(child, 'exit')).toEqual([0, null]);
    expect((await vkts([...args, '--check'], { cwd })).status).toBe(0);
  });

  describe('with no room for a file', () => {
    needs(program('prlimit', 'util-linux'));
    it('says so, and leaves the old output', async () => {
      const { cwd, args, out } = tinyProject();
      await generate({
        project: cwd,
        registry: tinyRegistry(),
        only: ['VkExtent2D'],
        format: false,
      });
      const before = contentsOf(out);
      const ran = await run('prlimit', ['--fsize=3000', process.execPath, CLI, ...args], { cwd });
      expect(ran.status).toBe(2);
      expect(ran.stderr).toMatch(
        /^error: .* cannot be written: the file is larger than this process/,
      );
      expect(contentsOf(out)).toEqual(before);
    });
  });
});
