export function partsOf(VK) {
  const GENERAL = VK.IMAGE_LAYOUT_GENERAL;
  const [SRC, DST] = [VK.IMAGE_USAGE_TRANSFER_SRC_BIT, VK.IMAGE_USAGE_TRANSFER_DST_BIT];
  const size = (width, height = width, depth = 1) => ({ width, height, depth });
  const aspect = (...names) => ({
    aspectMask: names.reduce((all, name) => all | VK[`IMAGE_ASPECT_${name}_BIT`], 0),
  });
  const format = (name) => ({ format: VK[`FORMAT_${name}`] });
  const image = (s, changes) => s.image({ usage: SRC | DST, ...changes });

  /** `src` and `dst` change the images, and `from` and `to` their subresources. `dst: 'same'` is one image. */
  const between =
    (command, regionOf, ...rest) =>
    (s, isSecond, { src, dst, from, to, layouts = [GENERAL, GENERAL], ...changes }) => {
      const srcImage = image(
        s,
        command === 'resolveImage'
          ? { samples: 4, usage: SRC | VK.IMAGE_USAGE_COLOR_ATTACHMENT_BIT, ...src }
          : src,
      );
      const dstImage = dst === 'same' ? srcImage : image(s, dst);
      const pRegions = [
        s[regionOf]({ srcSubresource: s.layers(from), dstSubresource: s.layers(to), ...changes }),
      ];
      const [srcImageLayout, dstImageLayout] = layouts;
      if (isSecond)
        s.commands()[`${command}2`]({
          srcImage,
          srcImageLayout,
          dstImage,
          dstImageLayout,
          pRegions,
        });
      else
        s.commands()[command](
          srcImage,
          srcImageLayout,
          dstImage,
          dstImageLayout,
          pRegions,
          ...rest,
        );
    };

  function withBuffer(s, isSecond, isUpload, { of, part, bytes = 4096, ...changes }) {
    const buffer = s.buffer(
      VK.BUFFER_USAGE_TRANSFER_SRC_BIT | VK.BUFFER_USAGE_TRANSFER_DST_BIT,
      bytes,
    );
    const [cmd, other] = [s.commands(), image(s, of)];
    const pRegions = [s.bufferImageCopy({ imageSubresource: s.layers(part), ...changes })];
    if (isUpload && isSecond)
      cmd.copyBufferToImage2({
        srcBuffer: buffer,
        dstImage: other,
        dstImageLayout: GENERAL,
        pRegions,
      });
    else if (isUpload) cmd.copyBufferToImage(buffer, other, GENERAL, pRegions);
    else if (isSecond)
      cmd.copyImageToBuffer2({
        srcImage: other,
        srcImageLayout: GENERAL,
        dstBuffer: buffer,
        pRegions,
      });
    else cmd.copyImageToBuffer(other, GENERAL, buffer, pRegions);
  }

  function clear(s, aspects, changes, depth = 1) {
    const target = image(s, { ...format('D32_SFLOAT_S8_UINT'), ...changes });
    s.commands().clearDepthStencilImage(target, GENERAL, { depth }, [s.range(aspects)]);
  }

  return {
    SRC,
    DST,
    size,
    aspect,
    format,
    withBuffer,
    clear,
    PLANAR: format('G8_B8R8_2PLANE_420_UNORM'),
    BC1: format('BC1_RGB_UNORM_BLOCK'),
    DEPTH_STENCIL: format('D32_SFLOAT_S8_UINT'),
    VOLUME: { imageType: VK.IMAGE_TYPE_3D, extent: size(16, 16, 4) },
    LINE: { imageType: VK.IMAGE_TYPE_1D, extent: size(16, 1) },
    copy: between('copyImage', 'imageCopy'),
    blit: between('blitImage', 'imageBlit', VK.FILTER_NEAREST),
    resolve: between('resolveImage', 'imageCopy'),
  };
}
