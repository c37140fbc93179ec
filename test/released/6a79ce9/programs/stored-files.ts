import assert from 'node:assert/strict';
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { diff, loadRegistry } from 'vkts/generator';
import { readSurfaceReport } from 'vkts/surface';
import { vkts } from './support/vkts.js';

const read = (path: string) => readFileSync(path, 'utf8');

/** Every value of `stored` is in `opened`, in its place. An object may have gained members. */
function assertHolds(opened: unknown, stored: unknown, path: string): void {
  if (typeof stored !== 'object' || stored === null) return assert.equal(opened, stored, path);
  assert.ok(typeof opened === 'object' && opened !== null, path);
  if (Array.isArray(stored)) assert.equal(Reflect.get(opened, 'length'), stored.length, path);
  for (const [key, value] of Object.entries(stored)) {
    assertHolds(Reflect.get(opened, key), value, `${path}.${key}`);
  }
}

// api.json
const API = 'stored/widgets/registry/api.json';
const { format, formatVersion, ...registry } = JSON.parse(read(API));
assert.deepEqual([format, formatVersion], ['vkts-api', 1]);
assertHolds((await loadRegistry(API)).registry, registry, 'api.json');
for (const api of ['vulkan', 'vulkansc'] as const) {
  assert.deepEqual((await diff(API, 'stored/widgets/vk.xml', { api })).changes, []);
}

// A pin with every option regenerates, and is left as it was.
const cwd = 'scratch/pinned';
cpSync('stored/widgets/registry', `${cwd}/registry`, { recursive: true });
await vkts('generate', { cwd });
for (const name of ['api.json', 'pin.json']) {
  assert.equal(read(`${cwd}/registry/${name}`), read(`stored/widgets/registry/${name}`));
}
const manifest = JSON.parse(read(`${cwd}/bindings/package.json`));
assert.deepEqual([manifest.name, manifest.version], ['widgets', '1.1.7']);
const widgets = await import(pathToFileURL(`${cwd}/bindings/${manifest.exports['.']}`).href);
assertHolds(widgets.registryInfo, { version: '1.1.7', api: 'vulkansc', abi: 'i386' }, 'info');
assert.deepEqual(
  [widgets.VkWidgetCreateInfo.size, widgets.VkWidgetProperties.size, widgets.VkWidgetLabel.align],
  [44, 16, 4],
);
await vkts('generate --check --no-format', { cwd });

// An update keeps all that the pin said.
await vkts('update pinned', { cwd });
const { sha256, options } = JSON.parse(read('stored/widgets/registry/pin.json'));
assertHolds(JSON.parse(read(`${cwd}/registry/pin.json`)), { sha256, options }, 'pin.json');

// A pin with fingerprints of rules. The small api.json stands in for that of its release.
const other = 'scratch/fingerprints';
mkdirSync(`${other}/registry`, { recursive: true });
cpSync('stored/surface-pin.json', `${other}/registry/pin.json`);
writeFileSync(`${other}/registry/api.json`, read(API).replace('"1.1.7"', '"1.4.359"'));
await vkts('generate --only VkWidgetSize', { cwd: other });
assert.ok(existsSync(`${other}/src/vk/index.ts`));

// Surface profiles
const profile = readSurfaceReport(readFileSync('stored/profile.json'));
assertHolds(
  profile,
  { surfaces: [{ surface: JSON.parse(read('stored/profile.json')) }], warnings: [] },
  'profile.json',
);
const [{ device, surface }] = JSON.parse(read('stored/report.json')).surfaces;
const report = JSON.parse(await vkts('check stored/report.json --json'));
assertHolds(report, { surfaces: [{ device, surface }] }, 'report.json');
