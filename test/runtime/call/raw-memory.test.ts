import { describe, expect, test } from 'vitest';
import { commandSet } from '../../../generated/command-set.js';
import {
  allocateHostMemory,
  decodeFromDriver,
  descriptorTemplateLayout,
  loadVulkan,
} from '../../../generated/commands.js';
import * as vk from '../../../generated/index.js';
import { validate, withValidation } from '../../../library/validate.js';
import { DEVICE, INSTANCE, mockDriver } from './mock-driver.js';

const text = (string: string) => new TextEncoder().encode(`${string}\0`);

describe('vkGetDeviceFaultInfoEXT', () => {
  /** It has two addresses, one vendor record and five bytes to report. */
  function faultyDevice() {
    const mock = mockDriver();
    const { c } = mock;
    mock.functions.vkGetDeviceFaultInfoEXT = (_device, counts: bigint, info: bigint) => {
      const room = (offset: number, has: number, given: number) =>
        info === 0n ? has : c.u64(info, offset) === 0n ? 0 : Math.min(has, given);
      const addresses = room(272, 2, c.u32(counts, 16));
      const records = room(280, 1, c.u32(counts, 20));
      const bytes = room(288, 5, Number(c.u64(counts, 24)));
      c.setU32(counts, 16, addresses);
      c.setU32(counts, 20, records);
      c.setU64(counts, 24, BigInt(bytes));
      if (info === 0n) return 0;
      c.view(info + 16n, 256).set(text('page fault'));
      for (let index = 0; index < addresses; index++)
        c.setU64(c.u64(info, 272), 24 * index + 8, 0xa0n + BigInt(index));
      if (records > 0) c.setU64(c.u64(info, 280), 256, 77n);
      if (bytes > 0) c.view(c.u64(info, 288), bytes).set([1, 2, 3, 4, 5].slice(0, bytes));
      return addresses + records + bytes < 8 ? vk.VK_INCOMPLETE : 0;
    };
    return mock;
  }

  test.for([false, true])('returns its arrays (validated: %s)', (isValidated) => {
    const { driver } = faultyDevice();
    const vkd = loadVulkan(isValidated ? withValidation(driver) : driver)
      .forInstance(INSTANCE)
      .forDevice(DEVICE);
    expect(vkd.vkGetDeviceFaultInfoEXT(DEVICE)).toMatchObject({
      result: vk.VK_SUCCESS,
      pFaultCounts: { addressInfoCount: 2, vendorInfoCount: 1, vendorBinarySize: 5n },
      pFaultInfo: {
        description: 'page fault',
        pAddressInfos: 0n,
        pVendorInfos: 0n,
        pVendorBinaryData: 0n,
      },
      pAddressInfos: [{ reportedAddress: 0xa0n }, { reportedAddress: 0xa1n }],
      pVendorInfos: [{ vendorFaultCode: 77n }],
      pVendorBinaryData: Uint8Array.of(1, 2, 3, 4, 5),
    });
  });

  test('only counts when pFaultInfo is null', () => {
    const fault = faultyDevice().vkd.vkGetDeviceFaultInfoEXT(DEVICE, {}, null);
    expect(fault).toMatchObject({
      pFaultCounts: { addressInfoCount: 2 },
      pFaultInfo: null,
      pAddressInfos: [],
    });
  });

  test("keeps to the caller's counts and addresses", () => {
    const { vkd, driver } = faultyDevice();
    const { bytes, address } = allocateHostMemory(driver, 3);
    const counts = { addressInfoCount: 1, vendorBinarySize: 3 };
    expect(
      vkd.vkGetDeviceFaultInfoEXT(DEVICE, counts, { pVendorBinaryData: address }),
    ).toMatchObject({
      result: vk.VK_INCOMPLETE,
      pFaultInfo: { pVendorBinaryData: address },
      pAddressInfos: [{ reportedAddress: 0xa0n }],
      pVendorInfos: [],
    });
    expect([...bytes]).toEqual([1, 2, 3]);
  });

  test('allocates no more than the driver has to report', () => {
    const counts = { addressInfoCount: 0xffffffff, vendorBinarySize: 1n << 60n };
    const fault = faultyDevice().vkd.vkGetDeviceFaultInfoEXT(DEVICE, counts);
    expect([fault.pAddressInfos.length, fault.pVendorBinaryData.length]).toEqual([2, 5]);
  });

  test('names a bad count', () => {
    expect(() =>
      faultyDevice().vkd.vkGetDeviceFaultInfoEXT(DEVICE, { addressInfoCount: -1 }),
    ).toThrow('vkGetDeviceFaultInfoEXT.pFaultCounts.addressInfoCount is -1');
  });
});

describe('aligned data, when the driver has buffers at odd multiples of 8', () => {
  function skewed(functions: Parameters<typeof mockDriver>[0]) {
    const { driver, c } = mockDriver(functions);
    const memory = {
      ...driver.memory,
      addressOf: (buffer: ArrayBufferLike) => driver.memory.addressOf(buffer) + 8n,
    };
    const vkd = loadVulkan({ ...driver, memory })
      .forInstance(INSTANCE)
      .forDevice(DEVICE);
    return { vkd, u64: (address: bigint, offset: number) => c.u64(address - 8n, offset), c };
  }

  test.for([4, 10_000])('pCode of %i bytes is aligned', (size) => {
    const seen: bigint[] = [];
    const { vkd, u64 } = skewed({
      vkCreateShadersEXT: (_device, _count, infos: bigint) => (seen.push(u64(infos, 40) % 16n), 0),
    });
    vkd.vkCreateShadersEXT(DEVICE, [{ stage: 1, pCode: new Uint8Array(size) }]);
    expect(seen).toEqual([0n]);
  });

  test.for([4n, 10_000n])('a shader binary of %s bytes is aligned', (size) => {
    const seen: bigint[] = [];
    const { vkd, c } = skewed({
      vkGetShaderBinaryDataEXT(_device, _shader, pSize: bigint, pData: bigint) {
        c.setU64(pSize - 8n, 0, size);
        if (pData) seen.push(pData % 16n);
        return 0;
      },
    });
    expect(vkd.vkGetShaderBinaryDataEXT(DEVICE, 1n)).toHaveLength(Number(size));
    expect(seen).toEqual([0n]);
  });
});

test('only outputs of interpreted commands need alignment, as nothing else provides it', () => {
  const aligned = commandSet.commands.flatMap(({ params, wrap }) =>
    params.filter((param) => 'align' in param).map(({ kind }) => (wrap ? 'wrapped' : kind)),
  );
  expect(new Set(aligned)).toEqual(new Set(['output']));
});

describe('descriptorTemplateLayout', () => {
  const layout = () =>
    descriptorTemplateLayout({
      tint: {
        dstBinding: 4,
        descriptorType: vk.VK_DESCRIPTOR_TYPE_INLINE_UNIFORM_BLOCK,
        descriptorCount: 4,
      },
      maps: {
        dstBinding: 1,
        descriptorType: vk.VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE,
        descriptorCount: 2,
        dstArrayElement: 5,
      },
      scene: { dstBinding: 0, descriptorType: vk.VK_DESCRIPTOR_TYPE_ACCELERATION_STRUCTURE_KHR },
    });
  const values = {
    tint: Uint32Array.of(9),
    maps: [{ imageView: 2n, imageLayout: 1 }, { imageView: 3n }],
    scene: 7n,
  };

  test('packs each descriptor where its entry says', () => {
    const { entries, size, pack } = layout();
    expect(entries).toMatchObject([
      { dstBinding: 4, offset: 0n, descriptorCount: 4 },
      { dstBinding: 1, offset: 8n, stride: 24n, dstArrayElement: 5 },
      { dstBinding: 0, offset: 56n, descriptorCount: 1 },
    ]);
    const first = pack(values);
    const target = new Uint8Array(size);
    expect(pack({ ...values, scene: 8n }, target)).toBe(target);
    expect([...new BigUint64Array(first.buffer)]).toEqual([9n, 0n, 2n, 1n, 0n, 3n, 0n, 7n]);
    expect(new BigUint64Array(target.buffer)[7]).toBe(8n);
  });

  test.for([
    [{ scene: undefined }, 'scene is undefined, but every binding needs its descriptors'],
    [{ maps: {} }, 'maps has 1 descriptor, but its descriptorCount is 2'],
    [{ tint: new Float32Array(2) }, 'tint has 8 bytes, but its descriptorCount is 4'],
    [
      { maps: [{}, { buffer: 1n }] },
      'maps has the member buffer, but its descriptorType takes a VkDescriptorImageInfo',
    ],
    [{ maps: [{}, { imageView: -1n }] }, 'maps[1].imageView is -1n'],
  ] as const)('names a bad descriptor (%#)', ([change, message]) => {
    expect(() => layout().pack({ ...values, ...change } as never)).toThrow(message);
  });

  test('refuses a bad binding or target', () => {
    const descriptorType = vk.VK_DESCRIPTOR_TYPE_MUTABLE_EXT;
    expect(() => descriptorTemplateLayout({ a: { dstBinding: 0, descriptorType } })).toThrow(
      'a.descriptorType is 1000351000, but must be a type of descriptor that a template can update',
    );
    expect(() => descriptorTemplateLayout({ a: { descriptorType } as never })).toThrow(
      'a.dstBinding is undefined',
    );
    expect(() => layout().pack(values, new Uint8Array(8))).toThrow(
      'target has 8 bytes, but needs 64',
    );
    expect(() => layout().pack(values, new Uint8Array(80).subarray(4))).toThrow(
      'target.byteOffset is 4',
    );
  });
});

describe('the recipes of docs/raw-memory.md', () => {
  test.for([
    'vkGetBufferOpaqueCaptureDescriptorDataEXT',
    'vkGetImageOpaqueCaptureDescriptorDataEXT',
    'vkGetImageViewOpaqueCaptureDescriptorDataEXT',
    'vkGetSamplerOpaqueCaptureDescriptorDataEXT',
    'vkGetAccelerationStructureOpaqueCaptureDescriptorDataEXT',
    'vkGetTensorOpaqueCaptureDescriptorDataARM',
    'vkGetTensorViewOpaqueCaptureDescriptorDataARM',
  ] as const)('%s fills a typed array', (name) => {
    const { vkd, c, functions } = mockDriver();
    functions[name] = (_device, _info, pData: bigint) => (c.setU32(pData, 0, 0x04030201), 0);
    const data = new Uint8Array(4);
    vkd[name](DEVICE, {} as never, data);
    expect([...data]).toEqual([1, 2, 3, 4]);
  });

  test('captured data is replayed as bytes', () => {
    const { vkd, c, functions } = mockDriver();
    let replayed: number | undefined;
    functions.vkCreateSampler = (_device, info: bigint) => (
      (replayed = c.u32(c.u64(c.u64(info, 8), 16))),
      0
    );
    const { sType } = vk.VkOpaqueCaptureDescriptorDataCreateInfoEXT;
    const flags = vk.VK_SAMPLER_CREATE_DESCRIPTOR_BUFFER_CAPTURE_REPLAY_BIT_EXT;
    const info = {
      flags,
      pNext: [{ sType, opaqueCaptureDescriptorData: Uint8Array.of(1, 2, 3, 4) }],
    };
    vkd.vkCreateSampler(DEVICE, info);
    expect(replayed).toBe(0x04030201);
    expect(validate(vk.VkSamplerCreateInfo, info)).toEqual([]);
  });

  test("an external queue's data and the legacy timings fill a typed array", () => {
    const { vkd, c, functions } = mockDriver();
    functions.vkGetExternalComputeQueueDataNV = (_queue, params: bigint, pData: bigint) =>
      c.setU32(pData, 0, 10 + c.u32(params, 16));
    functions.vkGetLatencyTimingsLegacyNV = (_device, pTimings: bigint) => c.setU32(pTimings, 0, 6);
    const data = new Uint32Array(2);
    vkd.vkGetExternalComputeQueueDataNV(1n, data, { deviceIndex: 2 });
    vkd.vkGetLatencyTimingsLegacyNV(DEVICE, data.subarray(1));
    expect([...data]).toEqual([12, 6]);
  });

  test('a checkpoint marker and a Metal handle are passed as they are, and never followed', () => {
    const { driver, c, functions } = mockDriver();
    let marker = 0n;
    functions.vkCmdSetCheckpointNV = (_commands, value: bigint) => void (marker = value);
    functions.vkGetQueueCheckpointDataNV = (_queue, pCount: bigint, pData: bigint) => {
      c.setU32(pCount, 0, 1);
      if (pData) c.setU64(pData, 24, marker);
    };
    functions.vkGetMemoryMetalHandlePropertiesEXT = (
      _device,
      _type,
      handle: bigint,
      properties: bigint,
    ) => (c.setU32(properties, 16, handle === 0xbeef0n ? 3 : 0), 0);
    const vkd = loadVulkan(withValidation(driver)).forInstance(INSTANCE).forDevice(DEVICE);
    vkd.vkCmdSetCheckpointNV(1n, 41);
    expect(vkd.vkGetQueueCheckpointDataNV(2n)).toMatchObject([{ pCheckpointMarker: 41n }]);
    const type = vk.VK_EXTERNAL_MEMORY_HANDLE_TYPE_MTLBUFFER_BIT_EXT;
    expect(vkd.vkGetMemoryMetalHandlePropertiesEXT(DEVICE, type, 0xbeef0n).memoryTypeBits).toBe(3);
  });

  test('metric blocks are counted, then read', () => {
    const { vkd, c, functions } = mockDriver();
    const numMetrics = 2;
    functions.vkGetShaderInstrumentationValuesARM = (
      _device,
      _object,
      pCount: bigint,
      pValues: bigint,
    ) => {
      const count = pValues ? Math.min(3, c.u32(pCount)) : 3;
      c.setU32(pCount, 0, count);
      for (let index = 0; pValues && index < count; index++) {
        c.setU32(pValues, 32 * index + 12, index);
        c.setU64(pValues, 32 * index + 24, 100n + BigInt(index));
      }
      return 0;
    };
    const Header = vk.VkShaderInstrumentationMetricDataHeaderARM;
    const stride = Header.size + 8 * numMetrics;
    const count = vkd.vkGetShaderInstrumentationValuesARM(DEVICE, 1n, 0n).pMetricBlockCount;
    const data = new Uint8Array(count * stride);
    vkd.vkGetShaderInstrumentationValuesARM(DEVICE, 1n, data, 0, count);
    expect(vk.decode(Header, data.subarray(2 * stride)).basicBlockIndex).toBe(2);
    expect([...new BigUint64Array(data.buffer, 2 * stride + Header.size, numMetrics)]).toEqual([
      0n,
      102n,
    ]);
  });

  test("an engine's properties are decoded with the driver's own arrays", () => {
    const { driver, vki, c, functions } = mockDriver();
    const profile = new Uint8Array(132);
    profile.set(text('PRO-INT'));
    functions.vkGetPhysicalDeviceQueueFamilyDataGraphEngineOperationPropertiesARM = (
      ...words: bigint[]
    ) => {
      const properties = words[3]!;
      if (c.u32(properties) !== vk.VK_STRUCTURE_TYPE_QUEUE_FAMILY_DATA_GRAPH_TOSA_PROPERTIES_ARM)
        return -13;
      c.setU32(properties, 16, 1);
      c.setU64(properties, 24, c.place(profile));
      return 0;
    };
    const Properties = vk.VkQueueFamilyDataGraphTOSAPropertiesARM;
    const bytes = vk.encode(Properties, {});
    vki.vkGetPhysicalDeviceQueueFamilyDataGraphEngineOperationPropertiesARM(1n, 0, {}, bytes);
    expect(decodeFromDriver(driver, Properties, bytes).pProfiles).toMatchObject([
      { name: 'PRO-INT' },
    ]);
    expect(() => decodeFromDriver(driver, Properties, bytes.subarray(8))).toThrow(
      'bytes has 48 bytes, but a',
    );
  });

  test('allocateHostMemory refuses a bad size or alignment', () => {
    const { driver } = mockDriver();
    expect(() => allocateHostMemory(driver, -1)).toThrow(
      'size is -1, but must be a number of bytes',
    );
    expect(() => allocateHostMemory(driver, 8, 24n)).toThrow(
      'alignment is 24n, but must be a power of two',
    );
  });
});
