import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { loadRegistry } from '../../generator/index.js';
import { bindingsOf, layoutOf } from '../support/bindings.js';
import { compileC } from '../support/c-program.js';
import { needs, program, SYSTEM_REGISTRY, systemRegistry } from '../support/needs.js';
import { ROOT, run } from '../support/run.js';
import { holdsSample, sampler } from '../support/samples.js';
import { cStatements } from './c-statements.js';

// gcc and the system's Vulkan headers against codecs generated from the vk.xml beside them.

const isReady = needs(program('gcc'), systemRegistry);
const BASE = 0x1234_0000_0000n;
const INCLUDE = '/usr/include';

let layout;
let vk;
let headers: string[];

beforeAll(async () => {
  if (!isReady) return;
  layout = layoutOf(await loadRegistry(SYSTEM_REGISTRY));
  vk = bindingsOf(layout);
  headers = ['vk_video', 'vulkan'].flatMap((folder) =>
    readdirSync(join(INCLUDE, folder))
      .filter((name) => /^vulkan_.*\.h$/.test(name))
      .map((name) => `${folder}/${name}`),
  );
});

/** C must fill memory with the bytes of `encode`, and find its own values in those bytes. */
async function expectAgreement(cases: { type: string; value: object; c: string }[]) {
  const source = [
    '#include "c-harness.h"',
    ...headers.filter((path) => path.startsWith('vulkan/')).map((path) => `#include <${path}>`),
    ...cases.map(({ type, c }, index) => `CASE(case${index}_${type}, ${type}) {\n${c}\n}`),
    `static void (*const cases[])(void) = {${cases.map(({ type }, i) => `case${i}_${type}`).join()}};`,
    `int main(void) { return run_cases(cases, ${cases.length}); }`,
  ].join('\n');
  const binary = await compileC(source, ['-w', '-I', join(ROOT, 'test/generated')]);

  const encoded = cases.map(({ type, value }) => vk.encode(vk[type], value, { base: BASE }));
  const input = Buffer.concat(
    encoded.flatMap((bytes) => [new Uint8Array(Uint32Array.of(bytes.length).buffer), bytes]),
  );
  const { status, stdout, stderr } = await run(binary, [], { input });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });

  const filled = stdout.trimEnd().split('\n');
  expect(filled).toHaveLength(cases.length);
  return cases.map(({ type }, index) => {
    expect(Buffer.from(encoded[index]).toString('hex'), type).toBe(filled[index]);
    return vk.decode(vk[type], Buffer.from(filled[index]!, 'hex'), { base: BASE });
  });
}

it('agrees with C on the bytes of every struct and union in the headers', async () => {
  const names = headers.flatMap((path) => {
    const text = readFileSync(join(INCLUDE, path), 'utf8');
    return [...text.matchAll(/^typedef (?:struct|union) (\w+) ?\n?\{/gm)].map(([, name]) => name!);
  });
  expect(names.length).toBeGreaterThan(850);
  const byName = (a: string, b: string) => a.localeCompare(b);
  expect([...layout.structs.keys()].sort(byName)).toEqual(names.toSorted(byName));

  const sample = sampler(layout, 1);
  const cases = names.map((type) => {
    const value = sample(type);
    return { type, value, c: cStatements(layout, type, value).join('\n') };
  });
  const decoded = await expectAgreement(cases);
  expect(names.filter((_, index) => !holdsSample(decoded[index], cases[index]!.value))).toEqual([]);
});

it('agrees with C that owes nothing to the layout model', async () => {
  const cases = [
    {
      type: 'VkDeviceCreateInfo',
      value: {
        pNext: [
          { sType: 1000059000, features: { wideLines: true } },
          { sType: 51, timelineSemaphore: true },
        ],
        pQueueCreateInfos: [{ pQueuePriorities: [1] }, { pQueuePriorities: [0.5, 0.25] }],
        ppEnabledExtensionNames: ['a', 'é'],
      },
      c: `IS(s->sType, VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO);
        AT(s->pNext, VkPhysicalDeviceFeatures2, 1);
        VkPhysicalDeviceFeatures2 *first = (void *)s->pNext;
        IS(first->sType, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2);
        IS(first->features.wideLines, VK_TRUE);
        AT(first->pNext, VkPhysicalDeviceVulkan12Features, 1);
        VkPhysicalDeviceVulkan12Features *second = first->pNext;
        IS(second->sType, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_FEATURES);
        IS(second->timelineSemaphore, VK_TRUE);
        IS(s->queueCreateInfoCount, 2);
        AT(s->pQueueCreateInfos, VkDeviceQueueCreateInfo, 2);
        for (int i = 0; i < 2; i++) {
          VkDeviceQueueCreateInfo *queue = (void *)&s->pQueueCreateInfos[i];
          IS(queue->sType, VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO);
          IS(queue->queueCount, i + 1);
          AT(queue->pQueuePriorities, float, i + 1);
          for (int j = 0; j <= i; j++) { IS(((float *)queue->pQueuePriorities)[j], 1.0f / (1 << (i + j))); }
        }
        IS(s->enabledExtensionCount, 2);
        AT(s->ppEnabledExtensionNames, char *, 2);
        char **names = (void *)s->ppEnabledExtensionNames;
        AT(names[0], char, 2); TEXT(names[0], "a");
        AT(names[1], char, 3); TEXT(names[1], "é");`,
    },
    {
      type: 'VkAccelerationStructureInstanceKHR',
      value: {
        transform: { matrix: [0, 1, 2].map((row) => [0, 1, 2, 3].map((i) => 10 * row + i)) },
        instanceCustomIndex: 0xabcdef,
        mask: 0x81,
        instanceShaderBindingTableRecordOffset: 0x123456,
        flags: 9,
        accelerationStructureReference: 0xfedcba9876543210n,
      },
      c: `for (int row = 0; row < 3; row++)
          for (int i = 0; i < 4; i++) { IS(s->transform.matrix[row][i], 10 * row + i); }
        IS(s->instanceCustomIndex, 0xabcdef); IS(s->mask, 0x81); IS(s->flags, 9);
        IS(s->instanceShaderBindingTableRecordOffset, 0x123456);
        IS(s->accelerationStructureReference, 0xfedcba9876543210);`,
    },
    {
      type: 'VkRenderPassBeginInfo',
      value: {
        pClearValues: [
          { color: { int32: [-1, 2, 3, 4] } },
          { depthStencil: { depth: 0.5, stencil: 7 } },
        ],
      },
      c: `IS(s->sType, VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO); IS(s->clearValueCount, 2);
        AT(s->pClearValues, VkClearValue, 2);
        VkClearValue *clear = (void *)s->pClearValues;
        for (int i = 0; i < 4; i++) { IS(clear[0].color.int32[i], i ? i + 1 : -1); }
        IS(clear[1].depthStencil.depth, 0.5f); IS(clear[1].depthStencil.stencil, 7);`,
    },
    {
      type: 'VkDescriptorGetInfoEXT',
      value: { type: 0, data: { pSampler: 0x1122334455667788n } },
      c: `IS(s->sType, VK_STRUCTURE_TYPE_DESCRIPTOR_GET_INFO_EXT);
        IS(s->type, VK_DESCRIPTOR_TYPE_SAMPLER);
        AT(s->data.pSampler, VkSampler, 1);
        IS(*(VkSampler *)s->data.pSampler, (VkSampler)0x1122334455667788);`,
    },
    {
      type: 'VkAccelerationStructureBuildGeometryInfoKHR',
      value: { ppGeometries: [{ geometryType: 1, geometry: { aabbs: { stride: 24n } } }] },
      c: `IS(s->sType, VK_STRUCTURE_TYPE_ACCELERATION_STRUCTURE_BUILD_GEOMETRY_INFO_KHR);
        IS(s->geometryCount, 1);
        AT(s->ppGeometries, void *, 1);
        VkAccelerationStructureGeometryKHR **list = (void *)s->ppGeometries;
        AT(list[0], VkAccelerationStructureGeometryKHR, 1);
        IS(list[0]->sType, VK_STRUCTURE_TYPE_ACCELERATION_STRUCTURE_GEOMETRY_KHR);
        IS(list[0]->geometryType, VK_GEOMETRY_TYPE_AABBS_KHR);
        IS(list[0]->geometry.aabbs.sType, VK_STRUCTURE_TYPE_ACCELERATION_STRUCTURE_GEOMETRY_AABBS_DATA_KHR);
        IS(list[0]->geometry.aabbs.stride, 24);`,
    },
  ];
  expect(await expectAgreement(cases)).toMatchObject(cases.map(({ value }) => value));
});
