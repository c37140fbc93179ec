import { Address } from './raw-call.js';

type Args = Record<string, unknown>;
export type InvalidCall = readonly [id: string, command: string, args: Args];

/** `home` and `abroad` hold objects of two devices, and `dead` those that were destroyed. */
export function invalidCalls(vk, { home, abroad, dead }): InvalidCall[] {
  const { device, commandBuffer, queue, physicalDevice } = home;
  const create = (command: string, output: string, pCreateInfo: Args | null): [string, Args] => [
    command,
    { device, pCreateInfo, [output]: 0n },
  ];
  const wrongChain = [{ sType: vk.VK_STRUCTURE_TYPE_MEMORY_BARRIER }];
  const twice = (sType: number) => [{ sType }, { sType }];
  const buffer = (more: Args) =>
    create('vkCreateBuffer', 'pBuffer', { size: 64, usage: 1, ...more });
  const image = (more: Args) => create('vkCreateImage', 'pImage', { ...imageInfo(vk), ...more });
  const sampler = (more: Args) => create('vkCreateSampler', 'pSampler', more);
  const semaphore = (more: Args) => create('vkCreateSemaphore', 'pSemaphore', more);
  const fence = (more: Args) => create('vkCreateFence', 'pFence', more);
  const range = { aspectMask: 1, levelCount: 1, layerCount: 1 };
  const view = (more: Args) =>
    create('vkCreateImageView', 'pView', {
      image: home.image,
      viewType: 1,
      format: imageInfo(vk).format,
      subresourceRange: range,
      ...more,
    });
  const submit = (info: Args): [string, Args] => [
    'vkQueueSubmit',
    { queue, submitCount: 1, pSubmits: [info] },
  ];
  const formatQuery = { physicalDevice, format: 37, type: 1, usage: 4, pImageFormatProperties: {} };
  const copy = {
    commandBuffer,
    srcBuffer: home.buffer,
    dstBuffer: home.buffer,
    regionCount: 1,
    pRegions: [{ dstOffset: 16, size: 4 }],
  };

  return [
    ['VUID-VkBufferCreateInfo-sType-sType', ...buffer({ sType: 0 })],
    ['VUID-VkImageCreateInfo-sType-sType', ...image({ sType: 0 })],
    ['VUID-VkFenceCreateInfo-sType-sType', ...fence({ sType: 0 })],
    ['VUID-VkSubmitInfo-sType-sType', ...submit({ sType: 0 })],
    [
      'VUID-VkMemoryRequirements2-sType-sType',
      'vkGetBufferMemoryRequirements2',
      { device, pInfo: { buffer: home.buffer }, pMemoryRequirements: { sType: 0 } },
    ],

    ['VUID-VkBufferCreateInfo-pNext-pNext', ...buffer({ pNext: wrongChain })],
    ['VUID-VkSamplerCreateInfo-pNext-pNext', ...sampler({ pNext: wrongChain })],
    [
      'VUID-VkCommandPoolCreateInfo-pNext-pNext',
      ...create('vkCreateCommandPool', 'pCommandPool', { pNext: wrongChain }),
    ],
    ['VUID-VkSemaphoreCreateInfo-pNext-pNext', ...semaphore({ pNext: wrongChain })],

    [
      'VUID-VkBufferCreateInfo-sType-unique',
      ...buffer({ pNext: twice(vk.VkExternalMemoryBufferCreateInfo.sType) }),
    ],
    [
      'VUID-VkFenceCreateInfo-sType-unique',
      ...fence({ pNext: twice(vk.VkExportFenceCreateInfo.sType) }),
    ],
    [
      'VUID-VkSemaphoreCreateInfo-sType-unique',
      ...semaphore({ pNext: twice(vk.VkSemaphoreTypeCreateInfo.sType) }),
    ],

    ['VUID-VkBufferCreateInfo-sharingMode-parameter', ...buffer({ sharingMode: 9 })],
    ['VUID-VkImageCreateInfo-tiling-parameter', ...image({ tiling: 9 })],
    ['VUID-VkImageCreateInfo-samples-parameter', ...image({ samples: 3 })],
    ['VUID-VkImageCreateInfo-flags-parameter', ...image({ flags: 1 << 30 })],
    ['VUID-VkSamplerCreateInfo-magFilter-parameter', ...sampler({ magFilter: 9 })],
    ['VUID-VkFenceCreateInfo-flags-parameter', ...fence({ flags: 2 })],
    ['VUID-VkComponentMapping-g-parameter', ...view({ components: { g: 99 } })],
    [
      'VUID-VkSemaphoreTypeCreateInfo-semaphoreType-parameter',
      ...semaphore({ pNext: [{ sType: vk.VkSemaphoreTypeCreateInfo.sType, semaphoreType: 9 }] }),
    ],
    ['VUID-VkImageViewCreateInfo-image-parameter', ...view({ image: dead.image })],
    [
      'VUID-VkSubmitInfo-pCommandBuffers-parameter',
      ...submit({ commandBufferCount: 1, pCommandBuffers: 0n }),
    ],
    ['VUID-vkCreateSampler-pCreateInfo-parameter', ...create('vkCreateSampler', 'pSampler', null)],
    [
      'VUID-vkCreateFence-pFence-parameter',
      'vkCreateFence',
      { device, pCreateInfo: {}, pFence: new Address(0n) },
    ],
    ['VUID-vkDestroyBuffer-buffer-parameter', 'vkDestroyBuffer', { device, buffer: dead.buffer }],
    ['VUID-vkGetFenceStatus-fence-parameter', 'vkGetFenceStatus', { device, fence: dead.fence }],
    ['VUID-vkSetEvent-event-parameter', 'vkSetEvent', { device, event: home.fence }],
    [
      'VUID-vkResetCommandPool-flags-parameter',
      'vkResetCommandPool',
      { device, commandPool: home.commandPool, flags: 1 << 20 },
    ],
    ['VUID-vkCmdCopyBuffer-pRegions-parameter', 'vkCmdCopyBuffer', { ...copy, pRegions: null }],
    [
      'VUID-vkCmdBindIndexBuffer-indexType-parameter',
      'vkCmdBindIndexBuffer',
      { commandBuffer, buffer: home.buffer, offset: 0n, indexType: 9 },
    ],

    ['VUID-VkImageCreateInfo-usage-requiredbitmask', ...image({ usage: 0 })],
    [
      'VUID-VkImageSubresourceRange-aspectMask-requiredbitmask',
      ...view({ subresourceRange: { ...range, aspectMask: 0 } }),
    ],
    [
      'VUID-vkCmdSetStencilReference-faceMask-requiredbitmask',
      'vkCmdSetStencilReference',
      { commandBuffer },
    ],
    [
      'VUID-vkGetPhysicalDeviceImageFormatProperties-usage-requiredbitmask',
      'vkGetPhysicalDeviceImageFormatProperties',
      { ...formatQuery, usage: 0 },
    ],

    ['VUID-VkSemaphoreCreateInfo-flags-zerobitmask', ...semaphore({ flags: 1 })],
    [
      'VUID-vkTrimCommandPool-flags-zerobitmask',
      'vkTrimCommandPool',
      { device, commandPool: home.commandPool, flags: 1 },
    ],
    [
      'VUID-VkBufferViewCreateInfo-flags-zerobitmask',
      ...create('vkCreateBufferView', 'pView', {
        flags: 1,
        buffer: home.buffer,
        format: 37,
        range: 4,
      }),
    ],

    ['VUID-vkResetFences-fenceCount-arraylength', 'vkResetFences', { device }],
    [
      'VUID-vkCmdCopyBuffer-regionCount-arraylength',
      'vkCmdCopyBuffer',
      { ...copy, regionCount: 0 },
    ],
    [
      'VUID-VkRenderPassCreateInfo-subpassCount-arraylength',
      ...create('vkCreateRenderPass', 'pRenderPass', {}),
    ],
    [
      'VUID-vkAllocateCommandBuffers-pAllocateInfo::commandBufferCount-arraylength',
      'vkAllocateCommandBuffers',
      { device, pAllocateInfo: { commandPool: home.commandPool }, pCommandBuffers: [0n] },
    ],

    ['VUID-vkGetFenceStatus-fence-parent', 'vkGetFenceStatus', { device, fence: abroad.fence }],
    ['VUID-vkDestroyBuffer-buffer-parent', 'vkDestroyBuffer', { device, buffer: abroad.buffer }],
    [
      'VUID-vkResetFences-pFences-parent',
      'vkResetFences',
      { device, fenceCount: 2, pFences: [home.fence, abroad.fence] },
    ],
    [
      'VUID-vkFreeCommandBuffers-pCommandBuffers-parent',
      'vkFreeCommandBuffers',
      {
        device,
        commandPool: home.otherPool,
        commandBufferCount: 1,
        pCommandBuffers: [commandBuffer],
      },
    ],

    ['VUID-vkCmdCopyBuffer-commonparent', 'vkCmdCopyBuffer', { ...copy, dstBuffer: abroad.buffer }],
    [
      'VUID-vkCmdFillBuffer-commonparent',
      'vkCmdFillBuffer',
      { commandBuffer, dstBuffer: abroad.buffer, size: 4 },
    ],
    ['VUID-vkQueueSubmit-commonparent', 'vkQueueSubmit', { queue, fence: abroad.fence }],
  ];
}

export function imageInfo(vk) {
  return {
    imageType: vk.VK_IMAGE_TYPE_2D,
    format: vk.VK_FORMAT_R8G8B8A8_UNORM,
    extent: { width: 4, height: 4, depth: 1 },
    mipLevels: 1,
    arrayLayers: 1,
    samples: vk.VK_SAMPLE_COUNT_1_BIT,
    usage: vk.VK_IMAGE_USAGE_SAMPLED_BIT,
  };
}
