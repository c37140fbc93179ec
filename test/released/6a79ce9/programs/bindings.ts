import assert from 'node:assert/strict';
import * as vk from 'vkts';
import { Arena, CodecError, decode, encode, enumName, extensions } from 'vkts';
import { findInChain, flagNames, registryInfo } from 'vkts';
import type { AnyCodec, ArenaOptions, Bool, Bytes, Chain, Codec, CodecOptions } from 'vkts';
import type { Decoded, EnumObject, ExtensionInfo, ExtensionName, Init, Wide } from 'vkts';

// Structs
const size: Wide = 1024;
const init: Init<typeof vk.VkBufferCreateInfo> = {
  size,
  usage: vk.VK_BUFFER_USAGE_INDEX_BUFFER_BIT | vk.VK_BUFFER_USAGE_TRANSFER_DST_BIT,
  sharingMode: vk.VK_SHARING_MODE_CONCURRENT,
  pQueueFamilyIndices: Uint32Array.of(0, 2),
};
const at4096: CodecOptions = { base: 4096n };
const bytes: Uint8Array = encode(vk.VkBufferCreateInfo, init, at4096);
assert.equal(new DataView(bytes.buffer, bytes.byteOffset).getBigUint64(48, true), 4096n + 56n);
const info: Decoded<typeof vk.VkBufferCreateInfo> = decode(vk.VkBufferCreateInfo, bytes, at4096);
assert.deepEqual(info, {
  sType: 12,
  pNext: [],
  flags: 0,
  size: 1024n,
  usage: 66,
  sharingMode: 1,
  queueFamilyIndexCount: 2,
  pQueueFamilyIndices: [0, 2],
});
assert.deepEqual(encode(vk.VkBufferCreateInfo, info, { base: 4096 }), bytes);

const codec: AnyCodec = vk.VkBufferCreateInfo;
assert.deepEqual(
  [codec.name, codec.size, codec.align, codec.sType, codec.offsets.usage],
  ['VkBufferCreateInfo', 56, 8, 12, 32],
);

// What may be left out stays optional, though a driver would want more than these.
export const sparse: [
  vk.VkBufferCreateInfoInit,
  vk.VkSamplerCreateInfoInit,
  vk.VkInstanceCreateInfoInit,
  vk.VkSubmitInfoInit,
  vk.VkImageCreateInfoInit,
  vk.VkImageSubresourceRangeInit,
] = [{}, {}, {}, {}, { samples: 1, usage: 1 }, { aspectMask: 1 }];

// Chains, unions, booleans and bytes
const pNext: Chain<vk.VkSemaphoreTypeCreateInfoInit> = [
  {
    sType: vk.VK_STRUCTURE_TYPE_SEMAPHORE_TYPE_CREATE_INFO,
    semaphoreType: vk.VK_SEMAPHORE_TYPE_TIMELINE,
    initialValue: 5,
  },
];
const semaphore = decode(vk.VkSemaphoreCreateInfo, encode(vk.VkSemaphoreCreateInfo, { pNext }));
assert.equal(findInChain(semaphore, vk.VkSemaphoreTypeCreateInfo)?.initialValue, 5n);
assert.equal(findInChain(semaphore, vk.VkExportSemaphoreCreateInfo), undefined);

const red = encode(vk.VkClearColorValue, { float32: [1, 0, 0, 0] });
assert.deepEqual(decode(vk.VkClearColorValue, red).uint32, [0x3f800000, 0, 0, 0]);

const answers: Bool[] = [true, vk.VK_TRUE, 0];
const decoded = answers.map((wideLines) =>
  decode(vk.VkPhysicalDeviceFeatures, encode(vk.VkPhysicalDeviceFeatures, { wideLines })),
);
assert.deepEqual(
  decoded.map(({ wideLines }) => wideLines),
  [true, true, false],
);

const blobs: Bytes[] = [[1, 2], Uint8Array.of(1, 2), Uint8Array.of(1, 2).buffer];
for (const pData of blobs) {
  const constants = decode(vk.VkSpecializationInfo, encode(vk.VkSpecializationInfo, { pData }));
  assert.deepEqual([constants.dataSize, constants.pData], [2n, Uint8Array.of(1, 2)]);
}

// Arenas
const options: ArenaOptions = { base: 0x1000, capacity: 64 };
const arena = new Arena(options);
const extent: Codec<vk.VkExtent2D, vk.VkExtent2DInit> = vk.VkExtent2D;
const at: number = arena.alloc(extent.size, extent.align);
extent.write(arena, at, { width: 640, height: 480 }, 'window');
assert.deepEqual(extent.read(arena, at, 0), { width: 640, height: 480 });
assert.equal(extent.offsets.height, 4);
assert.equal(arena.addressOf(at), 0x1000n + BigInt(at));
assert.deepEqual([...arena.toBytes().subarray(at)], [128, 2, 0, 0, 224, 1, 0, 0]);
assert.equal(arena.used, at + 8);
arena.reset();
assert.equal(arena.alloc(8), new Arena().alloc(8));

// Errors
assert.throws(
  () => encode(vk.VkRect2D, { extent: { width: -1 } }),
  (error) => error instanceof CodecError && error.path === 'VkRect2D.extent.width',
);
const mine = new CodecError('Mine.member', 'a reason of my own');
assert.deepEqual(
  [mine.name, mine.path, mine.reason],
  ['CodecError', 'Mine.member', 'a reason of my own'],
);

// Names and numbers
const modes: EnumObject<number> = vk.VkPresentModeKHR;
assert.equal(enumName(modes, 2), 'VK_PRESENT_MODE_FIFO_KHR');
assert.equal(enumName(vk.VkCullModeFlagBits, 64), undefined);
assert.deepEqual(flagNames(vk.VkPipelineStageFlagBits2, 1n << 32n), [
  'VK_PIPELINE_STAGE_2_COPY_BIT',
]);
assert.equal(vk.VK_API_VERSION_MINOR(vk.VK_MAKE_API_VERSION(0, 1, 3, 0)), 3);
assert.deepEqual([vk.VK_NULL_HANDLE, vk.VK_WHOLE_SIZE], [0n, 2n ** 64n - 1n]);
assert.equal(vk.VkPhysicalDeviceFeatures2KHR, vk.VkPhysicalDeviceFeatures2);

assert.match(registryInfo.version, /^\d+\.\d+\.\d+$/);
assert.deepEqual([registryInfo.api, registryInfo.abi], ['vulkan', 'lp64']);

const about = (name: ExtensionName): ExtensionInfo => extensions[name];
const { name, number, specVersion, scope, depends, provisional } = about('VK_KHR_swapchain');
assert.deepEqual(
  [name, number, scope, depends?.split('+'), provisional],
  ['VK_KHR_swapchain', 2, 'device', ['VK_KHR_surface'], undefined],
);
assert.ok(specVersion >= 70);
assert.equal(about('VK_KHR_xcb_surface').platform, 'xcb');
assert.equal(about('VK_KHR_maintenance1').promotedTo, 'VK_VERSION_1_1');
assert.equal(about('VK_EXT_debug_report').deprecatedBy, 'VK_EXT_debug_utils');
assert.equal(about('VK_AMD_negative_viewport_height').obsoletedBy, 'VK_KHR_maintenance1');
