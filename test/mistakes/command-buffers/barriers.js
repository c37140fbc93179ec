// Barriers inside a render pass instance.
import { inBoth } from '../cases.js';
import { partsOf } from './parts.js';

export default (VK) => {
  const { GENERAL, barrier, feedingBack, rendering } = partsOf(VK);
  const both = inBoth('vkCmdPipelineBarrier', 'vkCmdPipelineBarrier2');
  const OUTPUT = VK.PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT;
  const VERTEX = VK.PIPELINE_STAGE_VERTEX_SHADER_BIT;
  const VALID = { src: OUTPUT, flags: VK.DEPENDENCY_BY_REGION_BIT };
  const LOCAL_READ = { device: { minor: 4, features: ['dynamicRenderingLocalRead'] } };

  const onImage = (s, image) => ({
    image,
    oldLayout: GENERAL,
    newLayout: GENERAL,
    subresourceRange: s.range(),
  });
  const onBuffer = (s) => ({ buffer: s.buffer(VK.BUFFER_USAGE_STORAGE_BUFFER_BIT), size: 4 });

  /** `broken` gives changes to a valid barrier on the attachment. */
  const inSubpass = (name, ends, broken, more) =>
    both(
      name,
      ends,
      (s, pick, isSecond) => {
        const { cmd, image } = feedingBack(s);
        barrier(cmd, isSecond, { ...VALID, ...onImage(s, image), ...pick({}, broken(s)) });
      },
      more,
    );

  const inRendering = (name, ends, broken, more) =>
    both(
      name,
      ends,
      (s, pick, isSecond) => barrier(rendering(s), isSecond, { ...VALID, ...pick({}, broken) }),
      { ...LOCAL_READ, ...more },
    );

  return [
    both('barrier-without-self-dependency', 'None-07889', (s, pick, isSecond) =>
      barrier(feedingBack(s, pick({}, null)).cmd, isSecond, VALID),
    ),
    inSubpass('barrier-with-undeclared-stage', 'None-07889', () => ({
      dst: VK.PIPELINE_STAGE_FRAGMENT_SHADER_BIT,
    })),
    inSubpass('barrier-with-undeclared-access', 'None-07889', () => ({
      srcAccessMask: VK.ACCESS_COLOR_ATTACHMENT_WRITE_BIT,
    })),
    inSubpass('barrier-on-another-image', 'image-04073', (s) => ({ image: s.image() })),
    inSubpass('transition-in-a-pass', 'oldLayout-01181', () => ({
      newLayout: VK.IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL,
    })),
    inSubpass('transfer-in-a-pass', 'srcQueueFamilyIndex-01182', () => ({
      dstQueueFamilyIndex: VK.QUEUE_FAMILY_EXTERNAL,
    })),
    inSubpass('barrier-for-compute-in-a-pass', ['None-07892', 'None-07889'], () => ({
      src: VK.PIPELINE_STAGE_COMPUTE_SHADER_BIT,
    }))[0],
    inSubpass('barrier-back-to-vertices', 'None-07889', () => ({ dst: VERTEX }), {
      also: ['None-07890'],
    }),
    both('buffer-barrier-in-a-pass', 'bufferMemoryBarrierCount-01178', (s, pick, isSecond) =>
      barrier(feedingBack(s).cmd, isSecond, { ...VALID, ...pick({}, onBuffer(s)) }),
    ),

    inRendering('barrier-not-by-region', 'dependencyFlags-07891', { flags: 0 }),
    inRendering('barrier-for-vertices-in-rendering', 'srcStageMask-09556', { src: VERTEX }),
    both(
      'barrier-in-rendering',
      'None-09553',
      (s, _, isSecond) => barrier(rendering(s), isSecond, VALID),
      { device: { minor: 4 }, needs: 'dynamicRenderingLocalRead' },
    ),
    both(
      'buffer-barrier-in-rendering',
      ['None-09553', 'None-09554'],
      (s, _, isSecond) => barrier(rendering(s), isSecond, { ...VALID, ...onBuffer(s) }),
      { device: { minor: 4 }, needs: 'dynamicRenderingLocalRead' },
    ),
    both('view-local-outside-a-pass', 'dependencyFlags-01186', (s, pick, isSecond) =>
      barrier(s.commands(), isSecond, {
        src: OUTPUT,
        flags: pick(0, VK.DEPENDENCY_VIEW_LOCAL_BIT),
      }),
    ),
  ].flat();
};
