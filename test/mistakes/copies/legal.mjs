// Copies that only look wrong.
import { having, legal } from '../cases.js';
import { partsOf } from './parts.js';

export default (VK) => {
  const { size, aspect, format, copy, blit, withBuffer, BC1, VOLUME, DEPTH_STENCIL } = partsOf(VK);
  const BLOCKS = { ...format('R32G32_UINT'), extent: size(4) };
  const upload = (s, changes) => withBuffer(s, false, true, changes);

  return [
    legal('blocks-to-texels', (s) => copy(s, false, { src: BC1, dst: BLOCKS })),
    legal('texels-to-blocks', (s) => copy(s, false, { src: BLOCKS, dst: BC1, extent: size(4) })),
    legal('layers-to-slices', (s) =>
      copy(s, false, {
        src: { arrayLayers: 4 },
        dst: VOLUME,
        from: { layerCount: 4 },
        extent: VOLUME.extent,
      }),
    ),
    legal('slices-to-layers', (s) =>
      copy(s, false, {
        src: VOLUME,
        dst: { arrayLayers: 4 },
        to: { layerCount: 4 },
        extent: VOLUME.extent,
      }),
    ),
    legal('layer-to-layer-of-one-image', (s) =>
      copy(s, false, { src: { arrayLayers: 2 }, dst: 'same', to: { baseArrayLayer: 1 } }),
    ),
    legal('blit-that-flips', (s) => blit(s, false, { dstOffsets: [{ y: 16 }, { x: 16, z: 1 }] })),
    legal('mip-smaller-than-a-block', (s) =>
      upload(s, {
        of: { ...BC1, mipLevels: 5 },
        part: { mipLevel: 3 },
        imageExtent: size(2),
        bytes: 8,
      }),
    ),
    legal('depth-without-its-stencil', (s) =>
      upload(s, { of: DEPTH_STENCIL, part: aspect('DEPTH'), bytes: 1024 }),
    ),
    legal(
      'remaining-layers',
      (s) =>
        upload(s, {
          of: { arrayLayers: 3 },
          part: { baseArrayLayer: 1, layerCount: VK.REMAINING_ARRAY_LAYERS },
          bytes: 2048,
        }),
      having('maintenance5'),
    ),
  ];
};
