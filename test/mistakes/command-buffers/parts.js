// What the cases of this folder share.
import { chained } from '../cases.js';
import { partsOf as passPartsOf } from '../render-passes/parts.js';

export function partsOf(VK) {
  const { RGBA, DEPTH, pass, view } = passPartsOf(VK);
  const GENERAL = VK.IMAGE_LAYOUT_GENERAL;
  const CONTINUE = VK.COMMAND_BUFFER_USAGE_RENDER_PASS_CONTINUE_BIT;
  const TWO_SUBPASSES = { subpasses: [{ color: [0] }, {}] };

  /** One that is recording. */
  function openSecondary(s, flags = 0, pInheritanceInfo = {}) {
    const cmd = s.allocateCommands({ level: VK.COMMAND_BUFFER_LEVEL_SECONDARY });
    cmd.begin({ flags, pInheritanceInfo });
    return cmd;
  }

  /** The handle of one that has ended. */
  function secondary(s, flags, inheritance, record) {
    const cmd = openSecondary(s, flags, inheritance);
    record?.(cmd);
    cmd.end();
    return cmd.handle;
  }

  const inheritedRendering = (members) => ({
    pNext: chained(VK, 'COMMAND_BUFFER_INHERITANCE_RENDERING_INFO', {
      rasterizationSamples: 1,
      ...members,
    }),
  });

  /** Each attachment is changes to a `view`, or null. */
  function rendering(s, { color = [], depth, stencil, cmd = s.commands(), ...changes } = {}) {
    const use = (given) => ({ imageView: given ? view(s, given) : 0n, imageLayout: GENERAL });
    cmd.beginRendering({
      renderArea: s.area(),
      layerCount: 1,
      pColorAttachments: color.map(use),
      pDepthAttachment: depth ? use(depth) : null,
      pStencilAttachment: stencil ? use(stencil) : null,
      ...changes,
    });
    return cmd;
  }

  /** A command buffer in the first subpass of a new render pass. */
  function inPass(s, description, { contents, views = [view(s)], cmd = s.commands() } = {}) {
    const renderPass = pass(s, description);
    const framebuffer = s.framebuffer(renderPass, views);
    s.beginPass(cmd, renderPass, { framebuffer }, contents);
    return { cmd, renderPass, framebuffer };
  }

  const queries = (s, type = 'OCCLUSION', changes = {}) =>
    s.create('QueryPool', { queryType: VK[`QUERY_TYPE_${type}`], queryCount: 4, ...changes });

  /** vkCmdPipelineBarrier, or its second version, with one barrier of the kind that `members` imply. */
  function barrier(cmd, isSecond, { src, dst = src, flags = 0, ...members }) {
    const kind = members.image ? 2 : members.buffer ? 1 : 0;
    const one = isSecond ? { srcStageMask: src, dstStageMask: dst, ...members } : members;
    const lists = [0, 1, 2].map((index) => (index === kind ? [one] : []));
    if (!isSecond) return cmd.pipelineBarrier(src, dst, flags, ...lists);
    const [pMemoryBarriers, pBufferMemoryBarriers, pImageMemoryBarriers] = lists;
    cmd.pipelineBarrier2({
      dependencyFlags: flags,
      pMemoryBarriers,
      pBufferMemoryBarriers,
      pImageMemoryBarriers,
    });
  }

  /** A subpass that reads the attachment it writes, and has a dependency on itself. */
  function feedingBack(s, dependency) {
    const image = s.image({
      usage: VK.IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK.IMAGE_USAGE_INPUT_ATTACHMENT_BIT,
    });
    const own = {
      srcStageMask: VK.PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT,
      dstStageMask: VK.PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT,
      dependencyFlags: VK.DEPENDENCY_BY_REGION_BIT,
      ...dependency,
    };
    const description = {
      subpasses: [{ color: [0], input: [0] }],
      pDependencies: dependency === null ? [] : [own],
    };
    return { image, ...inPass(s, description, { views: [s.view(image)] }) };
  }

  const next = (cmd, isSecond, contents = VK.SUBPASS_CONTENTS_INLINE) =>
    isSecond ? cmd.nextSubpass2({ contents }, {}) : cmd.nextSubpass(contents);
  const end = (cmd, isSecond) => (isSecond ? cmd.endRenderPass2({}) : cmd.endRenderPass());

  return {
    RGBA,
    DEPTH,
    GENERAL,
    CONTINUE,
    TWO_SUBPASSES,
    pass,
    view,
    queries,
    barrier,
    openSecondary,
    secondary,
    inheritedRendering,
    rendering,
    inPass,
    feedingBack,
    next,
    end,
  };
}

/** A case for each version of a command. `ids` has those of each. */
export const versions = (make, ids) => ids.map((id, index) => make(id, index > 0, index + 1));
