import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeEach, describe, expect, test } from 'vitest';
import { writeFiles } from '../support/bindings.js';
import { cutShort, startMirror } from '../support/mirror.js';
import { CLI, run, scratchFolder, vkts } from '../support/run.js';
import { member, struct, tinyXml } from '../support/tiny-registry.js';

const OLD = tinyXml({ types: struct('VkGauge', ['uint32_t scale']) });
const NEW = tinyXml({ types: struct('VkGauge', ['uint64_t scale']), patch: 8 });
const [OLD_URL, NEW_URL] = ['v1.0.7/registry/vk.xml', 'v1.0.8/registry/vk.xml'];
const OPTIONS = [
  '--out',
  'src/vk',
  '--only',
  'VkGauge,vkCreateWidget',
  '--abi',
  'i386',
  '--no-format',
];

let cwd: string;
let mirror: Awaited<ReturnType<typeof startMirror>>;
let pinned: Record<string, string> | undefined;
const here = (...args: string[]) => vkts(args, { cwd });
const readPin = () => JSON.parse(readFileSync(join(cwd, 'registry/pin.json'), 'utf8'));

function snapshot(): Record<string, string> {
  const files = readdirSync(cwd, { recursive: true, withFileTypes: true }).filter((f) =>
    f.isFile(),
  );
  const paths = files.map((file) => join(file.parentPath, file.name));
  return Object.fromEntries(paths.map((path) => [relative(cwd, path), readFileSync(path, 'utf8')]));
}

// Each test starts in a project that `vkts update` has pinned to 1.0.7, with an empty cache.
beforeEach(async () => {
  mirror = await startMirror({ [OLD_URL]: OLD, [NEW_URL]: NEW });
  cwd = scratchFolder();
  if (pinned) return writeFiles(cwd, new Map(Object.entries(pinned)));
  expect((await here('update', '1.0.7', ...OPTIONS)).status).toBe(0);
  rmSync(mirror.cache, { recursive: true });
  pinned = snapshot();
});

test('the first update makes a pin, whose options a plain generate repeats', async () => {
  expect(readPin()).toEqual({
    format: 'vkts-pin',
    formatVersion: 1,
    version: '1.0.7',
    sha256: { 'vk.xml': createHash('sha256').update(OLD).digest('hex') },
    options: { out: 'src/vk', only: ['VkGauge', 'vkCreateWidget'], abi: 'i386', format: false },
  });
  mirror.stop();
  rmSync(join(cwd, 'src'), { recursive: true });
  expect((await here('generate')).status).toBe(0);
  expect(snapshot()).toEqual(pinned);
});

test('an update regenerates, verifies, moves the pin and prints the diff', async () => {
  const { status, stdout } = await here('update', '1.0.8');
  expect(status).toBe(0);
  expect(stdout).toMatch(/^Vulkan 1\.0\.7 → 1\.0\.8 \(i386, only VkGauge and vkCreateWidget\)/);
  expect(stdout).toContain('scale: type uint32_t → uint64_t');
  expect(stdout).toMatch(/\nVerified 3 codecs\nPinned to 1\.0\.8\n$/);
  expect(readPin()).toMatchObject({ version: '1.0.8', options: { out: 'src/vk', abi: 'i386' } });
  expect(snapshot()[join('src/vk/constants.ts')]).toContain("version: '1.0.8'");
  expect((await here('generate', '--check')).status).toBe(0);
});

test('`update pinned` changes the options, and keeps the checksum', async () => {
  const { sha256 } = readPin();
  const { status, stderr } = await here(
    'update',
    'pinned',
    '--abi',
    'lp64',
    '--out',
    join(cwd, 'lib'),
  );
  expect(status).toBe(0);
  expect(stderr).toMatch(
    /--abi moves from i386 to lp64, .*\n.*the earlier output stays in src\/vk\n/,
  );
  expect(readPin().sha256).toEqual(sha256);
  expect(readPin().options).toEqual({
    out: 'lib',
    only: ['VkGauge', 'vkCreateWidget'],
    format: false,
  });
});

test('a first pin does not replace an api.json of the project’s own', async () => {
  rmSync(join(cwd, 'registry/pin.json'));
  writeFileSync(join(cwd, 'registry/api.json'), '{ "openapi": "3.1.0" }');
  const before = snapshot();
  const { status, stderr } = await here('update', '1.0.8');
  expect([status, stderr]).toEqual([2, expect.stringContaining('api.json: vkts did not write')]);
  expect(snapshot()).toEqual(before);
});

test('a checkout with CRLF line ends is up to date', async () => {
  const files = Object.entries(snapshot());
  writeFiles(cwd, new Map(files.map(([path, text]) => [path, text.replaceAll('\n', '\r\n')])));
  expect((await here('generate', '--check')).status).toBe(0);
});

test.each(['', '--check'])('--out "%s" is refused', async (out) => {
  const { status, stderr } = await here('generate', '--out', out);
  expect([status, stderr]).toEqual([2, expect.stringContaining('names no folder')]);
  expect(snapshot()).toEqual(pinned);
});

test('a plain verify says that it is not of the project’s output', async () => {
  const { stderr } = await here('verify', '--profile', 'xcb');
  expect(stderr).toContain('add --package src/vk');
});

test('a mirror that lacks validusage.json is named, and is asked again', async () => {
  const show = () => here('show', '09999', '--registry', '1.0.8');
  expect((await show()).stderr).toContain('validusage.json was not found (HTTP 404)');
  mirror.files['v1.0.8/registry/validusage.json'] = JSON.stringify({
    'version info': { 'api version': '1.0.8' },
    validation: { VkGauge: { core: [{ vuid: 'VUID-VkGauge-scale-09999', text: 'It is odd' }] } },
  });
  expect((await show()).stdout).toContain('It is odd');
});

test.each([
  ['a 404', '1.0.9', {}, /v1\.0\.9\/registry\/vk\.xml was not found \(HTTP 404\)/],
  ['a cut download', '1.0.8', { [NEW_URL]: cutShort(NEW) }, /cut short \(tried 3 times\)/],
  ['a wrong checksum', '1.0.7', { [OLD_URL]: `${OLD} ` }, /wrong checksum.*pin\.json has/],
  ['a selection that has gone', '1.0.8', { [NEW_URL]: tinyXml({ patch: 8 }) }, /--only "VkGauge"/],
])('%s changes nothing', async (_what, version, files, message) => {
  Object.assign(mirror.files, files);
  const { status, stdout, stderr } = await here('update', version);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(message);
  expect(snapshot()).toEqual(pinned);
});

test('a package that fails verification changes nothing', async () => {
  // It generates, but its length always overruns its array, so that nothing can be decoded.
  const types = struct('VkGauge', ['uint32_t count', member('float marks[2]', 'len="count + 3"')]);
  mirror.files[NEW_URL] = tinyXml({ types, patch: 8 });
  const { status, stdout, stderr } = await here('update', '1.0.8');
  expect([status, stdout]).toEqual([1, '']);
  expect(stderr).toMatch(/fails 1 check, so nothing has changed:\n {2}VkGauge: /);
  expect(snapshot()).toEqual(pinned);
});

test('a corrupt cache is never used: it is an error offline, and is mended online', async () => {
  await here('show', 'VkGauge', '--registry', '1.0.8');
  // Still a sound registry, so that only its checksum gives it away.
  writeFileSync(
    join(mirror.cache, 'registry-v1/1.0.8/vk.xml'),
    NEW.replace('uint64_t</type> <name>scale', 'float</type> <name>scale'),
  );
  mirror.files[NEW_URL] = (response) => response.writeHead(403).end();
  expect((await here('update', '1.0.8')).status).toBe(2);
  expect(snapshot()).toEqual(pinned);

  mirror.files[NEW_URL] = NEW;
  const { status, stdout, stderr } = await here('update', '1.0.8');
  expect(status).toBe(0);
  expect(stderr).toContain('vk.xml was damaged, and was downloaded again');
  expect(stdout).toContain('uint32_t → uint64_t');
});

test('an api.json that is not the pin’s is refused, and an update mends it', async () => {
  const path = join(cwd, 'registry/api.json');
  writeFileSync(path, readFileSync(path, 'utf8').replace('1.0.7', '1.0.6'));
  expect((await here('generate')).stderr).toContain('holds 1.0.6. Run vkts update 1.0.7.');
  expect((await here('update', '1.0.7')).stderr).toContain('there is no diff from the old pin');
  expect(snapshot()).toEqual(pinned);
});

describe('an update that is killed', () => {
  /** Sends the process a signal just before it calls an `fs` function on a path that ends so. */
  function killedUpdate(signal: string, call: string, ending: string) {
    const hook = join(scratchFolder(), 'hook.mjs');
    writeFileSync(
      hook,
      `import fs from 'node:fs';
      import { syncBuiltinESMExports } from 'node:module';
      const real = fs.${call};
      fs.${call} = (path, ...rest) => {
        if (String(path).endsWith('${ending}')) process.kill(process.pid, '${signal}');
        return real(path, ...rest);
      };
      syncBuiltinESMExports();`,
    );
    const args = ['--import', pathToFileURL(hook).href, CLI, 'update', '1.0.8'];
    return run(process.execPath, args, { cwd });
  }
  const withoutLitter = (files: Record<string, string>) =>
    Object.fromEntries(
      Object.entries(files).filter(([path]) => !/\.vkts-(new|lock|staging)$/.test(path)),
    );

  test('while it writes leaves the old pin and the old output', async () => {
    const { signal } = await killedUpdate('SIGKILL', 'writeFileSync', 'pin.json.vkts-new');
    expect(signal).toBe('SIGKILL');
    expect(withoutLitter(snapshot())).toEqual(pinned);
    expect((await here('generate')).status).toBe(0);
    expect(snapshot()).toEqual(pinned);
  });

  test.each(['api.json', 'pin.json'])(
    'just before it moves %s is finished by the next run',
    async (name) => {
      expect((await killedUpdate('SIGKILL', 'renameSync', `${name}.vkts-new`)).signal).toBe(
        'SIGKILL',
      );
      expect((await here('generate')).stdout).toMatch(/^Vulkan 1\.0\.8.*already up to date/s);
      expect(readPin().version).toBe('1.0.8');
      expect(withoutLitter(snapshot())).toEqual(snapshot());
    },
  );

  test('by Ctrl-C while it writes finishes first', async () => {
    expect((await killedUpdate('SIGINT', 'renameSync', 'api.json.vkts-new')).signal).toBe('SIGINT');
    expect(readPin().version).toBe('1.0.8');
    expect((await here('generate', '--check')).status).toBe(0);
  });
});
