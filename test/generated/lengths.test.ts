import { expect, it } from 'vitest';
import { pinnedBindings } from '../support/pinned.js';

const vk = pinnedBindings();
const roundTrip = (codec, value) => vk.decode(codec, vk.encode(codec, value));

it('counts SPIR-V in bytes, and takes it as words or as a file', () => {
  for (const pCode of [[1, 2], Uint32Array.of(1, 2), Buffer.from([1, 0, 0, 0, 2, 0, 0, 0])]) {
    const decoded = roundTrip(vk.VkShaderModuleCreateInfo, { pCode });
    expect(decoded).toMatchObject({ codeSize: 8n, pCode: [1, 2] });
  }
  expect(() => vk.encode(vk.VkShaderModuleCreateInfo, { pCode: new Uint8Array(5) })).toThrow(
    'pCode has 5 bytes, but its size must be a multiple of 4',
  );
});

it.each([
  [1, [-1 >>> 0]],
  [32, [-1 >>> 0]],
  [64, [-1 >>> 0, 5]],
])('gives %i samples a mask by integer division', (rasterizationSamples, mask) => {
  const value = { rasterizationSamples, pSampleMask: [~0, 5] };
  expect(roundTrip(vk.VkPipelineMultisampleStateCreateInfo, value).pSampleMask).toEqual(mask);
});

it('refuses an array that is shorter than its formula', () => {
  const masks = { rasterizationSamples: 64, pSampleMask: [1] };
  expect(() => vk.encode(vk.VkPipelineMultisampleStateCreateInfo, masks)).toThrow(
    'has 1 element, but its count is 2',
  );
  const version = (length) => ({ pVersionData: new Uint8Array(length) });
  const codec = vk.VkAccelerationStructureVersionInfoKHR;
  expect(roundTrip(codec, version(32)).pVersionData).toHaveLength(32);
  expect(() => vk.encode(codec, version(31))).toThrow('but its count is 32');
});

it('follows both levels of an array of strings or of pointers', () => {
  expect(roundTrip(vk.VkInstanceCreateInfo, { ppEnabledLayerNames: ['a', ''] })).toMatchObject({
    enabledLayerCount: 2,
    ppEnabledLayerNames: ['a', ''],
  });
  const ppUsageCounts = [{ count: 3, subdivisionLevel: 2, format: 1 }, null];
  expect(roundTrip(vk.VkMicromapBuildInfoEXT, { ppUsageCounts })).toMatchObject({
    usageCountsCount: 2,
    pUsageCounts: [],
    ppUsageCounts,
  });
});

it('finds a count that comes after its pointer', () => {
  const { offsets } = vk.VkHostAddressRangeConstEXT;
  expect(offsets.size).toBeGreaterThan(offsets.address);
  expect(roundTrip(vk.VkHostAddressRangeConstEXT, { address: [4, 5] })).toEqual({
    address: Uint8Array.of(4, 5),
    size: 2n,
  });
});

it('writes an array whose length is unknown, and reads its address', () => {
  const codec = vk.StdVideoH265HrdParameters;
  const bytes = vk.encode(codec, { pSubLayerHrdParametersNal: [{}, {}] });
  expect(bytes).toHaveLength(codec.size + 2 * vk.StdVideoH265SubLayerHrdParameters.size);
  expect(vk.decode(codec, bytes).pSubLayerHrdParametersNal).toBe(BigInt(codec.size));
});

it('knows an array that the registry shows as one element', () => {
  const pViewportDepths = [{ maxDepth: 1 }, { maxDepth: 0.5 }];
  const decoded = roundTrip(vk.VkCommandBufferInheritanceViewportScissorInfoNV, { pViewportDepths });
  expect(decoded).toMatchObject({ viewportDepthCount: 2, pViewportDepths });
});

it('shares one count between arrays, which must agree', () => {
  const waits = { pWaitSemaphores: [1n, 2n], pWaitDstStageMask: [1, 2] };
  expect(roundTrip(vk.VkSubmitInfo, waits)).toMatchObject({ waitSemaphoreCount: 2, ...waits });
  expect(() => vk.encode(vk.VkSubmitInfo, { ...waits, pWaitDstStageMask: [1] })).toThrow(
    'VkSubmitInfo.waitSemaphoreCount counts arrays of 2 and 1 elements, but their lengths must be equal',
  );
  expect(() => vk.encode(vk.VkSubmitInfo, { pWaitSemaphores: [1n] })).toThrow(
    'VkSubmitInfo.pWaitDstStageMask has 0 elements, but its count is 1',
  );
  expect(roundTrip(vk.VkWriteDescriptorSet, { pTexelBufferView: [9n] })).toMatchObject({
    descriptorCount: 1,
    pImageInfo: [],
    pBufferInfo: [],
  });
});

it('keeps a count that means something with no array', () => {
  const binding = roundTrip(vk.VkDescriptorSetLayoutBinding, { descriptorCount: 8 });
  expect(binding).toMatchObject({ descriptorCount: 8, pImmutableSamplers: [] });
  expect(roundTrip(vk.VkDescriptorSetLayoutBinding, binding)).toEqual(binding);
  expect(roundTrip(vk.VkPipelineViewportStateCreateInfo, { scissorCount: 2 }).scissorCount).toBe(2);
});

it('lets an explicit count use part of an array, and never more than all of it', () => {
  const withCount = (queueCount) => ({ queueCount, pQueuePriorities: [1, 0.5] });
  expect(roundTrip(vk.VkDeviceQueueCreateInfo, withCount(1)).pQueuePriorities).toEqual([1]);
  expect(() => vk.encode(vk.VkDeviceQueueCreateInfo, withCount(3))).toThrow(
    'VkDeviceQueueCreateInfo.pQueuePriorities has 2 elements, but its count is 3',
  );
  expect(() =>
    vk.encode(vk.VkDescriptorSetLayoutBinding, { descriptorCount: 2, pImmutableSamplers: [1n] }),
  ).toThrow('has 1 element, but its count is 2');
});

it.each([
  ['BOOL32', [true, false], 8],
  ['INT64', [-1n, 2n], 16],
  ['FLOAT64', [0.1, 0.2], 16],
  ['STRING', ['a', 'bc'], 16 + 2 + 3],
])('counts the %s values of a layer setting, not its bytes', (type, pValues, size) => {
  const value = { type: vk[`VK_LAYER_SETTING_TYPE_${type}_EXT`], pValues };
  const bytes = vk.encode(vk.VkLayerSettingEXT, value);
  expect(bytes).toHaveLength(32 + size);
  expect(vk.decode(vk.VkLayerSettingEXT, bytes)).toMatchObject({ valueCount: 2, pValues });
});

it('refuses layer setting values of an unknown type', () => {
  expect(() => vk.encode(vk.VkLayerSettingEXT, { type: 99, pValues: [1] })).toThrow(
    'pValues[0] has the type 99, which this package does not know',
  );
});

it('keeps a counted fixed array in place, and decodes the part in use', () => {
  const memoryTypes = [{ propertyFlags: 6, heapIndex: 1 }];
  const bytes = vk.encode(vk.VkPhysicalDeviceMemoryProperties, { memoryTypes });
  expect([bytes.length, ...new Uint32Array(bytes.buffer, 0, 4)]).toEqual([520, 1, 6, 1, 0]);
  expect(vk.decode(vk.VkPhysicalDeviceMemoryProperties, bytes)).toEqual({
    memoryTypeCount: 1,
    memoryTypes,
    memoryHeapCount: 0,
    memoryHeaps: [],
  });
});

it('encodes a struct that the driver fills, with its chain and the arrays that the caller owns', () => {
  const pNext = [{ sType: 1000274002, pPresentModes: [0, 0] }];
  expect(roundTrip(vk.VkSurfaceCapabilities2KHR, { pNext })).toMatchObject({
    sType: 1000119001,
    pNext: [{ presentModeCount: 2, pPresentModes: [0, 0] }],
  });
});

it('puts row 1 of a 3 by 4 matrix at offset 16', () => {
  const bytes = vk.encode(vk.VkTransformMatrixKHR, { matrix: [[], [7]] });
  expect(new Float32Array(bytes.buffer).indexOf(7) * 4).toBe(16);
  expect(vk.decode(vk.VkTransformMatrixKHR, bytes).matrix.map((row) => row.length)).toEqual([4, 4, 4]);
});

it('codes a member that is named function', () => {
  expect(roundTrip(vk.VkCuLaunchInfoNVX, { function: 3n }).function).toBe(3n);
});
