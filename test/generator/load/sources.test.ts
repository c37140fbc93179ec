import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { loadRegistry } from '../../../generator/index.js';
import { cacheRoot } from '../../../generator/load/cache.js';
import { download } from '../../../generator/load/download.js';
import { findSystemRegistry } from '../../../generator/load/system.js';
import { cutShort, startMirror } from '../../support/mirror.js';
import { needs, systemRegistry } from '../../support/needs.js';
import { scratchFolder } from '../../support/run.js';
import { tinyXml, writeTinyRegistry } from '../../support/tiny-registry.js';

const XML = tinyXml();
const VK = 'v1.0.7/registry/vk.xml';

describe('a version', () => {
  test('is downloaded once, with progress, and then works offline', async () => {
    const mirror = await startMirror({ [VK]: (response) => response.end(XML) });
    const progress: unknown[] = [];
    const loaded = await loadRegistry('1.0.7', { onProgress: (...step) => progress.push(step) });
    expect(loaded.sha256?.['vk.xml']).toBe(createHash('sha256').update(XML).digest('hex'));
    expect(mirror.requests).toEqual([VK, 'v1.0.7/registry/video.xml']);
    const size = Buffer.byteLength(XML);
    expect(progress).toContainEqual(['Downloading vk.xml at v1.0.7', size, size]);

    mirror.stop();
    expect(await loadRegistry('v1.0.7')).toEqual(loaded);
  });

  test('`latest` is the tag of the release on the main branch', async () => {
    const tagged = tinyXml({ patch: 9 });
    await startMirror({
      'main/registry/vk.xml': `${tagged}<!-- a later commit -->`,
      'v1.0.9/registry/vk.xml': tagged,
    });
    const { registry, sha256 } = await loadRegistry('latest');
    expect(registry.version).toBe('1.0.9');
    expect(sha256?.['vk.xml']).toBe(createHash('sha256').update(tagged).digest('hex'));
  });

  test('is tried again after a server error and after a cut', async () => {
    const answers = [(r: any) => r.writeHead(503).end(), cutShort(XML), (r: any) => r.end(XML)];
    await startMirror({ [VK]: (response) => (answers.shift() as Function)(response) });
    expect((await loadRegistry('1.0.7')).registry.version).toBe('1.0.7');
    expect(answers).toEqual([]);
  });

  test('is not tried again after a refusal', async () => {
    const mirror = await startMirror({ [VK]: (response) => response.writeHead(403).end() });
    await expect(loadRegistry('1.0.7')).rejects.toThrow(
      `${mirror.url}/${VK}: the server answered HTTP 403`,
    );
    expect(mirror.requests).toHaveLength(1);
  });

  test('times out when the server falls silent', async () => {
    await startMirror({ [VK]: (response) => response.write('<registry>') });
    await expect(loadRegistry('1.0.7', { timeoutMs: 50 })).rejects.toThrow(
      'the server was silent for 0.05 s (tried 3 times)',
    );
  });

  test('offline, the error says how to pass a file', async () => {
    (await startMirror()).stop();
    await expect(loadRegistry('1.0.7')).rejects.toThrow(
      /connection was refused.*pass the path of a vk\.xml/,
    );
  });

  test.each([
    ['a web page', '<!doctype html><html>Sign in</html>', 'saved web page'],
    ['another release', tinyXml({ patch: 8 }), 'its vk.xml is that of 1.0.8'],
    ['half a file', XML.slice(0, 2000), 'truncated'],
  ])('%s in its place is refused, and not kept', async (_what, body, cause) => {
    const mirror = await startMirror({ [VK]: body });
    await expect(loadRegistry('1.0.7')).rejects.toThrow(new RegExp(`${mirror.url}.*${cause}`));
    mirror.files[VK] = XML;
    expect((await loadRegistry('1.0.7')).warnings).toEqual([]);
  });

  test('from 1.3.211 on must come with its video.xml', async () => {
    await startMirror({ 'v1.3.211/registry/vk.xml': XML });
    await expect(loadRegistry('1.3.211')).rejects.toThrow('video.xml was not found (HTTP 404)');
  });

  test('of the pin that vkts ships with is held to that pin', async () => {
    const { version } = (await loadRegistry()).registry;
    const mirror = await startMirror({ [`v${version}/registry/vk.xml`]: XML });
    await expect(loadRegistry(version, { project: scratchFolder() })).rejects.toThrow(
      'wrong checksum',
    );
    expect(readdirSync(mirror.cache)).toEqual([]);
  });

  test('names the cause when the cache cannot be written', async () => {
    const mirror = await startMirror({ [VK]: XML });
    writeFileSync(join(mirror.cache, 'registry-v1'), '');
    await expect(loadRegistry('1.0.7')).rejects.toThrow(/cannot be written.*Set VKTS_CACHE_DIR/);
  });
});

test.each([
  ['declared', { 'content-length': 2 ** 21 }, Buffer.alloc(2 ** 21)],
  ['undeclared', {}, Buffer.alloc(2 ** 21)],
  ['compressed', { 'content-encoding': 'gzip' }, gzipSync(Buffer.alloc(2 ** 21))],
])('a download stops at the size limit when its length is %s', async (_how, headers, body) => {
  const mirror = await startMirror({
    big: (response) => response.writeHead(200, headers).end(body),
  });
  await expect(download(`${mirror.url}/big`, { maxBytes: 2 ** 20 })).rejects.toThrow(
    'larger than the limit of 1 MiB',
  );
  expect(mirror.requests).toHaveLength(1);
});

test('the cache is in the folder that each platform sets aside', () => {
  expect(cacheRoot({}, 'linux')).toBe(join(homedir(), '.cache/vkts'));
  expect(cacheRoot({ XDG_CACHE_HOME: '/c' }, 'linux')).toBe(join('/c/vkts'));
  expect(cacheRoot({}, 'darwin')).toBe(join(homedir(), 'Library/Caches/vkts'));
  expect(cacheRoot({ LOCALAPPDATA: '/local' }, 'win32')).toBe(join('/local/vkts/Cache'));
});

describe('`system`', () => {
  test('is the SDK before all else', async () => {
    const sdk = scratchFolder();
    const path = writeTinyRegistry(join(sdk, 'share/vulkan/registry'));
    expect((await loadRegistry(findSystemRegistry({ VULKAN_SDK: sdk }))).path).toBe(path);
  });

  test('does not pass over a VULKAN_SDK that is wrong', () => {
    const VULKAN_SDK = join(scratchFolder(), 'gone');
    expect(() => findSystemRegistry({ VULKAN_SDK })).toThrow(`VULKAN_SDK names ${VULKAN_SDK}`);
  });

  test('follows XDG_DATA_DIRS', () => {
    const data = scratchFolder();
    mkdirSync(join(data, 'vulkan'));
    const path = writeTinyRegistry(join(data, 'vulkan/registry'));
    expect(findSystemRegistry({ XDG_DATA_DIRS: data })).toBe(path);
  });

  describe('with the headers installed', () => {
    needs(systemRegistry);
    test('is the distribution’s', () => {
      expect(findSystemRegistry({})).toBe('/usr/share/vulkan/registry/vk.xml');
    });
  });
});
