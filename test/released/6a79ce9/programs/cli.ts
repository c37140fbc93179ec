import assert from 'node:assert/strict';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { resolve } from 'node:path';
import { vkts } from './support/vkts.js';
import { NEXT_WIDGETS, WIDGETS, writeRegistry } from './support/widgets.js';

const cwd = 'scratch/cli';
mkdirSync(cwd, { recursive: true });
writeRegistry(`${cwd}/old`, WIDGETS);
writeRegistry(`${cwd}/next`, NEXT_WIDGETS);
const read = (path: string) => readFileSync(`${cwd}/${path}`, 'utf8');

async function generate(): Promise<void> {
  const line =
    'generate --registry old/vk.xml --out out --package widgets --only vkCreateWidget,VkWidgetProperties --api vulkansc --abi ilp32 --no-format';
  await vkts(line, { cwd });
  assert.equal(JSON.parse(read('out/package.json')).name, 'widgets');
  await vkts(`${line} --check`, { cwd });
  await vkts('generate --registry old --out stale --check --no-format', { cwd, exits: [1] });
  assert.ok(!existsSync(`${cwd}/stale/index.ts`));
  await vkts('generate --registry missing.xml', { cwd, exits: [2] });
}

async function diff(): Promise<void> {
  const json = await vkts(
    'diff old next --only VkWidgetSize --api vulkan --abi i386 --format json --fail-on breaking',
    { cwd, exits: [1] },
  );
  const { from, to, changes } = JSON.parse(json);
  assert.deepEqual([from, to], ['1.1.7', '1.1.8']);
  assert.ok(changes.some(({ name }: { name: string }) => name === 'VkWidgetSize'));
  assert.match(await vkts('diff old next --format markdown', { cwd }), /VkWidgetSize/);
  await vkts('diff old old --format text --fail-on any', { cwd });
}

async function update(): Promise<void> {
  const server = createServer(({ url }, response) => {
    const isXml = url === '/main/registry/vk.xml' || url === '/v1.1.8/registry/vk.xml';
    response.writeHead(isXml ? 200 : 404).end(isXml ? NEXT_WIDGETS : '');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const env = {
    VKTS_REGISTRY_URL: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    VKTS_CACHE_DIR: resolve(cwd, 'cache'),
    VULKAN_SDK: resolve(cwd, 'old'),
  };
  const project = { cwd: `${cwd}/project`, env };
  mkdirSync(project.cwd);
  await vkts(
    'update system --out vk --package mine --only vkCreateWidget --api vulkansc --abi i386 --no-format',
    project,
  );
  assert.equal(JSON.parse(read('project/registry/pin.json')).version, '1.1.7');
  assert.equal(JSON.parse(await vkts('diff pinned 1.1.8 --format json', project)).to, '1.1.8');
  await vkts('update latest', project);
  const { name, version } = JSON.parse(read('project/vk/package.json'));
  assert.deepEqual([name, version], ['mine', '1.1.8']);
  server.close();
}

async function verify(): Promise<void> {
  const { passed, failed, checks } = JSON.parse(await vkts('verify --profile wayland --json'));
  assert.deepEqual([passed, failed], [checks.length, 0]);
  assert.deepEqual([checks[0].profile, checks[0].ok], ['wayland', true]);
  await vkts('verify --package node_modules/my-vulkan --profile stored/profile.json');
}

async function check(): Promise<void> {
  const input = JSON.stringify({ capabilities: { minImageCount: 3, maxImageCount: 2 } });
  const { surfaces } = JSON.parse(await vkts('check - --json', { input, exits: [1] }));
  const [{ device, surface, issues, swapchain }] = surfaces;
  assert.deepEqual([device, surface.capabilities.minImageCount, swapchain.ok], [null, 3, false]);
  const ids = issues.map(({ id }: { id: string }) => id);
  assert.ok(ids.includes('GUARANTEE-VkSurfaceCapabilitiesKHR-maxImageCount'));
  assert.match(await vkts('check stored/profile.json'), /FIFO/);
}

async function show(): Promise<void> {
  const line = 'show VkWidgetCreateInfo --registry old --api vulkansc --abi ilp32';
  assert.match(await vkts(line, { cwd }), /\breserved\b/);
  assert.match(await vkts('show 1000001000'), /VK_STRUCTURE_TYPE_SWAPCHAIN_CREATE_INFO_KHR/);
  assert.match(await vkts('show VUID-VkBufferCreateInfo-sharingMode-parameter'), /sharingMode/);
}

for (const command of [generate, diff, update, verify, check, show]) await command();
