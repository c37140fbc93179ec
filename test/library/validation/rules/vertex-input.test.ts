import { expect, test } from 'vitest';
import * as vk from '../../../../generated/index.js';
import { validate } from '../../../../library/validate.js';
import { idsOf } from '../support/package.js';

test('an attribute of dynamic vertex input needs a vertex format', () => {
  const idsWith = (format: vk.VkFormat) =>
    idsOf(validate(vk.VkVertexInputAttributeDescription2EXT, { format }));
  expect(idsWith(vk.VK_FORMAT_R32_SFLOAT)).toEqual([]);
  expect(idsWith(vk.VK_FORMAT_UNDEFINED)).toEqual([
    'VUID-VkVertexInputAttributeDescription2EXT-format-04805',
  ]);
});
