import { describe, expect, it } from 'vitest';
import { bindingsOf, layoutOf } from '../support/bindings.js';
import { pinned, pinnedBindings } from '../support/pinned.js';

const vk = pinnedBindings();
const { encode, decode } = vk;

const roundTrip = (codec, value) => decode(codec, encode(codec, value));
const viewOf = (bytes) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
const counter = { sType: 1000091003, surfaceCounters: 1 };

function failure(step: () => unknown): string {
  try {
    step();
  } catch (error) {
    if (error instanceof vk.CodecError) return (error as Error).message;
    throw error;
  }
  return 'it did not throw';
}

it('says that the codec comes first, if the arguments are swapped', () => {
  expect(failure(() => encode({ width: 1 }, vk.VkExtent2D))).toContain('codec of a struct first');
  expect(failure(() => decode(new Uint8Array(8), vk.VkExtent2D))).toContain('a struct first');
});

describe('a codec', () => {
  it('tells its layout', () => {
    expect(vk.VkSurfaceCapabilitiesKHR).toMatchObject({
      name: 'VkSurfaceCapabilitiesKHR',
      size: 52,
      align: 4,
      sType: undefined,
      offsets: { currentExtent: 8 },
    });
    expect(vk.VkSwapchainCreateInfoKHR.sType).toBe(1000001000);
  });

  it('is the same object under an alias', () => {
    expect(vk.VkSurfacePresentScalingCapabilitiesEXT.size).toBe(48);
    expect(vk.VkSurfacePresentScalingCapabilitiesEXT).toBe(
      vk.VkSurfacePresentScalingCapabilitiesKHR,
    );
  });

  it('encodes the struct, then what it points to, with sType and counts filled in', () => {
    const value = { surface: 5, pQueueFamilyIndices: [0, 2], pNext: [counter], clipped: true };
    const bytes = encode(vk.VkSwapchainCreateInfoKHR, value);
    const expected = new Uint32Array((104 + 24 + 8) / 4);
    Object.assign(expected, { 0: 1000001000, 2: 104, 6: 5, 16: 2, 18: 128, 23: 1 });
    Object.assign(expected, { 26: 1000091003, 30: 1, 33: 2 });
    expect(new Uint32Array(bytes.buffer)).toEqual(expected);
    expect(decode(vk.VkSwapchainCreateInfoKHR, bytes)).toMatchObject({ ...value, surface: 5n });
  });

  it('writes pointers against a base, which decoding then needs', () => {
    const base = 0x7fff_ffff_fff0n;
    const bytes = encode(vk.VkApplicationInfo, { pApplicationName: 'app' }, { base });
    expect(viewOf(bytes).getBigUint64(16, true)).toBe(base + 48n);
    expect(decode(vk.VkApplicationInfo, bytes, { base }).pApplicationName).toBe('app');
    expect(failure(() => decode(vk.VkApplicationInfo, bytes))).toMatch(/out of bounds/);
  });

  it('refuses a base that a 32-bit pointer cannot hold', () => {
    const small = bindingsOf(layoutOf(pinned, { abi: 'ilp32', only: ['VkApplicationInfo'] }));
    const at = (base) => () => small.encode(small.VkApplicationInfo, { pEngineName: '' }, { base });
    expect(viewOf(at(0xffffff00)()).getUint32(16, true)).toBe(0xffffff00 + 28);
    expect(at(0xfffffff0)).toThrow('an address that does not fit in a pointer');
  });

  it('decodes a view into a larger or a shared buffer, and copies what it returns', () => {
    const bytes = encode(vk.VkSpecializationInfo, { pData: [1, 2, 3] });
    const shared = new Uint8Array(new SharedArrayBuffer(100), 3, bytes.length);
    shared.set(bytes);
    const { pData } = decode(vk.VkSpecializationInfo, shared);
    shared.fill(0);
    expect(pData).toEqual(Uint8Array.of(1, 2, 3));
  });
});

describe('values', () => {
  it.each([
    ['VkBufferCreateInfo', 'size', 2 ** 53 - 1, 2n ** 53n - 1n],
    ['VkBufferCreateInfo', 'size', 2n ** 64n - 1n, 2n ** 64n - 1n],
    ['VkBufferCreateInfo', 'usage', 1 << 31, 2 ** 31],
    ['VkImageViewCreateInfo', 'format', 123456789, 123456789],
    ['VkImageViewCreateInfo', 'image', null, 0n],
    ['VkOffset2D', 'x', -(2 ** 31), -(2 ** 31)],
    ['VkViewport', 'x', 0.1, Math.fround(0.1)],
    ['VkViewport', 'x', -Infinity, -Infinity],
    ['VkPhysicalDeviceFeatures', 'wideLines', 1, true],
    ['VkExtensionProperties', 'extensionName', `${'€'.repeat(85)}`, '€'.repeat(85)],
    ['VkApplicationInfo', 'pEngineName', '\ufeff𝄞', '\ufeff𝄞'],
    ['VkApplicationInfo', 'pEngineName', '', ''],
    ['VkApplicationInfo', 'pEngineName', undefined, null],
    ['VkInstanceCreateInfo', 'pApplicationInfo', undefined, null],
    ['VkInstanceCreateInfo', 'ppEnabledLayerNames', null, []],
    ['VkDeviceQueueCreateInfo', 'pQueuePriorities', Float32Array.of(9, 1).subarray(1), [1]],
    ['VkDeviceQueueCreateInfo', 'pQueuePriorities', Float64Array.of(0.5), [0.5]],
    ['VkSubmitInfo', 'pSignalSemaphores', BigUint64Array.of(7n), [7n]],
    ['VkSpecializationInfo', 'pData', Uint16Array.of(0x201), Uint8Array.of(1, 2)],
    ['VkDebugUtilsLabelEXT', 'color', [1], [1, 0, 0, 0]],
    ['VkConvertCooperativeVectorMatrixInfoNV', 'pDstSize', 64n, 64n],
    ['VkConvertCooperativeVectorMatrixInfoNV', 'pDstSize', 0n, 0n],
  ])('%s.%s takes %s', (name, member, given, decoded) => {
    expect(roundTrip(vk[name], { [member]: given })[member]).toEqual(decoded);
  });

  it.each([
    ['VkExtent2D', { width: -1 }, '.width is -1, but must be an integer from 0 to 4294967295'],
    ['VkExtent2D', { width: 2 ** 32 }, '.width is 4294967296, but must be an integer from 0 to 4294967295'],
    ['VkExtent2D', { width: 1.5 }, 'is 1.5, but'],
    ['VkExtent2D', { width: NaN }, 'is NaN, but'],
    ['VkExtent2D', { width: '8' }, 'is "8", but'],
    ['VkExtent2D', { width: 8n }, 'is 8n, but'],
    ['VkExtent2D', null, 'VkExtent2D is null, but must be an object'],
    ['VkRect2D', { extent: [1, 2] }, '.extent is an array, but must be an object'],
    ['VkRect2D', { extent: new Uint32Array(2) }, '.extent is a typed array, but must be an object'],
    ['VkRect2D', { offset: { y: 2 ** 31 } }, '.offset.y is 2147483648, but must be an integer from -2147483648'],
    ['VkBufferCreateInfo', { size: 2 ** 53 }, '.size is 9007199254740992, but must be a bigint or a safe integer'],
    ['VkBufferCreateInfo', { size: -1n }, 'is -1n, but'],
    ['VkBufferCreateInfo', { size: 2n ** 64n }, 'is 18446744073709551616n, but'],
    ['VkBufferCreateInfo', { usage: -(2 ** 31) - 1 }, 'is -2147483649, but'],
    ['VkViewport', { x: 1e39 }, '.x is 1e+39, but must be a number that fits a 32-bit float'],
    ['VkPhysicalDeviceFeatures', { wideLines: 2 }, '.wideLines is 2, but must be a boolean'],
    ['VkAccelerationStructureInstanceKHR', { mask: 256 }, '.mask is 256, but must be an integer from 0 to 255'],
    ['VkExtensionProperties', { extensionName: 'é'.repeat(128) }, '256 bytes of UTF-8, but there is room for 255'],
    ['VkApplicationInfo', { pEngineName: 'a\0b' }, '.pEngineName is "a\\u0000b", but must be a string with no NUL'],
    ['VkApplicationInfo', { pEngineName: '\ud800' }, 'no lone surrogate'],
    ['VkDebugUtilsLabelEXT', { color: [1, 2, 3, 4, 5] }, '.color has 5 elements, but there is room for 4'],
    ['VkTransformMatrixKHR', { matrix: [[], [0, 'x']] }, '.matrix[1][1] is "x", but must be a number'],
    ['VkSubmitInfo', { pSignalSemaphores: [1n, undefined] }, '[1] is undefined, but every element needs a value'],
    ['VkBufferCreateInfo', { pQueueFamilyIndices: Int32Array.of(-1) }, 'Indices[0] is -1, but must be'],
    ['VkInstanceCreateInfo', { ppEnabledLayerNames: 'abc' }, 'is "abc", but must be an array'],
    [
      'VkSwapchainCreateInfoKHR',
      { pNext: [counter, { ...counter, surfaceCounters: 0.5 }] },
      'VkSwapchainCreateInfoKHR.pNext[1].surfaceCounters is 0.5, but must be',
    ],
  ])('%s refuses %o', (name, value, message) => {
    const found = failure(() => encode(vk[name], value));
    expect(found).toContain(message);
    expect(found.startsWith(name)).toBe(true);
  });

  it('makes a sentence of the path and the reason', () => {
    const reason = 'has 12 elements, but there is room for 3';
    expect(new vk.CodecError('VkA.matrix', reason).message).toBe(`VkA.matrix ${reason}`);
    expect(new vk.CodecError('', reason).message).toBe(`The value ${reason}`);
  });

  it('gives the path and the reason apart', () => {
    expect(() => encode(vk.VkRect2D, { extent: { width: true } })).toThrow(
      expect.objectContaining({
        name: 'CodecError',
        path: 'VkRect2D.extent.width',
        reason: 'is true, but must be an integer from 0 to 4294967295',
      }),
    );
  });

  it('writes a raw address as it is', () => {
    const value = { queueFamilyIndexCount: 2, pQueueFamilyIndices: 0xabcdn, pNext: 0x1234n };
    const view = viewOf(encode(vk.VkBufferCreateInfo, value));
    const words = [view.getBigUint64(8, true), view.getUint32(40, true), view.getBigUint64(48, true)];
    expect([view.byteLength, ...words]).toEqual([56, 0x1234n, 2, 0xabcdn]);
  });

  it('decodes text that is not UTF-8 to a string that still fits', () => {
    const named = (length) => new Uint8Array(260).fill(0xe9, 0, length);
    expect(decode(vk.VkExtensionProperties, named(1)).extensionName).toBe('\ufffd');
    const full = decode(vk.VkExtensionProperties, named(255));
    expect(roundTrip(vk.VkExtensionProperties, full).extensionName).toBe('?'.repeat(255));
  });
});

describe('a chain', () => {
  it('is searched by codec', () => {
    const info = roundTrip(vk.VkSwapchainCreateInfoKHR, { pNext: [counter] });
    expect(vk.findInChain(info, vk.VkSwapchainCounterCreateInfoEXT)).toEqual({
      ...counter,
      pNext: [],
    });
    expect(vk.findInChain(info, vk.VkImageFormatListCreateInfo)).toBeUndefined();
  });

  it('is flat, even where an element that is extended brings its own', () => {
    const features2 = { sType: 1000059000, pNext: [{ sType: 49 }, { sType: 51 }] };
    const { pNext } = roundTrip(vk.VkDeviceCreateInfo, { pNext: [features2, { sType: 53 }] });
    expect(pNext.map(({ sType }) => sType)).toEqual([1000059000, 49, 51, 53]);
    expect(pNext[0].pNext).toEqual([]);
  });

  it('goes on past an element of unknown type', () => {
    const bytes = encode(vk.VkSwapchainCreateInfoKHR, { pNext: [counter, counter] });
    viewOf(bytes).setInt32(104, 1999999000, true);
    const info = decode(vk.VkSwapchainCreateInfoKHR, bytes);
    expect(info.pNext).toEqual([{ sType: 1999999000 }, { ...counter, pNext: [] }]);
    expect(roundTrip(vk.VkSwapchainCreateInfoKHR, info)).toEqual(info);
  });

  it.each([
    [[{ surfaceCounters: 1 }], 'pNext[0].sType is undefined, but must be the VkStructureType of this element'],
    [[{ sType: 1999999000, lost: 1 }], 'pNext[0].sType is 1999999000, but must be the type of a struct in this package'],
    [[null], 'pNext[0] is null, but must be a struct'],
    [counter, 'pNext is an object, but must be an array of structs'],
    [Array(4097).fill(counter), 'pNext has more than 4096 elements'],
  ])('refuses what it cannot link (%#)', (pNext, message) => {
    expect(failure(() => encode(vk.VkSwapchainCreateInfoKHR, { pNext }))).toContain(message);
  });

  it('may have 4,096 elements', () => {
    const pNext = Array(4096).fill(counter);
    expect(roundTrip(vk.VkSwapchainCreateInfoKHR, { pNext }).pNext).toHaveLength(4096);
  });

  it('refuses a value that holds itself', () => {
    const value = { sType: 1000059000, pNext: [] as object[] };
    value.pNext.push(value, value);
    expect(failure(() => encode(vk.VkPhysicalDeviceFeatures2, value))).toMatch(/32 deep, or loops/);
  });
});

describe('a union', () => {
  it('takes one arm, and with no selector decodes to every arm', () => {
    expect(roundTrip(vk.VkClearColorValue, { float32: [-2, 0, 0, 0] })).toEqual({
      float32: [-2, 0, 0, 0],
      int32: [-0x40000000, 0, 0, 0],
      uint32: [0xc0000000, 0, 0, 0],
    });
  });

  it.each([
    [{ float32: [1], int32: [1] }, 'has float32 and int32, but'],
    [{ float32: [1], int32: [1], uint32: [1] }, 'has float32 and int32 and uint32, which disagree'],
    [{ floats: [1] }, 'has floats, but must have just one of float32, int32, uint32'],
  ])('refuses %j', (value, message) => {
    expect(failure(() => encode(vk.VkClearColorValue, value))).toContain(message);
  });

  it('decodes to the arm that its selector names, by any of its values', () => {
    const data = { pUniformBuffer: { address: 8n } };
    expect(roundTrip(vk.VkDescriptorGetInfoEXT, { type: 6, data }).data).toMatchObject(data);
    for (const type of [1, 2]) {
      const token = { type, data: { pPushConstant: { updateRange: { size: 4 } } } };
      const decoded = roundTrip(vk.VkIndirectCommandsLayoutTokenEXT, token);
      expect(decoded).toMatchObject(token);
      expect(Object.keys(decoded.data)).toEqual(['pPushConstant']);
    }
  });

  it('never follows a pointer that is not selected', () => {
    const data = { value64: 0xdead0000n };
    expect(roundTrip(vk.VkPerformanceValueINTEL, { type: 1, data }).data).toEqual(data);
    const unknown = roundTrip(vk.VkPerformanceValueINTEL, { type: 99, data });
    expect(unknown.data).toMatchObject({ valueString: 0xdead0000n, value32: 0xdead0000 });
    expect(roundTrip(vk.VkPerformanceValueINTEL, unknown)).toEqual(unknown);
  });
});

describe('bad bytes', () => {
  const edited = (codec, value, edit) => {
    const bytes = encode(codec, value);
    edit(viewOf(bytes));
    return failure(() => decode(codec, bytes));
  };

  it('are too few', () => {
    expect(failure(() => decode(vk.VkExtent2D, new Uint8Array(7)))).toBe(
      'VkExtent2D needs 8 bytes at offset 0, but the data ends at offset 7',
    );
    expect(failure(() => decode(vk.VkExtent2D, [1, 2]))).toMatch(/from an array: pass a Uint8Array/);
  });

  it.each([3, 0xffffffff])('count %i elements where there are 2', (count) => {
    const value = { pQueueFamilyIndices: [1, 2] };
    const message = edited(vk.VkBufferCreateInfo, value, (view) => view.setUint32(40, count, true));
    expect(message).toMatch(/^VkBufferCreateInfo\.pQueueFamilyIndices .*(bounds|bytes hold)/);
  });

  it('count more than a fixed array holds', () => {
    expect(edited(vk.VkPhysicalDeviceMemoryProperties, {}, (view) => view.setUint8(0, 33))).toMatch(
      /memoryTypes has a count of 33, but there is room for 32/,
    );
  });

  it('lack the end of a string', () => {
    expect(
      edited(vk.VkApplicationInfo, { pEngineName: 'a' }, (view) => view.setUint8(49, 1)),
    ).toMatch(/pEngineName points to a string that has no NUL/);
    const unended = new Uint8Array(260).fill(65);
    expect(failure(() => decode(vk.VkExtensionProperties, unended))).toMatch(/no NUL in its 256/);
  });

  it('link a chain into a loop', () => {
    const loop = (view) => view.setUint32(112, 104, true);
    expect(edited(vk.VkSwapchainCreateInfoKHR, { pNext: [counter] }, loop)).toMatch(
      /^VkSwapchainCreateInfoKHR\.pNext .* or loops/,
    );
  });

  it('point ten thousand times to one long string', () => {
    const ppEnabledLayerNames = ['x'.repeat(100_000), ...Array(10_000).fill('')];
    const message = edited(vk.VkInstanceCreateInfo, { ppEnabledLayerNames }, (view) => {
      for (let i = 1; i <= 10_000; i++) view.setUint32(64 + 8 * i, view.getUint32(64, true), true);
    });
    expect(message).toMatch(/ppEnabledLayerNames\[\d+\] is one of many pointers that lead to far more data/);
  });
});
