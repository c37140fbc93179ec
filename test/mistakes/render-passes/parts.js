// What the cases of this folder share. It is no `.mjs`, as each of those is a list of cases.

export function partsOf(VK) {
  const UNUSED = VK.ATTACHMENT_UNUSED;
  const RGBA = VK.FORMAT_R8G8B8A8_UNORM;
  const DEPTH = VK.FORMAT_D32_SFLOAT_S8_UINT;
  const GENERAL = VK.IMAGE_LAYOUT_GENERAL;

  const attachment = (changes) => ({
    format: RGBA,
    samples: 1,
    loadOp: VK.ATTACHMENT_LOAD_OP_DONT_CARE,
    stencilLoadOp: VK.ATTACHMENT_LOAD_OP_DONT_CARE,
    finalLayout: GENERAL,
    ...changes,
  });

  /** A number stands for a reference to that attachment, in the general layout. */
  function subpass(version, { input = [], color = [], resolve, depth, depthResolve, ...rest }) {
    const reference = (given) => ({
      layout: GENERAL,
      ...(typeof given === 'number' ? { attachment: given } : given),
    });
    const aspect = version === 2 && { aspectMask: VK.IMAGE_ASPECT_COLOR_BIT };
    const link = depthResolve && {
      sType: VK.STRUCTURE_TYPE_SUBPASS_DESCRIPTION_DEPTH_STENCIL_RESOLVE,
      depthResolveMode: depthResolve.mode ?? VK.RESOLVE_MODE_SAMPLE_ZERO_BIT,
      stencilResolveMode: depthResolve.mode ?? VK.RESOLVE_MODE_SAMPLE_ZERO_BIT,
      pDepthStencilResolveAttachment: reference(depthResolve.into),
    };
    return {
      ...(link && { pNext: [link] }),
      pInputAttachments: input.map((given) => ({ ...aspect, ...reference(given) })),
      pColorAttachments: color.map(reference),
      pResolveAttachments: resolve?.map(reference),
      pDepthStencilAttachment: depth === undefined ? null : reference(depth),
      ...rest,
    };
  }

  /** Creates one render pass by either command. `attachments` are changes to a plain RGBA one. */
  function pass(s, description = {}, version = 1) {
    const {
      attachments = [{}],
      subpasses = [{ color: [0] }],
      masks,
      correlated = [],
      ...rest
    } = description;
    const multiview = masks &&
      version === 1 && {
        pNext: [
          {
            sType: VK.STRUCTURE_TYPE_RENDER_PASS_MULTIVIEW_CREATE_INFO,
            pViewMasks: masks,
            pCorrelationMasks: correlated,
          },
        ],
      };
    const maskOf = (index) => masks && version === 2 && { viewMask: masks[index] };
    const info = {
      ...multiview,
      ...(version === 2 && { pCorrelatedViewMasks: correlated }),
      pAttachments: attachments.map(attachment),
      pSubpasses: subpasses.map((given, index) => subpass(version, { ...given, ...maskOf(index) })),
      ...rest,
    };
    const create = version === 2 ? 'vkCreateRenderPass2' : 'vkCreateRenderPass';
    return s.own(s.vk[create](s.device, info), 'vkDestroyRenderPass');
  }

  /** A view of the whole of a new image, fit to be an attachment unless `usage` says otherwise. */
  function view(
    s,
    { format = RGBA, width = 16, height = 16, layers = 1, levels = 1, ...image } = {},
  ) {
    const isDepth = format >= VK.FORMAT_D16_UNORM && format <= DEPTH;
    const usage = isDepth
      ? VK.IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT
      : VK.IMAGE_USAGE_COLOR_ATTACHMENT_BIT;
    const extent = { width, height, depth: 1 };
    const aspectMask = isDepth ? VK.IMAGE_ASPECT_DEPTH_BIT : VK.IMAGE_ASPECT_COLOR_BIT;
    return s.view(
      s.image({ format, extent, usage, arrayLayers: layers, mipLevels: levels, ...image }),
      {
        format,
        viewType: VK.IMAGE_VIEW_TYPE_2D_ARRAY,
        subresourceRange: { aspectMask, levelCount: VK.REMAINING_MIP_LEVELS, layerCount: layers },
      },
    );
  }

  /** `images` are changes to what an imageless framebuffer expects of a plain `view`. */
  function imageless(s, renderPass, images = [{}], changes) {
    const plain = {
      usage: VK.IMAGE_USAGE_COLOR_ATTACHMENT_BIT,
      width: 16,
      height: 16,
      layerCount: 1,
      pViewFormats: [RGBA],
    };
    const link = {
      sType: VK.STRUCTURE_TYPE_FRAMEBUFFER_ATTACHMENTS_CREATE_INFO,
      pAttachmentImageInfos: images.map((image) => ({ ...plain, ...image })),
    };
    return s.framebuffer(renderPass, null, {
      pNext: [link],
      flags: VK.FRAMEBUFFER_CREATE_IMAGELESS_BIT,
      attachmentCount: images.length,
      ...changes,
    });
  }

  /** Dynamic rendering. Each attachment is changes to a `view`, and may have a `resolve` of the same. */
  function render(s, { color = [], depth, stencil, ...changes }) {
    const views = new Map();
    const viewOf = (given) => views.get(given) ?? views.set(given, view(s, given)).get(given);
    const use = (given) =>
      given && {
        imageView: viewOf(given.image ?? given),
        imageLayout: GENERAL,
        ...(given.resolve && {
          resolveMode: given.mode,
          resolveImageView: viewOf(given.resolve),
          resolveImageLayout: GENERAL,
        }),
      };
    s.commands().beginRendering({
      renderArea: s.area(),
      layerCount: 1,
      pColorAttachments: color.map(use),
      pDepthAttachment: use(depth),
      pStencilAttachment: use(stencil),
      ...changes,
    });
  }

  /** A case for each command that has `ids`. `describe` gives the render pass. */
  function bothPasses(name, ids, describe, more) {
    return [1, 2].flatMap((version) =>
      ids[version - 1]
        ? mistake(
            `${name}-${version}`,
            ids[version - 1],
            (s, pick) => pass(s, describe(pick), version),
            more,
          )
        : [],
    );
  }

  return { UNUSED, RGBA, DEPTH, pass, view, imageless, render, bothPasses };
}

/** `pick(valid, broken)` is the only difference between the mistake and its twin. */
export function mistake(name, ids, run, more) {
  return {
    name,
    ids: [ids].flat().map((id) => `VUID-${id}`),
    ...more,
    run: (s, wrong) => run(s, (valid, broken) => (wrong ? broken : valid)),
  };
}

export const having = (...features) => ({ device: { features } });
