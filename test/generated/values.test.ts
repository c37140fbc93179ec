import { describe, expect, it } from 'vitest';
import { pinnedBindings } from '../support/pinned.js';

const vk = pinnedBindings();

it.each(
  Object.entries({
    VK_HEADER_VERSION: 359,
    VK_PRESENT_MODE_FIFO_KHR: 2,
    VK_STRUCTURE_TYPE_DEVICE_GROUP_PRESENT_CAPABILITIES_KHR: 1000060007,
    VK_ERROR_OUT_OF_DATE_KHR: -1000001004,
    VK_STRUCTURE_TYPE_DEBUG_MARKER_OBJECT_NAME_INFO_EXT: 1000022000,
    VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VARIABLE_POINTER_FEATURES_KHR: 1000120000,
    VK_PIPELINE_STAGE_2_COPY_BIT: 0x100000000n,
    VK_PIPELINE_STAGE_2_TOP_OF_PIPE_BIT: 1n,
    VK_PIPELINE_STAGE_2_NONE: 0n,
    VK_BUFFER_USAGE_2_TRANSFER_SRC_BIT: 1n,
    VK_SHADER_STAGE_ALL: 0x7fffffff,
    VK_IMAGE_ASPECT_NONE: 0,
    VK_WHOLE_SIZE: 2n ** 64n - 1n,
    VK_REMAINING_MIP_LEVELS: 4294967295,
    VK_QUEUE_FAMILY_EXTERNAL: 4294967294,
    VK_QUEUE_FAMILY_EXTERNAL_KHR: 4294967294,
    VK_LOD_CLAMP_NONE: 1000,
    VK_COMPUTE_OCCUPANCY_PRIORITY_LOW_NV: 0.25,
    VK_NULL_HANDLE: 0n,
    UINT64_MAX: 18446744073709551615n,
    VK_API_VERSION_1_3: 0x403000,
    VK_HEADER_VERSION_COMPLETE: 0x404167,
    VK_KHR_SURFACE_EXTENSION_NAME: 'VK_KHR_surface',
    VK_KHR_SURFACE_SPEC_VERSION: 25,
  }),
)('%s is %s', (name, value) => {
  expect(vk[name]).toBe(value);
});

it('has version macros as functions, which stay unsigned', () => {
  const version = vk.VK_MAKE_API_VERSION(7, 1, 1023, 4095);
  expect(version).toBe(0xe07fffff);
  const parts = ['VARIANT', 'MAJOR', 'MINOR', 'PATCH'].map((part) => vk[`VK_API_VERSION_${part}`]);
  expect(parts.map((part) => part(version))).toEqual([7, 1, 1023, 4095]);
});

it('reads an sType from the registry, where a naming rule would miss it', () => {
  expect(vk.VkPhysicalDeviceTextureCompressionASTCHDRFeatures.sType).toBe(1000066000);
  expect(vk.VkDebugReportCallbackCreateInfoEXT.sType).toBe(1000011000);
});

it('describes itself and its extensions', () => {
  expect(vk.registryInfo).toEqual({ version: '1.4.359', api: 'vulkan', abi: 'lp64' });
  expect(vk.extensions.VK_KHR_swapchain).toEqual({
    name: 'VK_KHR_swapchain',
    number: 2,
    specVersion: 70,
    scope: 'device',
    depends: 'VK_KHR_surface',
  });
  expect(vk.extensions.VK_KHR_portability_subset.provisional).toBe(true);
  expect(vk.extensions.VK_EXT_debug_marker.promotedTo).toBe('VK_EXT_debug_utils');
});

describe('an enum', () => {
  it('is an object of its values, under an alias too', () => {
    expect(vk.VkPresentModeKHR.VK_PRESENT_MODE_FIFO_KHR).toBe(2);
    expect(vk.VkPointClippingBehaviorKHR).toBe(vk.VkPointClippingBehavior);
  });

  it('names a value, never by an alias', () => {
    expect(vk.enumName(vk.VkPresentModeKHR, 2)).toBe('VK_PRESENT_MODE_FIFO_KHR');
    expect(vk.enumName(vk.VkPresentModeKHR, 1000361000)).toBe(
      'VK_PRESENT_MODE_FIFO_LATEST_READY_KHR',
    );
    expect(vk.enumName(vk.VkResult, -4)).toBe('VK_ERROR_DEVICE_LOST');
    expect(vk.enumName(vk.VkPipelineStageFlagBits2, 0n)).toBe('VK_PIPELINE_STAGE_2_NONE');
    for (const unknown of [77, 2.5, NaN]) {
      expect(vk.enumName(vk.VkPresentModeKHR, unknown)).toBeUndefined();
    }
  });

  it('names the bits of a mask', () => {
    expect(vk.flagNames(vk.VkCompositeAlphaFlagBitsKHR, 9)).toEqual([
      'VK_COMPOSITE_ALPHA_OPAQUE_BIT_KHR',
      'VK_COMPOSITE_ALPHA_INHERIT_BIT_KHR',
    ]);
    expect(vk.flagNames(vk.VkCompositeAlphaFlagBitsKHR, 0)).toEqual([]);
    expect(vk.flagNames(vk.VkCompositeAlphaFlagBitsKHR, 1 << 31)).toEqual(['0x80000000']);
    expect(vk.flagNames(vk.VkPipelineStageFlagBits2, (1n << 32n) | (1n << 63n))).toEqual([
      'VK_PIPELINE_STAGE_2_COPY_BIT',
      '0x8000000000000000',
    ]);
  });
});
