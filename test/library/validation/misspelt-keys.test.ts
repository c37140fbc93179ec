import { expect, test } from 'vitest';
import { commandSet } from '../../../generated/command-set.js';
import type { Driver } from '../../../generated/commands.js';
import * as vk from '../../../generated/index.js';
import { validate, withValidation, type Issue } from '../../../library/validate.js';
import { copyingDriver } from '../../../runtime/call/mappings/copying-driver.js';
import { openMockLayer } from './support/mock-layer.js';

const keysIn = (issues: Issue[]) => issues.filter(({ id }) => id.startsWith('TYPE-'));
const pathsIn = (issues: Issue[]) => keysIn(issues).map(({ path }) => path);
const FLAG = { flag: 1 } as never;

test('a misspelt key is a warning, in the words of validate, before the errors that it causes', () => {
  const { vkd, device, issues } = openMockLayer();
  const info = { mipLevel: 1, usage: 0 };
  vkd.vkCreateImage(device, info);
  const [expected] = validate(vk.VkImageCreateInfo, info);
  expect(expected?.message).toContain('Did you mean mipLevels?');
  expect(issues.length).toBeGreaterThan(1);
  expect(issues[0]).toEqual({
    ...expected,
    id: 'TYPE-VkImageCreateInfo-mipLevel',
    severity: 'warning',
    path: 'vkCreateImage.pCreateInfo.mipLevel',
  });
});

test("it is found in a frame's command, in arrays, held structs, unions and chains", () => {
  const { vkd, issues } = openMockLayer();
  const { sType } = vk.VkDeviceGroupRenderPassBeginInfo;
  const info = {
    pNext: [{ sType, pNext: [{ sType, mask: 1 }] }],
    renderArea: { extent: { widht: 1 } },
    pClearValues: [{}, { depthStencil: { dept: 1 } }],
  };
  vkd.vkCmdBeginRenderPass(0x9999n, info as never, 0);
  expect(pathsIn(issues)).toEqual(
    ['pNext[0].pNext[0].mask', 'renderArea.extent.widht', 'pClearValues[1].depthStencil.dept'].map(
      (path) => `vkCmdBeginRenderPass.pRenderPassBegin.${path}`,
    ),
  );
});

test('it is found in the chain of an output, and once in an async command', async () => {
  const { vki, gpu, vkd, device, issues } = openMockLayer();
  vki.vkGetPhysicalDeviceFeatures2(gpu, { next: [] } as never);
  await vkd.async.vkWaitSemaphores(device, { value: [1n] } as never, 0n);
  expect(pathsIn(issues)).toEqual([
    'vkGetPhysicalDeviceFeatures2.pFeatures.next',
    'vkWaitSemaphores.pWaitInfo.value',
  ]);
});

test.each<[string, (layer: Driver) => Driver]>([
  ['a spread', (layer) => ({ ...layer })],
  ['Object.create', (layer) => Object.create(layer)],
  ['copied mappings', (layer) => copyingDriver(commandSet, layer)],
  ['another layer', (layer) => withValidation(layer)],
])('it is found through %s', (_, wrap) => {
  const { vkd, device, drain } = openMockLayer({ wrap });
  vkd.vkCreateFence(device, FLAG);
  expect(drain()).toEqual(['TYPE-VkFenceCreateInfo-flag']);
});

test('it can be ignored, and throws nothing without onIssue', () => {
  const { vkd, device, issues } = openMockLayer({ ignore: ['TYPE-VkFenceCreateInfo-flag'] });
  vkd.vkCreateFence(device, FLAG);
  expect(issues).toEqual([]);
  const strict = openMockLayer({ throws: true });
  expect(strict.vkd.vkCreateFence(strict.device, FLAG)).not.toBe(0n);
});

test('the search calls no getter', () => {
  const readsUnder = (throws: boolean) => {
    const { vkd, device } = openMockLayer({ throws });
    let reads = 0;
    vkd.vkCreateFence(device, {
      get pNext() {
        reads++;
        return [];
      },
    });
    return reads;
  };
  expect(readsUnder(false)).toBe(readsUnder(true));
});

test('what was decoded has no misspelt key', () => {
  const { vki, gpu, vkd, issues } = openMockLayer();
  const clear = vk.decode(vk.VkClearValue, vk.encode(vk.VkClearValue, {}));
  vkd.vkCmdBeginRenderPass(0x9999n, { pClearValues: [clear] }, 0);
  const pNext = [{ sType: vk.VkPhysicalDeviceVulkan12Features.sType }];
  vki.vkCreateDevice(gpu, { pNext: [vki.vkGetPhysicalDeviceFeatures2(gpu, { pNext })] });
  expect(Object.keys(clear)).toEqual(['color', 'depthStencil']);
  expect(keysIn(issues)).toEqual([]);
});

test('a chain that loops is left to the encoder', () => {
  const { vkd, device } = openMockLayer();
  const pNext: object[] = [];
  pNext.push({ sType: vk.VkExportFenceCreateInfo.sType, pNext });
  expect(() => vkd.vkCreateFence(device, { pNext } as never)).toThrow(/vkCreateFence.*pNext/);
});
