// Each of `USES` records something that needs an object, and returns the object.
import { spirv } from '../glsl.js';

export function partsOf(VK) {
  const COMPUTE = VK.PIPELINE_BIND_POINT_COMPUTE;
  const GENERAL = VK.IMAGE_LAYOUT_GENERAL;

  function computeFrom(s, source, layout) {
    const module = s.create('ShaderModule', { pCode: spirv('comp', source) });
    return s.compute('plain.comp', layout, { module });
  }

  /** Dispatches a shader that uses one descriptor. */
  function consume(s, cmd, type, declaration, body, write) {
    const flags = VK.DESCRIPTOR_POOL_CREATE_FREE_DESCRIPTOR_SET_BIT;
    const descriptor = s.descriptor(VK[`DESCRIPTOR_TYPE_${type}`], { flags });
    descriptor.write(write);
    const source = `layout(binding = 0) ${declaration}; void main() { ${body}; }`;
    cmd.bindPipeline(COMPUTE, computeFrom(s, source, descriptor.layout));
    cmd.bindDescriptorSets(COMPUTE, descriptor.layout, 0, [descriptor.set], []);
    cmd.dispatch(1, 1, 1);
    return descriptor;
  }

  function boundBuffer(s, usage = VK.BUFFER_USAGE_TRANSFER_DST_BIT) {
    const [buffer, memory] = [s.create('Buffer', { size: 256, usage }), s.memory(4096)];
    s.vk.vkBindBufferMemory(s.device, buffer, memory, 0);
    return { buffer, memory };
  }

  function filled(s, cmd) {
    const made = boundBuffer(s);
    cmd.fillBuffer(made.buffer, 0, 256, 0);
    return made;
  }

  function stored(s, cmd) {
    const made = boundBuffer(s, VK.BUFFER_USAGE_STORAGE_BUFFER_BIT);
    const write = { pBufferInfo: [{ buffer: made.buffer, range: 256 }] };
    const used = consume(s, cmd, 'STORAGE_BUFFER', 'buffer B { uint x; }', 'x = 1', write);
    return { ...made, ...used, rewrite: () => used.write(write) };
  }

  function fetched(s, cmd) {
    const { buffer } = boundBuffer(s, VK.BUFFER_USAGE_UNIFORM_TEXEL_BUFFER_BIT);
    const view = s.create('BufferView', { buffer, format: VK.FORMAT_R32_SFLOAT, range: 256 });
    consume(s, cmd, 'UNIFORM_TEXEL_BUFFER', 'uniform textureBuffer t', 'texelFetch(t, 0)', {
      pTexelBufferView: [view],
    });
    return { buffer, view };
  }

  function sampled(s, cmd) {
    const image = s.imageIn(cmd, GENERAL);
    const [imageView, sampler] = [s.view(image), s.create('Sampler')];
    consume(s, cmd, 'COMBINED_IMAGE_SAMPLER', 'uniform sampler2D t', 'texture(t, vec2(0))', {
      pImageInfo: [{ imageView, sampler, imageLayout: GENERAL }],
    });
    return { imageView, sampler };
  }

  function rendered(s, cmd) {
    const [image, renderPass] = [s.image(), s.renderPass()];
    const view = s.view(image);
    const framebuffer = s.framebuffer(renderPass, [view]);
    s.beginPass(cmd, renderPass, { framebuffer });
    cmd.endRenderPass();
    return { image, view, renderPass, framebuffer };
  }

  const named = (make, use) => (s, cmd) => {
    const object = make(s);
    use(cmd, object);
    return object;
  };

  /** By name: the rule against destroying it while it is pending, and the use. */
  const USES = {
    buffer: ['vkDestroyBuffer-buffer-00922', (s, cmd) => filled(s, cmd).buffer],
    'memory-of-buffer': ['vkFreeMemory-memory-00677', (s, cmd) => filled(s, cmd).memory],
    'buffer-in-set': ['vkDestroyBuffer-buffer-00922', (s, cmd) => stored(s, cmd).buffer],
    'memory-behind-set': ['vkFreeMemory-memory-00677', (s, cmd) => stored(s, cmd).memory],
    'buffer-view': ['vkDestroyBufferView-bufferView-00936', (s, cmd) => fetched(s, cmd).view],
    'buffer-behind-view': ['vkDestroyBuffer-buffer-00922', (s, cmd) => fetched(s, cmd).buffer],
    image: ['vkDestroyImage-image-01000', (s, cmd) => s.imageIn(cmd, GENERAL)],
    'view-in-set': ['vkDestroyImageView-imageView-01026', (s, cmd) => sampled(s, cmd).imageView],
    sampler: ['vkDestroySampler-sampler-01082', (s, cmd) => sampled(s, cmd).sampler],
    'view-in-framebuffer': [
      'vkDestroyImageView-imageView-01026',
      (s, cmd) => rendered(s, cmd).view,
    ],
    'image-in-framebuffer': ['vkDestroyImage-image-01000', (s, cmd) => rendered(s, cmd).image],
    framebuffer: [
      'vkDestroyFramebuffer-framebuffer-00892',
      (s, cmd) => rendered(s, cmd).framebuffer,
    ],
    'render-pass': [
      'vkDestroyRenderPass-renderPass-00873',
      (s, cmd) => rendered(s, cmd).renderPass,
    ],
    'descriptor-pool': [
      'vkDestroyDescriptorPool-descriptorPool-00303',
      (s, cmd) => stored(s, cmd).pool,
    ],
    pipeline: [
      'vkDestroyPipeline-pipeline-00765',
      named(
        (s) => s.compute(),
        (cmd, pipeline) => cmd.bindPipeline(COMPUTE, pipeline),
      ),
    ],
    event: [
      'vkDestroyEvent-event-01145',
      named(
        (s) => s.create('Event'),
        (cmd, event) => cmd.setEvent(event, VK.PIPELINE_STAGE_ALL_COMMANDS_BIT),
      ),
    ],
    'query-pool': [
      'vkDestroyQueryPool-queryPool-00793',
      named(timestamps, (cmd, pool) => cmd.resetQueryPool(pool, 0, 1)),
    ],
  };

  function timestamps(s) {
    return s.create('QueryPool', { queryType: VK.QUERY_TYPE_TIMESTAMP, queryCount: 1 });
  }

  /** Submits `cmd`, and does `act` after it has finished or while it is pending. */
  function whilePending(s, pick, cmd, act) {
    const held = s.hold(cmd);
    if (pick(true, false)) held.finish();
    act(held);
  }

  return { USES, boundBuffer, computeFrom, filled, stored, rendered, timestamps, whilePending };
}
