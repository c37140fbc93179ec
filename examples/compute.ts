// Counts the Collatz steps of 65,536 numbers in a compute shader.

import * as Vk from 'vkts';
import { openDevice } from './support/device.ts';
import { openInstance } from './support/instance.ts';
import { createSet, loadShader } from './support/pipelines.ts';
import { createBuffer, makeVisibleToHost } from './support/resources.ts';

const [COUNT, GROUP_SIZE] = [65_536, 64];

const vulkan = openInstance();
const gpu = openDevice(vulkan, {});
const { vkd, device, own } = gpu;

const numbers = Uint32Array.from({ length: COUNT }, (_, index) => index + 1);
const { buffer, bytes } = createBuffer(gpu, numbers, Vk.VK_BUFFER_USAGE_STORAGE_BUFFER_BIT);
const { sets, pSetLayouts } = createSet(gpu, Vk.VK_SHADER_STAGE_COMPUTE_BIT, {
  descriptorType: Vk.VK_DESCRIPTOR_TYPE_STORAGE_BUFFER,
  pBufferInfo: [{ buffer, range: Vk.VK_WHOLE_SIZE }],
});

const layout = own(
  vkd.vkCreatePipelineLayout(device, { pSetLayouts }),
  vkd.vkDestroyPipelineLayout,
);
const stage = loadShader(gpu, Vk.VK_SHADER_STAGE_COMPUTE_BIT, 'collatz.comp');
const { pPipelines } = vkd.vkCreateComputePipelines(device, Vk.VK_NULL_HANDLE, [{ layout, stage }]);
const pipeline = own(pPipelines[0]!, vkd.vkDestroyPipeline);

gpu.run((commands) => {
  vkd.vkCmdBindPipeline(commands, Vk.VK_PIPELINE_BIND_POINT_COMPUTE, pipeline);
  vkd.vkCmdBindDescriptorSets(commands, Vk.VK_PIPELINE_BIND_POINT_COMPUTE, layout, 0, sets, []);
  vkd.vkCmdDispatch(commands, COUNT / GROUP_SIZE, 1, 1);
  makeVisibleToHost(gpu, commands);
});

// This array is the buffer's own memory: nothing is copied back.
const steps = new Uint32Array(bytes.buffer, bytes.byteOffset, COUNT);
const most = steps.reduce((a, b) => Math.max(a, b));
console.log(`1 to 10 take ${steps.subarray(0, 10).join(', ')} steps`);
console.log(`${steps.indexOf(most) + 1} takes the most: ${most}`);
console.log(`all take ${steps.reduce((a, b) => a + b)}`);

gpu.close();
vulkan.close();
