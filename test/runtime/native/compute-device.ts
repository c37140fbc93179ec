import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import * as vk from 'vkts';
import { loadVulkan } from 'vkts/commands';
import { nativeDriver } from 'vkts/native';
import { withValidation } from 'vkts/validate';
import { KHRONOS_LAYER } from '../../support/lavapipe.js';
import { run, scratchFolder } from '../../support/run.js';

export const COMPUTE = vk.VK_SHADER_STAGE_COMPUTE_BIT;
export const BIND_POINT = vk.VK_PIPELINE_BIND_POINT_COMPUTE;

export async function compile(stage: string, source: string): Promise<Uint8Array> {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, `main.${stage}`), `#version 460\n${source}`);
  const { status, stdout } = await run(
    'glslangValidator',
    ['-V', '--target-env', 'vulkan1.2', '-o', 'out', `main.${stage}`],
    {
      cwd,
    },
  );
  expect(status, stdout).toBe(0);
  return readFileSync(join(cwd, 'out'));
}

/** A device under `withValidation`. The test fails if either layer has anything to say. */
export async function openDevice({ khronos = true } = {}) {
  const messages: string[] = [];
  const driver = withValidation(await nativeDriver(), {
    onIssue: ({ message }) => messages.push(message),
  });
  const global = loadVulkan(driver);
  const instance = global.vkCreateInstance({
    pApplicationInfo: { apiVersion: vk.VK_API_VERSION_1_4 },
    ppEnabledLayerNames: khronos ? [KHRONOS_LAYER] : [],
    ppEnabledExtensionNames: ['VK_EXT_debug_utils'],
  });
  const vki = global.forInstance(instance);
  vki.vkCreateDebugUtilsMessengerEXT(instance, {
    messageSeverity: vk.VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT,
    messageType: vk.VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT,
    pfnUserCallback: (_severity, _type, data) => (messages.push(data?.pMessage ?? ''), false),
  });
  const gpu = vki.vkEnumeratePhysicalDevices(instance)[0]!;
  const device = vki.vkCreateDevice(gpu, {
    pQueueCreateInfos: [{ pQueuePriorities: [1] }],
    ppEnabledExtensionNames: [
      'VK_EXT_shader_object',
      'VK_EXT_external_memory_host',
      'VK_KHR_acceleration_structure',
      'VK_KHR_deferred_host_operations',
      'VK_KHR_ray_query',
      'VK_KHR_pipeline_library',
      'VK_EXT_graphics_pipeline_library',
    ],
    pNext: [
      {
        sType: vk.VkPhysicalDeviceVulkan12Features.sType,
        imagelessFramebuffer: true,
        bufferDeviceAddress: true,
      },
      {
        sType: vk.VkPhysicalDeviceVulkan13Features.sType,
        inlineUniformBlock: true,
        dynamicRendering: true,
        subgroupSizeControl: true,
      },
      { sType: vk.VkPhysicalDeviceVulkan14Features.sType, pushDescriptor: true },
      { sType: vk.VkPhysicalDeviceShaderObjectFeaturesEXT.sType, shaderObject: true },
      { sType: vk.VkPhysicalDeviceRayQueryFeaturesKHR.sType, rayQuery: true },
      {
        sType: vk.VkPhysicalDeviceGraphicsPipelineLibraryFeaturesEXT.sType,
        graphicsPipelineLibrary: true,
      },
      {
        sType: vk.VkPhysicalDeviceAccelerationStructureFeaturesKHR.sType,
        accelerationStructure: true,
      },
    ],
  });
  const vkd = vki.forDevice(device);
  onTestFinished(() => expect(messages).toEqual([]));

  function createBuffer(
    usage: number,
    pNext: vk.VkMemoryAllocateInfoInit['pNext'] = [],
    size = 4096,
  ) {
    const isImported = pNext.some(
      ({ sType }) => sType === vk.VkImportMemoryHostPointerInfoEXT.sType,
    );
    const handleTypes = isImported ? vk.VK_EXTERNAL_MEMORY_HANDLE_TYPE_HOST_ALLOCATION_BIT_EXT : 0;
    const external = { sType: vk.VkExternalMemoryBufferCreateInfo.sType, handleTypes };
    const buffer = vkd.vkCreateBuffer(device, { size, usage, pNext: [external] });
    const memory = vkd.vkAllocateMemory(device, { allocationSize: size, pNext });
    vkd.vkBindBufferMemory(device, buffer, memory, 0);
    const bytes = vkd.vkMapMemory(device, memory, 0, size);
    return { buffer, bytes, words: new Uint32Array(bytes.buffer, bytes.byteOffset, 4) };
  }

  function allocateSet(pBindings: vk.VkDescriptorSetLayoutBindingInit[]) {
    const setLayout = vkd.vkCreateDescriptorSetLayout(device, { pBindings });
    const descriptorPool = vkd.vkCreateDescriptorPool(device, {
      maxSets: 1,
      pPoolSizes: pBindings.map(({ descriptorType }) => ({
        type: descriptorType,
        descriptorCount: 16,
      })),
      pNext: [
        {
          sType: vk.VkDescriptorPoolInlineUniformBlockCreateInfo.sType,
          maxInlineUniformBlockBindings: 1,
        },
      ],
    });
    const [set] = vkd.vkAllocateDescriptorSets(device, {
      descriptorPool,
      pSetLayouts: [setLayout],
    });
    return { setLayout, set: set! };
  }

  function submit(
    record: (commands: bigint) => void,
    beginInfo: vk.VkCommandBufferBeginInfoInit = {},
  ) {
    const commandPool = vkd.vkCreateCommandPool(device, {});
    const [commands = 0n] = vkd.vkAllocateCommandBuffers(device, {
      commandPool,
      commandBufferCount: 1,
    });
    vkd.vkBeginCommandBuffer(commands, beginInfo);
    record(commands);
    vkd.vkEndCommandBuffer(commands);
    vkd.vkQueueSubmit(vkd.vkGetDeviceQueue(device, 0, 0), [{ pCommandBuffers: [commands] }]);
    vkd.vkDeviceWaitIdle(device);
  }

  async function createPipeline(setLayout: bigint, source: string) {
    const layout = vkd.vkCreatePipelineLayout(device, { pSetLayouts: [setLayout] });
    const module = vkd.vkCreateShaderModule(device, { pCode: await compile('comp', source) });
    const { pPipelines } = vkd.vkCreateComputePipelines(device, 0n, [
      { layout, stage: { stage: COMPUTE, module, pName: 'main' } },
    ]);
    const dispatch = (bind: (commands: bigint) => void) =>
      submit((commands) => {
        vkd.vkCmdBindPipeline(commands, BIND_POINT, pPipelines[0]!);
        bind(commands);
        vkd.vkCmdDispatch(commands, 1, 1, 1);
      });
    return { layout, dispatch };
  }
  return { driver, vki, gpu, vkd, device, createBuffer, allocateSet, createPipeline, submit };
}
