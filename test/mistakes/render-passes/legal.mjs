// Render passes and framebuffers that only look wrong.
import { having, partsOf } from './parts.js';

export default (VK) => {
  const { UNUSED, RGBA, DEPTH, pass, view, render } = partsOf(VK);
  const CLEAR = VK.ATTACHMENT_LOAD_OP_CLEAR;
  const OUTPUT = VK.PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT;

  return Object.entries({
    'unused-references': (s) =>
      pass(s, {
        subpasses: [
          { input: [UNUSED], color: [UNUSED, 0], resolve: [UNUSED, UNUSED], depth: UNUSED },
        ],
      }),

    'barrier-replaces-the-masks'(s) {
      const barrier = {
        sType: VK.STRUCTURE_TYPE_MEMORY_BARRIER_2,
        srcStageMask: BigInt(OUTPUT),
        dstStageMask: BigInt(OUTPUT),
      };
      const ignored = {
        srcStageMask: VK.PIPELINE_STAGE_TRANSFER_BIT,
        srcAccessMask: VK.ACCESS_SHADER_READ_BIT,
      };
      pass(
        s,
        { pDependencies: [{ pNext: [barrier], dstSubpass: VK.SUBPASS_EXTERNAL, ...ignored }] },
        2,
      );
    },

    'unreferenced-attachment-is-small': (s) =>
      s.framebuffer(pass(s, { attachments: [{}, {}] }), [
        view(s),
        view(s, { width: 1, usage: VK.IMAGE_USAGE_SAMPLED_BIT }),
      ]),

    'view-has-a-format-of-its-own'(s) {
      const image = s.image({
        flags: VK.IMAGE_CREATE_MUTABLE_FORMAT_BIT,
        format: VK.FORMAT_R8G8B8A8_SRGB,
      });
      s.framebuffer(pass(s), [s.view(image, { format: RGBA })]);
    },

    'slices-are-layers'(s) {
      const image = s.image({
        flags: VK.IMAGE_CREATE_2D_ARRAY_COMPATIBLE_BIT,
        imageType: VK.IMAGE_TYPE_3D,
        extent: { width: 16, height: 16, depth: 4 },
      });
      const subresourceRange = s.range({ layerCount: VK.REMAINING_ARRAY_LAYERS });
      s.framebuffer(
        pass(s),
        [s.view(image, { viewType: VK.IMAGE_VIEW_TYPE_2D_ARRAY, subresourceRange })],
        { layers: 4 },
      );
    },

    'color-has-no-stencil-to-clear': (s) =>
      s.beginPass(s.commands(), pass(s, { attachments: [{ stencilLoadOp: CLEAR }] }), {
        pClearValues: [],
      }),

    'framebuffer-outlives-its-render-pass'(s) {
      const [kept, first] = [pass(s), pass(s)];
      const framebuffer = s.framebuffer(first);
      s.destroy(first);
      // This one is likely to be given the same handle.
      pass(s, { attachments: [{ format: DEPTH }], subpasses: [{ depth: 0 }] });
      s.beginPass(s.commands(), kept, { framebuffer });
    },

    'lone-subpass-may-drop-its-resolve'(s) {
      const attachments = [{ samples: 4 }, {}];
      const [resolving, plain] = [[1], undefined].map((resolve) =>
        pass(s, { attachments, subpasses: [{ color: [0], resolve }] }),
      );
      s.beginPass(s.commands(), plain, {
        framebuffer: s.framebuffer(
          resolving,
          attachments.map((image) => view(s, image)),
        ),
      });
    },

    'resolve-view-with-no-mode': (s) =>
      render(s, { color: [{ image: {}, resolve: { format: VK.FORMAT_R8_UNORM }, mode: 0 }] }),

    'stencil-with-no-view': (s) => render(s, { depth: { format: DEPTH }, pStencilAttachment: {} }),

    'multiview-ignores-layer-count': (s) =>
      render(s, { color: [{ layers: 2 }], viewMask: 3, layerCount: 8 }),
  }).map(([name, run]) => ({ name, run, ...having('multiview') }));
};
