import { describe, expect, test } from 'vitest';
import * as vk from '../../../generated/index.js';
import { validate } from '../../../library/validate.js';

const viewOf = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset);

describe('shader code', () => {
  const pCode = Uint8Array.from({ length: 20 }, (_, index) => index + 1);
  const pNext = [{ sType: vk.VkPipelineShaderStageRequiredSubgroupSizeCreateInfo.sType }];
  const info = { stage: vk.VK_SHADER_STAGE_COMPUTE_BIT, pNext, pCode };

  test.for([0n, 8n, 0x1004n, 0xfffffff8n])(
    'gets an address that is a multiple of 16 from base %s',
    (base) => {
      const bytes = vk.encode(vk.VkShaderCreateInfoEXT, info, { base });
      const address = viewOf(bytes).getBigUint64(40, true);
      expect(address % 16n).toBe(0n);
      expect(bytes.subarray(Number(address - base))).toEqual(pCode);
    },
  );

  test('must be as long as codeSize says', () => {
    expect(() => vk.encode(vk.VkShaderCreateInfoEXT, { ...info, codeSize: 21 })).toThrow(
      'VkShaderCreateInfoEXT.pCode has 20 elements, but its count is 21',
    );
  });
});

describe("a descriptor write's count", () => {
  const countOf = (write: vk.VkWriteDescriptorSetInit) =>
    viewOf(vk.encode(vk.VkWriteDescriptorSet, write)).getUint32(32, true);
  const inline = {
    sType: vk.VkWriteDescriptorSetInlineUniformBlock.sType,
    pData: new Float32Array(3),
  };
  const pAccelerationStructures = [1n, 2n];

  test.for([
    [inline, 12],
    [{ ...inline, dataSize: 8 }, 8],
    [{ sType: vk.VkWriteDescriptorSetAccelerationStructureKHR.sType, pAccelerationStructures }, 2],
    [{ sType: vk.VkWriteDescriptorSetAccelerationStructureNV.sType, pAccelerationStructures }, 2],
    [
      {
        sType: vk.VkWriteDescriptorSetPartitionedAccelerationStructureNV.sType,
        pAccelerationStructures,
      },
      2,
    ],
    [{ sType: vk.VkWriteDescriptorSetTensorARM.sType, pTensorViews: [1n, 2n, 3n] }, 3],
  ] as const)('comes from its chain (%#)', ([link, count]) => {
    expect(countOf({ pNext: [link] })).toBe(count);
    expect(validate(vk.VkWriteDescriptorSet, { pNext: [link] })).toEqual([]);
  });

  test('is the one that is given, or that of its own array, first', () => {
    expect(countOf({ pNext: [inline], descriptorCount: 4 })).toBe(4);
    expect(countOf({ pNext: [inline], pBufferInfo: [{}] })).toBe(1);
  });

  test('is looked for in a nested chain, even one that loops', () => {
    const outer = { sType: vk.VkFenceCreateInfo.sType, pNext: [inline] as unknown[] };
    expect(countOf({ pNext: [outer as never] })).toBe(12);
    outer.pNext = [outer];
    expect(() => countOf({ pNext: [outer as never] })).toThrow(vk.CodecError);
  });
});

describe('an array of arrays', () => {
  const flat = Array.from({ length: 12 }, (_, index) => index + 0.5);

  test.for([[flat], [Float32Array.from(flat)], [Float64Array.from(flat)]])(
    'takes a flat list (%#)',
    ([matrix]) => {
      const bytes = vk.encode(vk.VkTransformMatrixKHR, { matrix });
      expect([...new Float32Array(bytes.buffer)]).toEqual(flat);
      expect(validate(vk.VkTransformMatrixKHR, { matrix })).toEqual([]);
    },
  );

  test('takes flat bytes', () => {
    const ScalingList4x4 = Uint8Array.from({ length: 96 }, (_, index) => index);
    const bytes = vk.encode(vk.StdVideoH264ScalingLists, { ScalingList4x4 });
    expect(bytes.subarray(4, 100)).toEqual(ScalingList4x4);
    expect(vk.decode(vk.StdVideoH264ScalingLists, bytes).ScalingList4x4[5]?.[15]).toBe(95);
    expect(validate(vk.StdVideoH264ScalingLists, { ScalingList4x4 })).toEqual([]);
  });

  test.for([9, 16])('refuses a flat list of %i', (length) => {
    const value = { matrix: new Float32Array(length) };
    const message = `matrix has ${length} elements, but a flat array must have all 12, row by row`;
    expect(() => vk.encode(vk.VkTransformMatrixKHR, value)).toThrow(message);
    expect(validate(vk.VkTransformMatrixKHR, value)).toMatchObject([{ message }]);
  });
});
