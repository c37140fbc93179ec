// Attachments of a format or a resolve mode that the device does not support.
import { partsOf } from './parts.js';

export default (VK) => {
  const { RGBA, DEPTH, bothPasses } = partsOf(VK);
  const COMPRESSED = VK.FORMAT_BC1_RGB_UNORM_BLOCK;
  const ids = (member, first, second) => [
    `VkSubpassDescription-${member}-${first}`,
    `VkSubpassDescription2-${member}-${second}`,
  ];

  return [
    bothPasses('input-format', ids('pInputAttachments', '02647', '02897'), (pick) => ({
      attachments: [{ format: pick(RGBA, COMPRESSED) }],
      subpasses: [{ input: [0] }],
    })),
    bothPasses('color-format', ids('pColorAttachments', '02648', '02898'), (pick) => ({
      attachments: [{ format: pick(RGBA, COMPRESSED) }],
    })),
    bothPasses(
      'resolve-format',
      [
        [
          'VkSubpassDescription-pResolveAttachments-02649',
          'VkSubpassDescription-pResolveAttachments-00850',
        ],
        [
          'VkSubpassDescription2-pResolveAttachments-09343',
          'VkSubpassDescription2-externalFormatResolve-09339',
        ],
      ],
      (pick) => ({
        attachments: [{ samples: 4 }, { format: pick(RGBA, COMPRESSED) }],
        subpasses: [{ color: [0], resolve: [1] }],
      }),
    ),
    bothPasses('depth-format', ids('pDepthStencilAttachment', '02650', '02900'), (pick) => ({
      attachments: [{ format: pick(DEPTH, VK.FORMAT_D16_UNORM_S8_UINT) }],
      subpasses: [{ depth: 0 }],
    })),
    bothPasses(
      'depth-resolve-format',
      [undefined, 'VkSubpassDescriptionDepthStencilResolve-pDepthStencilResolveAttachment-02651'],
      (pick) => ({
        attachments: [{ format: DEPTH, samples: 4 }, { format: pick(DEPTH, RGBA) }],
        subpasses: [{ depth: 0, depthResolve: { into: 1 } }],
      }),
    ),
    [
      ['depth', '03183'],
      ['stencil', '03184'],
    ].flatMap(([aspect, number]) =>
      bothPasses(
        `${aspect}-resolve-mode`,
        [undefined, `VkSubpassDescriptionDepthStencilResolve-${aspect}ResolveMode-${number}`],
        (pick) => {
          const format = aspect === 'depth' ? VK.FORMAT_D32_SFLOAT : VK.FORMAT_S8_UINT;
          const mode = pick(VK.RESOLVE_MODE_SAMPLE_ZERO_BIT, VK.RESOLVE_MODE_MAX_BIT);
          return {
            attachments: [{ format, samples: 4 }, { format }],
            subpasses: [{ depth: 0, depthResolve: { into: 1, mode } }],
          };
        },
      ),
    ),
  ].flat();
};
