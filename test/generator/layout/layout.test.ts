import { expect, it } from 'vitest';
import { structIn } from '../../../generator/layout/index.js';
import { bindingsOf, layoutOf } from '../../support/bindings.js';
import { pinned, pinnedLayout } from '../../support/pinned.js';
import { member, struct, tinyRegistry } from '../../support/tiny-registry.js';

const layouts = [
  pinnedLayout,
  layoutOf(pinned, { abi: 'ilp32' }),
  layoutOf(pinned, { abi: 'i386' }),
];

function memberOf(place: string, layout = pinnedLayout) {
  const [name, key] = place.split('.');
  return structIn(layout, name!).members.find(({ field }) => field.name === key)!;
}

it.each([
  ['VkBufferCreateInfo', [56, 40, 36]],
  ['VkDeviceCreateInfo', [72, 40, 40]],
  ['VkAccelerationStructureInstanceKHR', [64, 64, 64]],
  ['VkWin32SurfaceCreateInfoKHR', [40, 20, 20]],
  ['VkXcbSurfaceCreateInfoKHR', [40, 20, 20]],
  ['VkXlibSurfaceCreateInfoKHR', [40, 20, 20]],
])('%s takes %j bytes on lp64, ilp32 and i386', (name, sizes) => {
  expect(layouts.map((layout) => structIn(layout, name).size)).toEqual(sizes);
});

it('makes a dispatchable handle a pointer, and any other 8 bytes', () => {
  const sizes = (place: string) => layouts.map((layout) => memberOf(place, layout).size);
  expect(sizes('VkCommandBufferSubmitInfo.commandBuffer')).toEqual([8, 4, 4]);
  expect(sizes('VkImageViewCreateInfo.image')).toEqual([8, 8, 8]);
});

it('packs bitfields of 9, 9, 6, 4 and 4 bits into one unit', () => {
  const name = 'VkClusterAccelerationStructureBuildTriangleClusterInfoNV';
  const unit = structIn(pinnedLayout, name).members.filter(({ offset }) => offset === 8);
  expect(unit.map(({ bits }) => `${bits?.width}@${bits?.shift}`).join(' ')).toBe(
    '9@0 9@9 6@18 4@24 4@28',
  );
});

it('starts a new unit for a bitfield that does not fit, and codes one of 32 bits', () => {
  const types = struct('VkBits', ['uint32_t a:30', 'uint32_t b:3', 'uint32_t c:32']);
  const vk = bindingsOf(layoutOf(tinyRegistry({ types })));
  const value = { a: 1, b: 7, c: 0xffffffff };
  const bytes = vk.encode(vk.VkBits, value);
  expect([...new Uint32Array(bytes.buffer)]).toEqual([1, 7, 0xffffffff]);
  expect(vk.decode(vk.VkBits, bytes)).toEqual(value);
});

it('ignores brackets in a comment, and reads a dimension that has no tag', () => {
  const types = struct('VkOdd', [
    '<member><type>uint8_t</type> <name>a</name><comment>see [7]: *</comment></member>',
    'uint8_t b[VK_MAX_LABEL_SIZE]',
  ]);
  expect(structIn(layoutOf(tinyRegistry({ types })), 'VkOdd').size).toBe(17);
});

it('keeps deprecated layer names an array in the releases that dropped their len', () => {
  const types = struct('VkDeviceCreateInfo', [
    member('uint32_t enabledLayerCount', 'deprecated="unused"'),
    member('const char* const* ppEnabledLayerNames', 'deprecated="unused"'),
  ]);
  const vk = bindingsOf(layoutOf(tinyRegistry({ types })));
  const bytes = vk.encode(vk.VkDeviceCreateInfo, { ppEnabledLayerNames: ['a'] });
  expect(vk.decode(vk.VkDeviceCreateInfo, bytes)).toEqual({
    enabledLayerCount: 1,
    ppEnabledLayerNames: ['a'],
  });
});

it('takes a len of 1 as a pointer to one value', () => {
  const types = struct('VkOdd', [member('const VkExtent2D* pOne', 'len="1"')]);
  expect(memberOf('VkOdd.pOne', layoutOf(tinyRegistry({ types }))).shape.kind).toBe('pointer');
});

it('lists padding', () => {
  expect(structIn(pinnedLayout, 'VkBufferCreateInfo').padding).toEqual(
    [4, 20, 44].map((offset) => ({ offset, size: 4 })),
  );
});
