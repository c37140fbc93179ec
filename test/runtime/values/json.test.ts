import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as bindings from '../../../generated/index.js';
import { jsonFaults, throughJson } from '../../support/json.js';
import { pinnedLayout } from '../../support/pinned.js';
import { sequence } from '../../support/samples.js';

// Much of the input here is what the types refuse.
const vk = Object({ ...bindings });
const structs = [...pinnedLayout.structs.values()];

describe('every struct and union', () => {
  it('comes back from JSON text as it was', () => {
    expect(jsonFaults(vk, pinnedLayout, 1)).toEqual([]);
  });

  it('does so when it was decoded from zeros', () => {
    for (const { struct } of structs) {
      const codec = vk[struct.name];
      const blank = vk.decode(codec, vk.encode(codec, {}));
      expect(throughJson(vk, codec, blank), struct.name).toEqual(blank);
    }
  });

  it('names each enum and mask by the C type of its member', () => {
    let count = 0;
    for (const { struct, members } of structs) {
      for (const { field, shape } of members) {
        if (shape.kind !== 'scalar' || !['enum', 'flags'].includes(shape.role)) continue;
        const values = vk[field.type.replace('Flags', 'FlagBits')] ?? {};
        const [name, value] = Object.entries(values).find(([, value]) => value) ?? [];
        if (!name) continue;
        const json = vk.toJson(vk[struct.name], { [field.name]: value })[field.name];
        expect(json, `${struct.name}.${field.name}`).toEqual(shape.role === 'enum' ? name : [name]);
        count++;
      }
    }
    expect(count).toBeGreaterThan(2000);
  });

  it('keeps every arm of a union, whatever its bytes', () => {
    const next = sequence(1);
    const word = () => [0, 0x80000000, 0x7f800000, 0xffffffff, next(), next()][next() % 6]!;
    for (const { struct, size } of structs.filter(({ struct }) => struct.kind === 'union')) {
      const codec = vk[struct.name];
      for (let run = 0; run < 20; run++) {
        const arms = vk.decode(codec, Uint32Array.from({ length: size / 4 }, word));
        expect(vk.decode(codec, vk.encode(codec, throughJson(vk, codec, arms)))).toEqual(arms);
      }
    }
  });

  it('takes bytes or a number for an address exactly where encode does', () => {
    const bytesOf = (encode: () => Uint8Array) => {
      try {
        return encode();
      } catch (error) {
        return error instanceof vk.CodecError ? 'refused' : error;
      }
    };
    for (const { struct, members } of structs) {
      const codec = vk[struct.name];
      for (const { field, shape } of members) {
        if (shape.kind !== 'scalar' || shape.role !== 'address') continue;
        for (const given of [Uint8Array.of(1, 2, 3), 4096, 4096n, null]) {
          const value = { [field.name]: given };
          expect(
            bytesOf(() => vk.encode(codec, throughJson(vk, codec, value))),
            `${struct.name}.${field.name}`,
          ).toEqual(bytesOf(() => vk.encode(codec, value)));
        }
      }
    }
  });
});

describe('the stored form', () => {
  // Files hold these, so none may change without a new `$version`.
  it.each([
    [
      'VkImageCreateInfo',
      { format: 37, samples: 4 },
      { format: 'VK_FORMAT_R8G8B8A8_UNORM', samples: 'VK_SAMPLE_COUNT_4_BIT' },
    ],
    ['VkImageCreateInfo', { format: 1999999000, usage: 0 }, { format: 1999999000, usage: [] }],
    [
      'VkImageCreateInfo',
      { usage: 0x80000005 },
      { usage: ['VK_IMAGE_USAGE_TRANSFER_SRC_BIT', 'VK_IMAGE_USAGE_SAMPLED_BIT', '0x80000000'] },
    ],
    ['VkPushConstantRange', { stageFlags: 0x1f }, { stageFlags: ['VK_SHADER_STAGE_ALL_GRAPHICS'] }],
    [
      'VkMemoryBarrier2',
      { srcStageMask: 1n << 32n },
      { srcStageMask: ['VK_PIPELINE_STAGE_2_COPY_BIT'] },
    ],
    [
      'VkBufferCopy',
      { srcOffset: 1n, size: 2n ** 64n - 1n },
      { srcOffset: '1', size: '18446744073709551615' },
    ],
    [
      'VkViewport',
      { x: -0, y: NaN, width: -Infinity, height: 0.1 },
      { x: '-0', y: 'NaN', width: '-Infinity', height: 0.1 },
    ],
    ['VkDescriptorBufferInfo', { buffer: 0xabcn }, { buffer: '0xabc' }],
    ['VkPhysicalDeviceFeatures', { wideLines: true }, { wideLines: true }],
    [
      'VkApplicationInfo',
      { pApplicationName: 'é', pEngineName: null },
      { pApplicationName: 'é', pEngineName: null },
    ],
    ['VkSpecializationInfo', { pData: Uint8Array.of(0, 0xfe) }, { pData: '00fe' }],
    ['VkSpecializationInfo', { pData: 4096n }, { pData: { $address: '0x1000' } }],
    ['VkClearValue', { color: { int32: [-1, 0, 0, 2] } }, { color: { int32: [-1, 0, 0, 2] } }],
    [
      'VkLayerSettingEXT',
      { type: 2, pValues: [-5n] },
      { type: 'VK_LAYER_SETTING_TYPE_INT64_EXT', pValues: ['-5'] },
    ],
    [
      'VkAccelerationStructureInstanceKHR',
      { mask: 255, flags: 4 },
      { mask: 255, flags: ['VK_GEOMETRY_INSTANCE_FORCE_OPAQUE_BIT_KHR'] },
    ],
    [
      'VkSemaphoreCreateInfo',
      { pNext: [{ sType: 1000207002, initialValue: 5n }, { sType: 1999999000 }] },
      {
        pNext: [
          { sType: 'VK_STRUCTURE_TYPE_SEMAPHORE_TYPE_CREATE_INFO', initialValue: '5' },
          { sType: 1999999000 },
        ],
      },
    ],
  ])('of a %s is fixed: %#', (name, value, json) => {
    expect(vk.toJson(vk[name], value)).toStrictEqual(json);
    expect(vk.fromJson(vk[name], json)).toStrictEqual(value);
  });

  it('has its members in the order of C', () => {
    expect(JSON.stringify(vk.toJson(vk.VkExtent2D, { height: 2, width: 1 }))).toBe(
      '{"width":1,"height":2}',
    );
  });
});

describe('toJson', () => {
  const TWELVE = Array.from({ length: 12 }, (_, index) => index);
  const ROWS = [TWELVE.slice(0, 4), TWELVE.slice(4, 8), TWELVE.slice(8)];

  it.each([
    [
      'VkBufferCreateInfo',
      { size: 16, usage: 1 << 31, pQueueFamilyIndices: Uint32Array.of(1) },
      { size: '16', usage: ['0x80000000'], pQueueFamilyIndices: [1] },
    ],
    [
      'VkPhysicalDeviceFeatures',
      { wideLines: 1, logicOp: undefined, extra: 1 },
      { wideLines: true },
    ],
    ['VkSpecializationInfo', { pData: Float32Array.of(0, 1).subarray(1) }, { pData: '0000803f' }],
    [
      'VkShaderModuleCreateInfo',
      { pCode: Buffer.from('ff03022307', 'hex').subarray(1) },
      { pCode: [0x07230203] },
    ],
    ['VkTransformMatrixKHR', { matrix: Float32Array.from(TWELVE) }, { matrix: ROWS }],
    [
      'VkDebugUtilsMessengerCreateInfoEXT',
      { pfnUserCallback: function log() {} },
      { pfnUserCallback: { $function: 'log' } },
    ],
  ])('takes the other input forms of a %s', (name, value, json) => {
    expect(vk.toJson(vk[name], value)).toStrictEqual(json);
  });

  it('names a member that does not fit', () => {
    expect(() => vk.toJson(vk.VkRect2D, { extent: { width: -1 } })).toThrow(
      'VkRect2D.extent.width is -1, but must be an integer from 0 to 4294967295',
    );
  });

  it('refuses a chain that loops', () => {
    const link = { sType: vk.VkSemaphoreTypeCreateInfo.sType, pNext: [] as unknown[] };
    link.pNext.push(link);
    expect(() => vk.toJson(vk.VkSemaphoreTypeCreateInfo, link)).toThrow(/32 deep, or loops$/);
  });
});

describe('fromJson', () => {
  it.each([
    ['VkImageCreateInfo', 'format', 'VK_FORMAT_A8_UNORM_KHR', 1000470001],
    ['VkImageCreateInfo', 'format', 37, 37],
    ['VkImageCreateInfo', 'format', ' 37 ', 37],
    ['VkImageCreateInfo', 'usage', 5, 5],
    ['VkImageCreateInfo', 'usage', 'VK_IMAGE_USAGE_SAMPLED_BIT | 0x1', 5],
    ['VkImageCreateInfo', 'usage', ['VK_IMAGE_USAGE_SAMPLED_BIT', 1], 5],
    ['VkImageCreateInfo', 'mipLevels', 'VK_REMAINING_MIP_LEVELS', 0xffffffff],
    ['VkMemoryBarrier2', 'srcStageMask', ['VK_PIPELINE_STAGE_2_COPY_BIT_KHR', 1], 0x100000001n],
    ['VkApplicationInfo', 'apiVersion', 'VK_API_VERSION_1_3', 0x403000],
    ['VkBufferCopy', 'size', 16, 16n],
    ['VkBufferCopy', 'size', '0x10', 16n],
    ['VkBufferCopy', 'size', '010', 10n],
    ['VkBufferCopy', 'size', 'VK_WHOLE_SIZE', 2n ** 64n - 1n],
    ['VkAcquireNextImageInfoKHR', 'timeout', 'UINT64_MAX', 2n ** 64n - 1n],
    ['VkAcquireNextImageInfoKHR', 'fence', null, 0n],
    ['VkSamplerCreateInfo', 'maxLod', 'VK_LOD_CLAMP_NONE', 1000],
    ['VkSamplerCreateInfo', 'maxLod', '1.5e1', 15],
    ['VkSamplerCreateInfo', 'compareEnable', 'VK_TRUE', true],
    ['VkSamplerCreateInfo', 'compareEnable', 'false', false],
    ['VkPhysicalDeviceIDProperties', 'deviceLUID', '0A-ff', Uint8Array.of(10, 255)],
    ['VkPhysicalDeviceIDProperties', 'deviceLUID', [10, 255], Uint8Array.of(10, 255)],
  ])('reads %s.%s from %j', (name, key, json, value) => {
    expect(vk.fromJson(vk[name], { [key]: json })).toStrictEqual({ [key]: value });
  });

  it.each([
    [
      'VkImageCreateInfo',
      { format: 'R8G8B8A8_UNORM' },
      '.format is "R8G8B8A8_UNORM", which is not a VkFormat. Did you mean VK_FORMAT_R8G8B8A8_UNORM?',
    ],
    [
      'VkImageCreateInfo',
      { format: 'constructor' },
      '.format is "constructor", which is not a VkFormat',
    ],
    [
      'VkImageCreateInfo',
      { format: null },
      '.format is null, but must be the name or the number of a VkFormat',
    ],
    [
      'VkImageCreateInfo',
      { usage: [1, 'VK_BUFFER_USAGE_TRANSFER_DST_BIT'] },
      '.usage[1] is "VK_BUFFER_USAGE_TRANSFER_DST_BIT", which is not a VkImageUsageFlagBits',
    ],
    [
      'VkImageCreateInfo',
      { miplevels: 1 },
      ' has "miplevels", which is not a member of VkImageCreateInfo. Did you mean mipLevels?',
    ],
    ['VkImageCreateInfo', { mipLevels: 1.5 }, '.mipLevels is 1.5, but must be an integer'],
    ['VkImageCreateInfo', { mipLevels: '' }, '.mipLevels is "", but must be an integer'],
    ['VkImageCreateInfo', { mipLevels: '1,000' }, '.mipLevels is "1,000", but must be an integer'],
    ['VkImageCreateInfo', { extent: [1, 1, 1] }, '.extent is an array, but must be an object'],
    [
      'VkBufferCopy',
      JSON.parse('{ "size": 18446744073709551615 }'),
      '.size is a number too large to be exact',
    ],
    [
      'VkBufferCopy',
      { size: '18446744073709551616' },
      '.size is 18446744073709551616n, but must be',
    ],
    [
      'VkBufferCopy',
      { size: 'VK_WHOLESIZE' },
      '.size is "VK_WHOLESIZE", which is not a constant. Did you mean VK_WHOLE_SIZE?',
    ],
    [
      'VkSpecializationInfo',
      { pData: 'abc' },
      '.pData is "abc", but must be two hexadecimal digits',
    ],
    [
      'VkTransformMatrixKHR',
      { matrix: [1, 0, 0, 0] },
      '.matrix has 4 elements, but a flat array must have all 12',
    ],
    [
      'VkAccelerationStructureInstanceKHR',
      { mask: 256 },
      '.mask is 256, but must be an integer from 0 to 255',
    ],
    [
      'VkClearColorValue',
      { int32: [1, 2, 3, 4, 5] },
      '.int32 has 5 elements, but there is room for 4',
    ],
    [
      'VkClearColorValue',
      { int32: [], uint32: [] },
      ' has int32 and uint32, but must have just one of',
    ],
    [
      'VkLayerProperties',
      { layerName: 'x'.repeat(256) },
      '256 bytes of UTF-8, but there is room for 255',
    ],
    ['VkSubmitInfo', { pNext: [{}] }, '.pNext[0] has no sType'],
    [
      'VkSubmitInfo',
      { pNext: { sType: 4 } },
      '.pNext is an object, but must be an array of structs',
    ],
    [
      'VkSubmitInfo',
      { pNext: [{ sType: 1999999000, a: 1 }] },
      '.pNext[0].sType is 1999999000, but must be the type of a struct in this package',
    ],
    ['VkAllocationCallbacks', { pfnFree: { $function: 'free' } }, '.pfnFree was a function'],
    [
      'VkExtent2D',
      JSON.parse('{ "__proto__": { "width": 1 } }'),
      ' has "__proto__", which is not a member',
    ],
    [
      'VkExtent2D',
      '{ "width": 1 }',
      ' is a string, but must be an object: call JSON.parse on text first',
    ],
    ['VkExtent2D', Promise.resolve({}), ' is an instance of Promise, but must be a plain object'],
    [
      'VkExtent2D',
      { $version: 2, depth: 1 },
      '.$version is 2, but this package reads only version 1',
    ],
  ])('refuses a %s, and says why: %#', (name, json, message) => {
    expect(() => vk.fromJson(vk[name], json)).toThrow(vk.CodecError);
    expect(() => vk.fromJson(vk[name], json)).toThrow(message);
  });

  it('refuses what is not a codec', () => {
    expect(() => vk.fromJson(vk.VkFormat, {})).toThrow(
      'fromJson takes the codec of a struct first',
    );
  });

  it('gives a value that it can write again, or a CodecError, for any JSON in any member', () => {
    const members = structs.flatMap(({ struct, members }) =>
      members.map(({ field }) => [struct.name, field.name] as const),
    );
    const outcomes = { read: 0, refused: 0 };
    const json = fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.nat(300), fc.array(fc.nat(300)));
    const property = fc.property(fc.noBias(fc.nat(members.length - 1)), json, (index, member) => {
      const [name, key] = members[index]!;
      let value;
      try {
        value = vk.fromJson(vk[name], { [key]: member });
      } catch (error) {
        if (!(error instanceof vk.CodecError && error.path.startsWith(`${name}.${key}`)))
          throw error;
        outcomes.refused++;
        return;
      }
      outcomes.read++;
      expect(vk.toJson(vk[name], throughJson(vk, vk[name], value))).toEqual(
        vk.toJson(vk[name], value),
      );
    });
    fc.assert(property, { numRuns: 2000 });
    expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(200);
  });
});
