// Regions that are wrong in themselves.
import { inBoth, mistakesOf } from '../cases.js';
import { partsOf } from './parts.js';

export default (VK) => {
  const { aspect, blit, resolve, DEPTH_STENCIL } = partsOf(VK);
  const layered = (pick) => ({
    src: { arrayLayers: 2 },
    dst: { arrayLayers: 2 },
    from: { layerCount: pick(1, 2) },
  });

  return [
    inBoth('vkCmdCopyBuffer', 'VkCopyBufferInfo2')(
      'copy-onto-its-own-source',
      'pRegions-00117',
      (s, pick, isSecond) => {
        const buffer = s.buffer(
          VK.BUFFER_USAGE_TRANSFER_SRC_BIT | VK.BUFFER_USAGE_TRANSFER_DST_BIT,
        );
        const pRegions = [{ dstOffset: pick(64, 63), size: 64 }];
        if (isSecond) s.commands().copyBuffer2({ srcBuffer: buffer, dstBuffer: buffer, pRegions });
        else s.commands().copyBuffer(buffer, buffer, pRegions);
      },
    ),

    inBoth('VkImageBlit', 'VkImageBlit2')(
      'blit-depth-to-stencil',
      'aspectMask-00238',
      (s, pick, isSecond) =>
        blit(s, isSecond, {
          src: DEPTH_STENCIL,
          dst: DEPTH_STENCIL,
          from: aspect('DEPTH'),
          to: aspect(pick('DEPTH', 'STENCIL')),
        }),
    ),
    inBoth('VkImageBlit', 'VkImageBlit2')(
      'blit-two-layers-to-one',
      'layerCount-08800',
      (s, pick, isSecond) => blit(s, isSecond, layered(pick)),
    ),
    inBoth('VkImageResolve', 'VkImageResolve2')(
      'resolve-two-layers-to-one',
      'layerCount-08803',
      (s, pick, isSecond) => resolve(s, isSecond, layered(pick)),
    ),
    mistakesOf('vkCmdResolveImage')(
      'resolve-of-depth',
      ['VkImageResolve-aspectMask-10981', 'srcSubresource-11800', 'dstSubresource-11801'],
      (s, pick) => resolve(s, false, pick({}, { from: aspect('DEPTH'), to: aspect('DEPTH') })),
    ),
  ].flat();
};
