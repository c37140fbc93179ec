// Counts the Collatz steps of 65,536 numbers in a compute shader.

import * as Vk from 'vkts';
import { createMappedBuffer, loadShader, makeVisibleToHost } from './support/resources.ts';
import { openDevice, openInstance } from './support/setup.ts';

const COUNT = 65_536;
const GROUP_SIZE = 64;

const instance = await openInstance();
const context = openDevice(instance);
const { vkd, device, destroyOnClose } = context;

// The typed array is the buffer's own memory: nothing is copied in or out.
const { buffer, bytes } = createMappedBuffer(
  context,
  4 * COUNT,
  Vk.VK_BUFFER_USAGE_STORAGE_BUFFER_BIT,
);
const numbers = new Uint32Array(bytes.buffer, bytes.byteOffset, COUNT);
for (let index = 0; index < COUNT; index++) numbers[index] = index + 1;

const descriptorType = Vk.VK_DESCRIPTOR_TYPE_STORAGE_BUFFER;
const stage = Vk.VK_SHADER_STAGE_COMPUTE_BIT;
const pBindings = [{ binding: 0, descriptorType, descriptorCount: 1, stageFlags: stage }];
const pSetLayouts = [
  destroyOnClose(
    vkd.vkCreateDescriptorSetLayout(device, { pBindings }),
    vkd.vkDestroyDescriptorSetLayout,
  ),
];
const pPoolSizes = [{ type: descriptorType, descriptorCount: 1 }];
const descriptorPool = destroyOnClose(
  vkd.vkCreateDescriptorPool(device, { maxSets: 1, pPoolSizes }),
  vkd.vkDestroyDescriptorPool,
);
const sets = vkd.vkAllocateDescriptorSets(device, { descriptorPool, pSetLayouts });
const pBufferInfo = [{ buffer, range: Vk.VK_WHOLE_SIZE }];
vkd.vkUpdateDescriptorSets(device, [{ dstSet: sets[0]!, descriptorType, pBufferInfo }], []);

const layout = destroyOnClose(
  vkd.vkCreatePipelineLayout(device, { pSetLayouts }),
  vkd.vkDestroyPipelineLayout,
);
const { pPipelines } = vkd.vkCreateComputePipelines(device, Vk.VK_NULL_HANDLE, [
  { layout, stage: { stage, module: loadShader(context, 'collatz.comp'), pName: 'main' } },
]);
const pipeline = destroyOnClose(pPipelines[0]!, vkd.vkDestroyPipeline);

context.submit((commands) => {
  vkd.vkCmdBindPipeline(commands, Vk.VK_PIPELINE_BIND_POINT_COMPUTE, pipeline);
  vkd.vkCmdBindDescriptorSets(commands, Vk.VK_PIPELINE_BIND_POINT_COMPUTE, layout, 0, sets, []);
  vkd.vkCmdDispatch(commands, COUNT / GROUP_SIZE, 1, 1);
  makeVisibleToHost(context, commands);
});

const most = numbers.reduce((a, b) => Math.max(a, b));
console.log(`1 to 10 take ${numbers.subarray(0, 10).join(', ')} steps`);
console.log(`${numbers.indexOf(most) + 1} takes the most: ${most}`);
console.log(`all take ${numbers.reduce((a, b) => a + b)}`);

context.close();
instance.close();
