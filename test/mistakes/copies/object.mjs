// Copies, blits, resolves and clears against the images and buffers that they name.
import { chained, having, inBoth, mistakesOf } from '../cases.js';
import { partsOf } from './parts.js';

const clearing = mistakesOf('vkCmdClearDepthStencilImage');

export default (VK) => {
  const { SRC, DST, PLANAR, BC1, DEPTH_STENCIL, VOLUME, LINE, ...parts } = partsOf(VK);
  const { size, aspect, format, withBuffer, clear } = parts;
  const SAMPLED = VK.IMAGE_USAGE_SAMPLED_BIT;
  const TRANSFER_LAYOUTS = [
    VK.IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL,
    VK.IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL,
  ];
  const stencilUsage = (usage) => ({
    ...DEPTH_STENCIL,
    pNext: chained(VK, 'IMAGE_STENCIL_USAGE_CREATE_INFO', { stencilUsage: usage }),
  });

  const through =
    (run, ...entities) =>
    (name, ends, describe, more) =>
      inBoth(...entities)(
        name,
        ends,
        (s, pick, isSecond) => run(s, isSecond, describe(pick)),
        more,
      );
  const copy = through(parts.copy, 'vkCmdCopyImage', 'VkCopyImageInfo2');
  const blit = through(parts.blit, 'vkCmdBlitImage', 'VkBlitImageInfo2');
  const resolve = through(parts.resolve, 'vkCmdResolveImage', 'VkResolveImageInfo2');
  const transfer = (name, [upward, downward], describe) =>
    [
      ['BufferToImage', upward],
      ['ImageToBuffer', downward],
    ].flatMap(([way, end], index) =>
      through(
        (s, isSecond, changes) => withBuffer(s, isSecond, index === 0, changes),
        `vkCmdCopy${way}`,
        `VkCopy${way}Info2`,
      )(`${name}-${way}`, end, describe),
    );
  const ofImage = (number) => [`dstImage-${number}`, `srcImage-${number}`];
  const FITS = ['pRegions-00171', 'pRegions-00183'];
  const box = (x, y, z, start = {}) => [start, { x, y, z }];

  return [
    transfer('padded-rows', FITS, (pick) => ({
      bufferRowLength: 32,
      bytes: (15 * 32 + 16) * 4 - pick(0, 1),
    })),
    transfer('six-layers', FITS, (pick) => ({
      of: { arrayLayers: 6 },
      part: { layerCount: 6 },
      bytes: 6 * 1024,
      bufferOffset: pick(0, 4),
    })),
    transfer('compressed', FITS, (pick) => ({ of: BC1, bytes: pick(128, 127) })),
    transfer('stencil', FITS, (pick) => ({
      of: DEPTH_STENCIL,
      part: aspect('STENCIL'),
      bytes: pick(256, 255),
    })),
    transfer('chroma', FITS, (pick) => ({
      of: PLANAR,
      part: aspect('PLANE_1'),
      imageExtent: size(8),
      bytes: pick(128, 127),
    })),
    transfer('planes-as-color', ofImage('07981'), (pick) => ({
      of: PLANAR,
      part: aspect(pick('PLANE_0', 'COLOR')),
    })),
    transfer('plane-at-odd-offset', ofImage('07976'), (pick) => ({
      of: PLANAR,
      part: aspect('PLANE_1'),
      imageExtent: size(8),
      bufferOffset: pick(2, 1),
    })),
    transfer('part-of-a-block', ofImage('00207'), (pick) => ({
      of: BC1,
      imageExtent: size(pick(8, 6), 8),
    })),

    copy('copy-from-unreadable', 'aspect-06662', (pick) => ({ src: { usage: pick(SRC, DST) } })),
    // The layer gives the first command's id for both.
    copy(
      'copy-to-unwritable',
      'vkCmdCopyImage-aspect-06663',
      (pick) => ({ dst: { usage: pick(DST, SRC) } }),
      { also: 'aspect-06663' },
    ),
    [
      ['src', '06664'],
      ['dst', '06665'],
    ].flatMap(([side, number]) =>
      copy(`copy-with-${side}-stencil-usage`, `aspect-${number}`, (pick) => ({
        src: DEPTH_STENCIL,
        dst: DEPTH_STENCIL,
        from: aspect('STENCIL'),
        to: aspect('STENCIL'),
        [side]: stencilUsage(pick(SRC | DST, SAMPLED)),
      })),
    ),
    [
      ['x', '00150'],
      ['y', '00151'],
      ['z', '00153'],
    ].flatMap(([axis, number]) =>
      copy(`copy-past-${axis}`, `dstOffset-${number}`, (pick) => ({
        src: VOLUME,
        dst: VOLUME,
        extent: VOLUME.extent,
        dstOffset: { [axis]: pick(0, 1) },
      })),
    ),
    copy('copy-from-planes-as-color', 'srcImage-08713', (pick) => ({
      src: PLANAR,
      dst: format('R8_UNORM'),
      from: aspect(pick('PLANE_0', 'COLOR')),
    })),
    copy('copy-to-planes-as-color', 'dstImage-08714', (pick) => ({
      src: format('R8_UNORM'),
      dst: PLANAR,
      to: aspect(pick('PLANE_0', 'COLOR')),
    })),
    copy('copy-plane-to-wider-texels', 'None-01549', (pick) => ({
      src: PLANAR,
      from: aspect('PLANE_0'),
      dst: format(pick('R8_UNORM', 'R8G8_UNORM')),
    })),
    copy('copy-onto-itself', 'pRegions-00124', (pick) => ({
      dst: 'same',
      extent: size(8),
      dstOffset: { x: pick(8, 7) },
    })),
    copy('copy-in-two-layouts', 'srcImage-09460', (pick) => ({
      dst: 'same',
      extent: size(8),
      dstOffset: { x: 8 },
      ...pick({}, { layouts: TRANSFER_LAYOUTS }),
    })),
    copy('copy-from-multisampled', 'srcImage-00136', (pick) => ({ src: { samples: pick(1, 4) } })),
    copy('copy-to-wider-texels', 'srcImage-01548', (pick) => ({
      dst: format(pick('R32_UINT', 'R16G16B16A16_SFLOAT')),
    })),
    copy(
      'copy-depth-to-stencil',
      'srcImage-01551',
      (pick) => ({
        src: DEPTH_STENCIL,
        dst: DEPTH_STENCIL,
        from: aspect('DEPTH'),
        to: aspect(pick('DEPTH', 'STENCIL')),
      }),
      { also: 'pRegions-12201' },
    ),
    copy('copy-two-layers-to-one', 'srcImage-08793', (pick) => ({
      src: { arrayLayers: 2 },
      from: { layerCount: pick(1, 2) },
    })),
    copy(
      'copy-remaining-layers-to-one',
      'srcImage-08794',
      (pick) => ({
        src: { arrayLayers: 2 },
        from: { baseArrayLayer: pick(1, 0), layerCount: VK.REMAINING_ARRAY_LAYERS },
      }),
      having('maintenance5'),
    ),

    [
      ['src', 243],
      ['dst', 248],
    ].flatMap(([side, first]) => {
      const at = (member, step) => `${side}${member}-00${first + step}`;
      const offsets = `${side}Offsets`;
      return [
        blit(`blit-past-${side}-width`, at('Offset', 0), (pick) => ({
          [offsets]: box(pick(16, 17), 16, 1),
        })),
        blit(`blit-past-${side}-height`, at('Offset', 1), (pick) => ({
          [offsets]: box(16, pick(16, 17), 1),
        })),
        blit(`blit-past-${side}-depth`, at('Offset', 3), (pick) => ({
          [side]: VOLUME,
          [offsets]: box(16, 16, pick(4, 5)),
        })),
        blit(`blit-upside-down-${side}-line`, at('Image', 2), (pick) => ({
          [side]: LINE,
          [offsets]: box(16, pick(1, 0), 1, { y: pick(0, 1) }),
        })),
        blit(`blit-with-${side}-z-left-out`, at('Image', 4), (pick) => ({
          [offsets]: box(16, 16, pick(1, 0)),
        })),
      ].flat();
    }),
    blit('blit-signed-to-float', 'srcImage-00229', (pick) => ({
      src: format(pick('R8G8B8A8_SNORM', 'R8G8B8A8_SINT')),
    })),
    blit('blit-float-to-unsigned', 'srcImage-00230', (pick) => ({
      dst: format(pick('R8_UNORM', 'R8_UINT')),
    })),
    blit('blit-between-depth-formats', 'srcImage-00231', (pick) => ({
      src: format('D32_SFLOAT'),
      dst: format(pick('D32_SFLOAT', 'D16_UNORM')),
      from: aspect('DEPTH'),
      to: aspect('DEPTH'),
    })),
    blit('blit-onto-itself', 'pRegions-00217', (pick) => ({
      dst: 'same',
      srcOffsets: box(8, 8, 1),
      dstOffsets: box(16, 8, 1, { x: pick(8, 7) }),
    })),
    blit('blit-in-two-layouts', 'srcImage-09459', (pick) => ({
      src: { mipLevels: 2 },
      dst: 'same',
      layouts: TRANSFER_LAYOUTS,
      to: { mipLevel: pick(1, 0) },
      srcOffsets: box(16, 8, 1, { x: 8 }),
      dstOffsets: box(8, 8, 1),
    })),

    resolve('resolve-of-one-sample', 'srcImage-00257', (pick) => ({
      src: { samples: pick(4, 1) },
    })),
    resolve('resolve-to-another-format', 'srcImage-01386', (pick) => ({
      dst: format(pick('R8G8B8A8_UNORM', 'B8G8R8A8_UNORM')),
    })),

    clearing('clear-against-stencil-usage', 'pRanges-02658', (s, pick) =>
      clear(s, aspect('STENCIL'), stencilUsage(pick(DST, SAMPLED))),
    ),
    clearing('clear-unwritable-stencil', 'pRanges-02659', (s, pick) =>
      clear(s, aspect('STENCIL'), { usage: pick(DST, SAMPLED) }),
    ),
  ].flat();
};
