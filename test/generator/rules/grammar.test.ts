import { describe, expect, test } from 'vitest';
import { compileSentence } from '../../../generator/rules/numbered/compile.js';
import { CORRECTIONS } from '../../../generator/rules/numbered/corrections.js';
import { Names } from '../../../generator/rules/numbered/names.js';
import { RuleWords } from '../../../runtime/rules/words.js';
import { pinnedLayout } from '../../support/pinned.js';

// The sentences here are made up, and most are not true of Vulkan.

const names = new Names(pinnedLayout.api);

/** `a` is code, and {a} links to a feature. */
function compile(entity: string, sentence: string) {
  const html = sentence
    .replace(/`(.*?)`/g, '<code>$1</code>')
    .replace(/\{(\w+)\}/g, '<a href="#features-$1"><code>$1</code></a>');
  return compileSentence(names, `VUID-${entity}-None-99999`, html);
}

function wordsOf(entity: string, sentence: string) {
  const outcome = compile(entity, sentence);
  return outcome.kind === 'compiled'
    ? new RuleWords(entity).demand(outcome.predicate)
    : outcome.kind;
}

test('a sentence becomes a predicate over the names of the registry', () => {
  expect(
    compile('VkViewport', 'If the {depthClamp} feature is enabled, `x` must be less than 7'),
  ).toEqual({
    kind: 'compiled',
    predicate: ['if', ['feature', 'depthClamp'], ['<', 'x', 7]],
  });
});

test.each([
  [
    'VkRect2D',
    '`extent.width` must be between 2 and 9, inclusive',
    'extent.width must be at least 2 and extent.width must be at most 9',
  ],
  [
    'VkBufferCopy',
    'The sum of `srcOffset` and `size` must be a multiple of 3',
    'srcOffset + size must be a multiple of 3',
  ],
  [
    'VkBufferCopy',
    '`srcOffset` and `dstOffset` must not be equal',
    'srcOffset must not be dstOffset',
  ],
  [
    'VkBufferCopy',
    'If neither `srcOffset` nor `dstOffset` is 5, `size` must be 1 or 2',
    'if srcOffset is not 5 and dstOffset is not 5, then size must be 1 or 2',
  ],
  [
    'VkBufferCopy',
    'If `size` is 1 or `srcOffset` is 2, and `dstOffset` is 3, `size` must be 4',
    'if (size is 1 or srcOffset is 2) and dstOffset is 3, then size must be 4',
  ],
  [
    'VkBufferCopy',
    '`size` must be 8 unless `srcOffset` is zero',
    'if srcOffset is not 0, then size must be 8',
  ],
  [
    'VkImageCreateInfo',
    '`format` must not be a compressed or depth/stencil format',
    'format must not be a compressed format and format must not be a format with depth and format must not be a format with stencil',
  ],
  [
    'vkCmdFillBuffer',
    '`data` must not exceed the size of `dstBuffer` minus 1',
    'data must be at most the size of dstBuffer - 1',
  ],
  [
    'vkCmdFillBuffer',
    '`dstBuffer` must have been created with VK_SHARING_MODE_CONCURRENT',
    'the sharingMode of dstBuffer must be VK_SHARING_MODE_CONCURRENT',
  ],
  [
    'VkSamplerCreateInfo',
    '`maxLod` must be less than VkPhysicalDeviceLimits::`maxViewports`',
    'maxLod must be less than maxViewports',
  ],
  [
    'VkFenceCreateInfo',
    'If the `pNext` chain includes a VkExportFenceCreateInfo structure, its `handleTypes` member must be 0',
    'if the pNext chain includes a VkExportFenceCreateInfo, then VkExportFenceCreateInfo.handleTypes must be 0',
  ],
])('%s: %s', (entity, sentence, words) => {
  expect(wordsOf(entity, sentence)).toBe(words);
});

describe('an array', () => {
  const ofRegions = (sentence: string) => wordsOf('vkCmdCopyBuffer', sentence);

  test('lends its element to the clauses that follow', () => {
    expect(
      ofRegions(
        'If the `size` member of any element of `pRegions` is 1, its `srcOffset` must be 2',
      ),
    ).toBe(
      'for each i in pRegions, if pRegions[i].size is 1, then pRegions[i].srcOffset must be 2',
    );
  });

  test('is gone through whole by a condition on all its elements, or on none', () => {
    expect(
      ofRegions('If the `size` of each element of `pRegions` is 1, `regionCount` must be 2'),
    ).toBe('if for each i in pRegions, pRegions[i].size is 1, then regionCount must be 2');
    expect(
      ofRegions('If the `size` of no element of `pRegions` is 1, `regionCount` must be 2'),
    ).toBe('if for each i in pRegions, pRegions[i].size is not 1, then regionCount must be 2');
  });

  test('is gone through once for elements that must differ', () => {
    const distinct = ['distinct', 'i', 'pQueueFamilyIndices', 'pQueueFamilyIndices[i]'];
    expect(
      compile('VkBufferCreateInfo', 'Each element of `pQueueFamilyIndices` must be unique'),
    ).toMatchObject({
      predicate: distinct,
    });
    expect(
      compile(
        'VkBufferCreateInfo',
        'If `size` is 1, each element of `pQueueFamilyIndices` must be unique',
      ),
    ).toMatchObject({ predicate: ['if', ['==', 'size', 1], distinct] });
  });

  test('need have just one element that meets a demand on one', () => {
    expect(ofRegions('The `size` of at least one element of `pRegions` must be 1')).toBe(
      'for some i in pRegions, pRegions[i].size must be 1',
    );
  });
});

describe('a sentence is refused', () => {
  test.each([
    ['a clause that cannot be read', '`size` must be 4, and must please the driver'],
    ['a name that is no member', '`length` must be 4'],
    ['a constant of another type', '`sharingMode` must be VK_FILTER_LINEAR'],
    ['a bit of another mask', '`usage` must include VK_IMAGE_USAGE_SAMPLED_BIT'],
    ['a feature that does not exist', 'The {timeTravel} feature must be enabled'],
    ['an order among enumerants', '`sharingMode` must be less than 2'],
    [
      '"and" mixed with "or"',
      'If `size` is 1 or `flags` is 0 and `queueFamilyIndexCount` is 3, `usage` must be 0',
    ],
    [
      'a denial of two bits that may mean either',
      '`usage` must not include VK_BUFFER_USAGE_INDEX_BUFFER_BIT and VK_BUFFER_USAGE_VERTEX_BUFFER_BIT',
    ],
  ])('for %s', (_, sentence) => {
    expect(wordsOf('VkBufferCreateInfo', sentence)).toBe('unread');
  });

  test('for a member of what the driver has yet to write', () => {
    expect(wordsOf('vkGetPhysicalDeviceProperties', '`pProperties->vendorID` must be 1')).toBe(
      'unread',
    );
  });

  test('if a bare name could be the member of two structs', () => {
    const sentence =
      'If the `pNext` chain includes a VkRenderPassMultiviewCreateInfo structure, `subpassCount` must be 1';
    expect(wordsOf('VkRenderPassCreateInfo', sentence)).toBe('ambiguous');
  });

  test('and says at which words', () => {
    expect(
      compile('VkBufferCopy', '`size` must be 4, and must please the driver always'),
    ).toMatchObject({
      phrase: 'please the driver always',
    });
  });
});

test('every member that a correction names exists, but for those that it gives a meaning', () => {
  const members = CORRECTIONS.flatMap((correction) =>
    'members' in correction && !/^(derived|misnamed)$/.test(correction.kind)
      ? correction.members
      : [],
  );
  const missing = members.filter((member) => {
    const [struct = '', name] = member.split('.');
    return !names.fieldsOf(struct).some((field) => field.name === name);
  });
  expect(members.length).toBeGreaterThan(40);
  expect(missing).toEqual([]);
});
