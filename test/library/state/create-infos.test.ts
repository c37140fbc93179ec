import { expect, test } from 'vitest';
import { loadVulkan } from '../../../generated/commands.js';
import * as vk from '../../../generated/index.js';
import type { LiveObjects } from '../../../library/state/live-objects.js';
import { Validator } from '../../../library/validation/engine/validator.js';
import { validationLayer } from '../../../library/validation/layer/layer.js';
import { combine, observe } from '../../../library/validation/rule.js';
import { mockDriver } from '../../runtime/call/mock-driver.js';

test('the layer gives each object its own create info, less the code', () => {
  const { driver, c } = mockDriver({
    vkCreateShaderModule: (...words) => (c.setU64(words.at(-1), 0, 0x10n), 0),
    vkCreateComputePipelines(...words) {
      [0x20n, 0x21n].forEach((handle, index) => c.setU64(words.at(-1), 8 * index, handle));
      return 0;
    },
  });
  let objects!: LiveObjects;
  const rules = combine(observe(['vkCreateShaderModule'], (_, call) => (objects = call.objects)));
  const vkd = loadVulkan(validationLayer(new Validator(rules), driver))
    .forInstance(1n)
    .forDevice(2n);

  const pCode = Uint32Array.of(0x07230203, 0x10000, 0);
  const module = vkd.vkCreateShaderModule(2n, { pCode });
  const pNext = [{ sType: vk.VkShaderModuleCreateInfo.sType, pCode }];
  const stage = vk.VK_SHADER_STAGE_COMPUTE_BIT;
  vkd.vkCreateComputePipelines(2n, 0n, [
    { layout: 3n, stage: { stage, pName: 'first', module } },
    { layout: 3n, stage: { stage, pName: 'second', pNext } },
  ]);

  expect(objects.get('VkShaderModule', 0x10n)?.createInfo).toMatchObject({
    codeSize: 12n,
    pCode: { length: 0 },
  });
  expect(
    [0x20n, 0x21n].map((handle) => objects.get('VkPipeline', handle)?.createInfo),
  ).toMatchObject([
    { stage: { pName: 'first', module } },
    { stage: { pName: 'second', pNext: [{ codeSize: 12n, pCode: { length: 0 } }] } },
  ]);
});
