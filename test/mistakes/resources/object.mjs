// Views against their images, and bindings against their buffers.
import { chained, having, mistake, mistakesOf } from '../cases.js';
import { partsOf } from './parts.js';

const viewing = mistakesOf('VkImageViewCreateInfo');

export default (VK) => {
  const { PLANAR, MUTABLE, SAMPLED, listing, converting } = partsOf(VK);
  const CONVERTING = having('samplerYcbcrConversion');
  const [LUMA, CHROMA] = [VK.IMAGE_ASPECT_PLANE_0_BIT, VK.IMAGE_ASPECT_PLANE_1_BIT];
  const planar = (s, changes) => s.image({ format: PLANAR, usage: SAMPLED, ...changes });
  const planeView = (s, format, aspectMask) =>
    s.view(planar(s, { flags: MUTABLE }), { format, subresourceRange: s.range({ aspectMask }) });

  function slices(s, range) {
    const image = s.image({
      imageType: VK.IMAGE_TYPE_3D,
      flags: VK.IMAGE_CREATE_2D_ARRAY_COMPATIBLE_BIT,
      extent: { width: 8, height: 8, depth: 8 },
      mipLevels: 2,
    });
    s.view(image, {
      viewType: VK.IMAGE_VIEW_TYPE_2D_ARRAY,
      subresourceRange: s.range({ baseMipLevel: 1, ...range }),
    });
  }

  return [
    viewing('view-type-left-out', 'subResourceRange-01021', (s, pick) =>
      s.view(s.image(), pick({}, { viewType: 0 })),
    ),
    viewing('first-slice-past-the-mip', 'image-02724', (s, pick) =>
      slices(s, { baseArrayLayer: pick(3, 4), layerCount: VK.REMAINING_ARRAY_LAYERS }),
    ),
    viewing('slices-past-the-mip', 'subresourceRange-02725', (s, pick) =>
      slices(s, { layerCount: pick(4, 5) }),
    ),
    viewing('blocks-as-smaller-texels', 'image-01583', (s, pick) => {
      const image = s.image({
        format: VK.FORMAT_BC1_RGB_UNORM_BLOCK,
        usage: SAMPLED,
        flags: MUTABLE | VK.IMAGE_CREATE_BLOCK_TEXEL_VIEW_COMPATIBLE_BIT,
      });
      s.view(image, { format: pick(VK.FORMAT_R32G32_UINT, VK.FORMAT_R32_UINT) });
    }),
    viewing('format-not-listed', 'pNext-01585', (s, pick) => {
      const [UNORM, SRGB] = [VK.FORMAT_R8G8B8A8_UNORM, VK.FORMAT_R8G8B8A8_SRGB];
      s.view(s.image({ flags: MUTABLE, pNext: listing(UNORM, ...pick([SRGB], [])) }), {
        format: SRGB,
      });
    }),
    viewing('usage-that-the-image-lacks', 'pNext-02662', (s, pick) =>
      s.view(s.image(), {
        pNext: chained(VK, 'IMAGE_VIEW_USAGE_CREATE_INFO', {
          usage: pick(SAMPLED, VK.IMAGE_USAGE_STORAGE_BIT),
        }),
      }),
    ),
    viewing('chroma-as-one-component', 'image-01586', (s, pick) =>
      planeView(s, pick(VK.FORMAT_R8G8_UNORM, VK.FORMAT_R8_UNORM), CHROMA),
    ),
    viewing('two-planes-at-once', 'subresourceRange-07818', (s, pick) =>
      planeView(s, VK.FORMAT_R8_UNORM, LUMA | pick(0, CHROMA)),
    ),
    viewing(
      'planes-without-conversion',
      'format-06415',
      (s, pick) => s.view(planar(s), { format: PLANAR, pNext: pick(converting(s), []) }),
      CONVERTING,
    ),
    viewing(
      'conversion-for-another-format',
      'pNext-06658',
      (s, pick) =>
        s.view(planar(s), {
          format: PLANAR,
          pNext: converting(s, pick(PLANAR, VK.FORMAT_G8_B8_R8_3PLANE_420_UNORM)),
        }),
      CONVERTING,
    ),

    mistake('layout-of-planes-as-color', 'vkGetImageSubresourceLayout-tiling-08717', (s, pick) =>
      s.vk.vkGetImageSubresourceLayout(s.device, planar(s, { tiling: VK.IMAGE_TILING_LINEAR }), {
        aspectMask: pick(LUMA, VK.IMAGE_ASPECT_COLOR_BIT),
      }),
    ),
    mistake('vertices-past-the-buffer', 'vkCmdBindVertexBuffers2-pSizes-03358', (s, pick) =>
      s
        .commands()
        .bindVertexBuffers2(
          0,
          [s.buffer(VK.BUFFER_USAGE_VERTEX_BUFFER_BIT)],
          [pick(0n, 4n)],
          [1024n],
          null,
        ),
    ),
  ];
};
