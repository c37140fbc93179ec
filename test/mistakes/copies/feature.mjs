// Copies and clears that need a feature or an extension.
import { inBoth, mistake } from '../cases.js';
import { partsOf } from './parts.js';

const copying = inBoth('vkCmdCopyImage', 'VkCopyImageInfo2', { minor: 4 });

export default (VK) => {
  const { aspect, format, size, copy, clear, LINE } = partsOf(VK);

  return [
    copying(
      'copy-1D-to-2D',
      'srcImage-07743',
      (s, _, isSecond) => copy(s, isSecond, { src: LINE, extent: size(16, 1) }),
      { needs: 'maintenance5' },
    ),
    copying('copy-depth-to-color', 'srcImage-01551', (s, pick, isSecond) =>
      copy(s, isSecond, {
        ...pick({}, { src: format('D32_SFLOAT'), from: aspect('DEPTH') }),
        dst: format('R32_SFLOAT'),
      }),
    ),
    mistake(
      'clear-depth-above-one',
      'VkClearDepthStencilValue-depth-00022',
      (s) => clear(s, aspect('DEPTH'), {}, 2),
      { needs: 'VK_EXT_depth_range_unrestricted' },
    ),
  ].flat();
};
