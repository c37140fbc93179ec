import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { diff, generate, InputError, loadRegistry } from 'vkts/generator';
import type { Change, Diff, DiffOptions, GenerateOptions, GenerateResult } from 'vkts/generator';
import type { LoadedRegistry, LoadOptions, RegistrySource } from 'vkts/generator';
import { NEXT_WIDGETS, WIDGETS, writeRegistry } from './support/widgets.js';

const project = resolve('scratch/generator');
const steps: string[] = [];
const loading: LoadOptions = {
  project,
  timeoutMs: 5000,
  onProgress: (step: string, _done?: number, _total?: number) => void steps.push(step),
};

// Loading
const path = writeRegistry(`${project}/old`, WIDGETS);
const old: LoadedRegistry = await loadRegistry(path, loading);
assert.deepEqual([old.registry.version, old.path], ['1.1.7', path]);
assert.ok(old.warnings.every((warning) => warning.length > 0));
assert.equal(old.sha256?.['vk.xml'], createHash('sha256').update(WIDGETS).digest('hex'));
assert.equal(old.sha256?.['video.xml'], undefined);
assert.ok((await loadRegistry()).registry.commands.some(({ name }) => name === 'vkCmdDraw'));
await assert.rejects(
  loadRegistry('missing/vk.xml'),
  (error) => error instanceof InputError && error.name === 'InputError',
);

// Generating
const options: GenerateOptions = {
  ...loading,
  registry: old,
  out: 'out',
  package: 'widgets',
  only: ['vkCreateWidget'],
  api: 'vulkan',
  abi: 'ilp32',
  format: false,
};
const result: GenerateResult = await generate(options);
const { structs, enumerants, commands, files, bytes } = result.counts;
assert.deepEqual([result.out, result.version], [resolve(project, 'out'), '1.1.7']);
assert.ok([structs, enumerants, commands, files, bytes].every((count) => count > 0));
assert.ok(result.changed.includes('index.ts') && result.changed.includes('package.json'));
assert.deepEqual(result.removed, []);
assert.ok(result.warnings.every((warning) => warning.length > 0));
assert.ok(steps.length > 0);

const check = await generate({ ...options, package: undefined, check: true });
assert.ok(check.removed.includes('package.json') && existsSync(`${result.out}/package.json`));

// Comparing
const next: RegistrySource = writeRegistry(`${project}/next`, NEXT_WIDGETS);
const all: Diff = await diff(old, next);
assert.deepEqual([all.from, all.to], ['1.1.7', '1.1.8']);
assert.ok(all.warnings.every((warning) => warning.length > 0));

function changeOf(name: string, verb: Change['change']): Change {
  const found = all.changes.find((change) => change.name === name && change.change === verb);
  assert.ok(found, `${name} is not ${verb}`);
  return found;
}

const grown = changeOf('VkWidgetSize', 'changed');
assert.deepEqual([grown.kind, grown.breaking, grown.partOf], ['union', true, undefined]);
assert.ok(grown.details.length > 0 && grown.layout);
const { before, after } = grown.layout;
assert.deepEqual([before.size, after.size, after.align], [8, 16, 4]);
const { name, type, offset, bits } = after.members[1];
assert.deepEqual(
  [name, type, offset, bits?.shift, bits?.width],
  ['sides', 'uint32_t[4]', 0, undefined, undefined],
);
const renamed = changeOf('VkWidgetFacts', 'renamed');
assert.deepEqual([renamed.oldName, renamed.breaking], ['VkWidgetProperties', false]);
const moved = changeOf('VK_WIDGET_POLISHED_BIT_EXT', 'changed');
assert.deepEqual([moved.provider, moved.provisional], ['VK_EXT_widget_polish', true]);

const narrow: DiffOptions = { ...loading, only: ['VkWidgetSize'], api: 'vulkansc', abi: 'i386' };
const { scope, changes } = await diff(path, next, narrow);
assert.deepEqual(
  [scope.only, scope.api, scope.abi, scope.numberedRules],
  [['VkWidgetSize'], 'vulkansc', 'i386', false],
);
assert.ok(!changes.some((change) => change.name === 'VkWidgetFacts'));
assert.equal((await diff(path, undefined, { project: 'stored/widgets' })).to, '1.1.7');
