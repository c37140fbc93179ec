import { expect, test } from 'vitest';
import * as vk from '../../../../generated/index.js';
import { TestProgram } from '../../../../library/conformance/faults/test-program.js';
import { SubresourceMap } from '../../../../library/state/subresource-map.js';
import { openMockLayer } from '../support/mock-layer.js';

const UNDEFINED = vk.VK_IMAGE_LAYOUT_UNDEFINED;
const GENERAL = vk.VK_IMAGE_LAYOUT_GENERAL;
const TRANSFER_DST = vk.VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL;
const BARRIER = 'VUID-VkImageMemoryBarrier-oldLayout-01197';
const COLOR = { aspectMask: vk.VK_IMAGE_ASPECT_COLOR_BIT, layerCount: 1 };
const subresourceRange = { ...COLOR, levelCount: 1 };

/** A device with two queue families. The mock's limits are all zero, so other rules are left out. */
function open() {
  const { vkd, device, issues } = openMockLayer({
    device: {
      pQueueCreateInfos: [0, 1].map((queueFamilyIndex) => ({
        queueFamilyIndex,
        pQueuePriorities: [1],
      })),
      pNext: [
        { sType: vk.VkPhysicalDeviceVulkan12Features.sType, timelineSemaphore: true },
        { sType: vk.VkPhysicalDeviceVulkan13Features.sType, dynamicRendering: true },
        { sType: vk.VkPhysicalDeviceVulkan14Features.sType, hostImageCopy: true },
      ],
    },
  });
  const queues = [0, 1].map((family) => vkd.vkGetDeviceQueue(device, family, 0));

  const image = (changes?: object) =>
    vkd.vkCreateImage(device, {
      imageType: vk.VK_IMAGE_TYPE_2D,
      format: vk.VK_FORMAT_R8G8B8A8_UNORM,
      extent: { width: 1, height: 1, depth: 1 },
      mipLevels: 1,
      arrayLayers: 1,
      samples: 1,
      usage: vk.VK_IMAGE_USAGE_TRANSFER_DST_BIT | vk.VK_IMAGE_USAGE_HOST_TRANSFER_BIT,
      ...changes,
    });

  function begin(family: number): bigint {
    const commandPool = vkd.vkCreateCommandPool(device, { queueFamilyIndex: family });
    const [cmd = 0n] = vkd.vkAllocateCommandBuffers(device, { commandPool, commandBufferCount: 1 });
    vkd.vkBeginCommandBuffer(cmd, {});
    return cmd;
  }

  /** Submits one barrier to the queue of a family. */
  function move(family: number, handle: bigint, [oldLayout, newLayout], more: any = {}) {
    const cmd = begin(family);
    const all = vk.VK_PIPELINE_STAGE_ALL_COMMANDS_BIT;
    const barrier = { image: handle, oldLayout, newLayout, subresourceRange, ...more.barrier };
    vkd.vkCmdPipelineBarrier(cmd, all, all, 0, [], [], [barrier]);
    vkd.vkEndCommandBuffer(cmd);
    vkd.vkQueueSubmit(queues[family]!, [{ pCommandBuffers: [cmd], ...more.batch }], 0n);
  }

  const found = () => issues.splice(0).filter(({ message }) => /transitioned|put it/.test(message));
  return { vkd, device, queues, image, begin, move, found, ids: () => found().map(({ id }) => id) };
}

test('a map agrees with a plain array, and joins what is equal', () => {
  const [map, cells] = [new SubresourceMap(24, 0, Object.is), Array<number>(24).fill(0)];
  for (let turn = 0; turn < 500; turn++) {
    const start = (turn * 7) % 24;
    const end = Math.min(24, start + 1 + ((turn * 5) % 11));
    map.set({ start, end }, turn % 3);
    cells.fill(turn % 3, start, end);
    const runs = map.runs();
    expect(runs.flatMap((run) => Array(run.end - run.start).fill(run.value))).toEqual(cells);
    expect(runs).toHaveLength(cells.filter((cell, at) => cell !== cells[at - 1]).length);
  }
});

test('a submit names the subresource, both layouts and both commands', () => {
  const { image, move, found } = open();
  const handle = image({ arrayLayers: 2 });
  const both = { barrier: { subresourceRange: { ...subresourceRange, layerCount: 2 } } };
  move(0, handle, [UNDEFINED, GENERAL], both);
  move(0, handle, [GENERAL, TRANSFER_DST]);
  move(0, handle, [TRANSFER_DST, GENERAL], both);
  const [issue, ...others] = found();
  expect([issue?.id, others]).toEqual([BARRIER, []]);
  expect(issue?.message).toMatch(
    /vkCmdPipelineBarrier.* expects \w+_DST_OPTIMAL, but by then mip level 0, layer 1 of .* is in \w+_GENERAL, where vkCmdPipelineBarrier.* put it/,
  );
});

test('a release and its acquire make one transition', () => {
  const { image, move, ids } = open();
  const [handle, barrier] = [image(), { srcQueueFamilyIndex: 0, dstQueueFamilyIndex: 1 }];
  move(0, handle, [UNDEFINED, TRANSFER_DST]);
  for (const family of [0, 1]) move(family, handle, [TRANSFER_DST, GENERAL], { barrier });
  expect(ids()).toEqual([]);
  move(1, handle, [TRANSFER_DST, GENERAL]);
  expect(ids()).toEqual([BARRIER]);
});

test('nothing is known of an alias, or of what an external queue family has had', () => {
  const { image, move, ids } = open();
  move(0, image({ flags: vk.VK_IMAGE_CREATE_ALIAS_BIT }), [TRANSFER_DST, GENERAL]);
  const [handle, barrier] = [image(), { dstQueueFamilyIndex: vk.VK_QUEUE_FAMILY_EXTERNAL }];
  move(0, handle, [UNDEFINED, GENERAL], { barrier });
  move(0, handle, [TRANSFER_DST, GENERAL]);
  expect(ids()).toEqual([]);
});

test('a command buffer that other code recorded may have moved any image', () => {
  const { vkd, queues, image, move, ids } = open();
  const earlier = image();
  vkd.vkQueueSubmit(queues[0]!, [{ pCommandBuffers: [0xabcdefn] }], 0n);
  move(0, earlier, [TRANSFER_DST, GENERAL]);
  expect(ids()).toEqual([]);
  move(0, image(), [TRANSFER_DST, GENERAL]);
  expect(ids()).toEqual([BARRIER]);
});

test('work that waits for a later submit is not judged by the order of submission', () => {
  const { vkd, device, image, move, ids } = open();
  const type = { sType: vk.VkSemaphoreTypeCreateInfo.sType, semaphoreType: 1 };
  const [handle, semaphores] = [image(), [vkd.vkCreateSemaphore(device, { pNext: [type] } as any)]];
  const { sType } = vk.VkTimelineSemaphoreSubmitInfo;
  const waiting = {
    pNext: [{ sType, pWaitSemaphoreValues: [1n] }],
    pWaitSemaphores: semaphores,
    pWaitDstStageMask: [vk.VK_PIPELINE_STAGE_ALL_COMMANDS_BIT],
  };
  const signalling = {
    pNext: [{ sType, pSignalSemaphoreValues: [1n] }],
    pSignalSemaphores: semaphores,
  };
  move(0, handle, [TRANSFER_DST, GENERAL], { batch: waiting });
  move(1, handle, [UNDEFINED, TRANSFER_DST], { batch: signalling });
  move(0, handle, [GENERAL, TRANSFER_DST]);
  expect(ids()).toEqual([]);
  move(0, handle, [GENERAL, TRANSFER_DST]);
  expect(ids()).toEqual([BARRIER]);
});

test('the host transitions and copies an image in the layout that it is in', () => {
  const { vkd, device, image, ids } = open();
  const [srcImage, dstImage] = [image(), image()];
  const extent = { width: 1, height: 1, depth: 1 };
  const pRegions = [{ pHostPointer: 0x1000n, imageSubresource: COLOR, imageExtent: extent }];
  const [from, to] = [
    { srcImage, srcImageLayout: GENERAL },
    { dstImage, dstImageLayout: GENERAL },
  ];
  const transition = (handle: bigint, oldLayout: vk.VkImageLayout) =>
    vkd.vkTransitionImageLayout(device, [
      { image: handle, oldLayout, newLayout: GENERAL, subresourceRange },
    ]);
  const copy = () => {
    vkd.vkCopyMemoryToImage(device, { ...to, pRegions });
    vkd.vkCopyImageToMemory(device, { ...from, pRegions });
    const region = { srcSubresource: COLOR, dstSubresource: COLOR, extent };
    vkd.vkCopyImageToImage(device, { ...from, ...to, pRegions: [region] });
  };

  copy();
  expect(ids()).toEqual([
    'VUID-VkCopyMemoryToImageInfo-dstImageLayout-09059',
    'VUID-VkCopyImageToMemoryInfo-srcImageLayout-09064',
    'VUID-VkCopyImageToImageInfo-srcImageLayout-09070',
    'VUID-VkCopyImageToImageInfo-dstImageLayout-09071',
  ]);
  for (const handle of [srcImage, dstImage]) transition(handle, UNDEFINED);
  copy();
  expect(ids()).toEqual([]);
  transition(srcImage, TRANSFER_DST);
  expect(ids()).toEqual(['VUID-VkHostImageLayoutTransitionInfo-oldLayout-09229']);
});

test('equal layouts count without synchronization2', () => {
  const { image, move, ids } = open();
  move(0, image(), [GENERAL, GENERAL]);
  expect(ids()).toEqual([BARRIER]);
});

test('what an attachment is resolved to must be in its layout', () => {
  const { vkd, device, queues, image, begin, ids } = open();
  const attachment = (format: vk.VkFormat, aspectMask: number) => {
    const view = () =>
      vkd.vkCreateImageView(device, {
        image: image({ format }),
        viewType: vk.VK_IMAGE_VIEW_TYPE_2D,
        format,
        subresourceRange: { ...subresourceRange, aspectMask },
      });
    const resolveMode = vk.VK_RESOLVE_MODE_SAMPLE_ZERO_BIT;
    return {
      imageView: view(),
      resolveMode,
      resolveImageView: view(),
      resolveImageLayout: GENERAL,
    };
  };
  const both = attachment(vk.VK_FORMAT_D32_SFLOAT_S8_UINT, vk.VK_IMAGE_ASPECT_DEPTH_BIT);
  const cmd = begin(0);
  vkd.vkCmdBeginRendering(cmd, {
    layerCount: 1,
    pColorAttachments: [attachment(vk.VK_FORMAT_R8G8B8A8_UNORM, COLOR.aspectMask)],
    pDepthAttachment: both,
    pStencilAttachment: both,
  });
  vkd.vkCmdEndRendering(cmd);
  vkd.vkEndCommandBuffer(cmd);
  vkd.vkQueueSubmit(queues[0]!, [{ pCommandBuffers: [cmd] }], 0n);
  expect(ids()).toEqual([
    'VUID-vkCmdBeginRendering-pRenderingInfo-09593',
    'VUID-vkCmdBeginRendering-pRenderingInfo-09589',
    'VUID-vkCmdBeginRendering-pRenderingInfo-09591',
  ]);
});

test.each([
  [vk.VK_IMAGE_LAYOUT_PRESENT_SRC_KHR, []],
  [GENERAL, ['VUID-VkPresentInfoKHR-pImageIndices-01430']],
])('presenting an image in layout %i gives %o', (newLayout, expected) => {
  const ids: string[] = [];
  const program = new TestProgram({}, ({ id }) => void ids.push(id));
  const [{ vkd, device, queue }, swapchain] = [program.logical, program.swapchain()];
  const images = vkd.vkGetSwapchainImagesKHR(device, swapchain);
  const [, index] = [program.acquire(swapchain), program.acquire(swapchain)];
  const commandPool = vkd.vkCreateCommandPool(device, {});
  const [cmd = 0n] = vkd.vkAllocateCommandBuffers(device, { commandPool, commandBufferCount: 1 });
  const all = vk.VK_PIPELINE_STAGE_ALL_COMMANDS_BIT;
  const barrier = { image: images[index]!, newLayout, subresourceRange };
  vkd.vkBeginCommandBuffer(cmd, {});
  vkd.vkCmdPipelineBarrier(cmd, all, all, 0, [], [], [barrier]);
  vkd.vkEndCommandBuffer(cmd);
  vkd.vkQueueSubmit(queue, [{ pCommandBuffers: [cmd] }], 0n);
  program.present([swapchain], { pImageIndices: [index] });
  expect(ids).toEqual(expected);
});
