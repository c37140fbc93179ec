import { partsOf as descriptorParts } from '../descriptors/parts.js';
import { partsOf as lifetimeParts } from '../lifetimes/parts.js';

export function partsOf(VK) {
  const { setLayout, type, LATE, LATE_POOL, PUSHED, VARIABLE } = descriptorParts(VK);
  const { computeFrom } = lifetimeParts(VK);
  const COMPUTE = VK.PIPELINE_BIND_POINT_COMPUTE;
  const stageFlags = VK.SHADER_STAGE_COMPUTE_BIT;
  const SSBO = 'STORAGE_BUFFER';

  /** Each binding is `[type, changes]`, and is for compute shaders. */
  function layoutOf(s, bindings, flags = 0) {
    const isLate = bindings.some(([, changes]) => changes?.flags & LATE);
    const own = bindings.map(([name, changes]) => [name, { stageFlags, ...changes }]);
    return setLayout(s, own, flags | (isLate ? LATE_POOL : 0));
  }

  function setOf(s, bindings, pNext = []) {
    const own = layoutOf(s, bindings);
    const descriptorPool = s.descriptorPool(0, {
      flags: VK.DESCRIPTOR_POOL_CREATE_UPDATE_AFTER_BIND_BIT,
      pPoolSizes: bindings.map(([name]) => ({ type: type(name), descriptorCount: 16 })),
    });
    const [set] = s.vk.vkAllocateDescriptorSets(s.device, {
      pNext,
      descriptorPool,
      pSetLayouts: [own],
    });
    const write = (name, changes) =>
      s.vk.vkUpdateDescriptorSets(
        s.device,
        [{ dstSet: set, descriptorType: type(name), ...changes }],
        [],
      );
    /** Writes new storage buffers, and returns them. */
    const fill = (count = 1, changes) => {
      const pBufferInfo = buffers(s, count);
      write(SSBO, { pBufferInfo, ...changes });
      return pBufferInfo.map(({ buffer }) => buffer);
    };
    return { set, setLayout: own, layout: s.layout([own]), write, fill };
  }

  const buffers = (s, length) =>
    Array.from({ length }, () => ({
      buffer: s.buffer(VK.BUFFER_USAGE_STORAGE_BUFFER_BIT),
      range: 256,
    }));

  /** A command buffer with a compute pipeline bound, and `set` if there is one. */
  function computing(s, source, { layout, set }) {
    const cmd = s.commands();
    cmd.bindPipeline(COMPUTE, computeFrom(s, source, layout));
    if (set) cmd.bindDescriptorSets(COMPUTE, layout, 0, [set], []);
    return cmd;
  }

  function dispatch(s, source, bound) {
    const cmd = computing(s, source, bound);
    cmd.dispatch(1, 1, 1);
    return cmd;
  }

  const copy = (s, from, to, changes) =>
    s.vk.vkUpdateDescriptorSets(
      s.device,
      [],
      [{ srcSet: from.set, dstSet: to.set, descriptorCount: 1, ...changes }],
    );

  /** For storage buffers. Each entry reads on from where the last stopped. */
  function template(s, entries, changes) {
    const pDescriptorUpdateEntries = entries.map((entry, index) => ({
      descriptorType: type(SSBO),
      descriptorCount: 1,
      offset: 24 * index,
      stride: 24,
      ...entry,
    }));
    return s.create('DescriptorUpdateTemplate', { pDescriptorUpdateEntries, ...changes });
  }

  const pushTemplate = (s, entries, pipelineLayout, set = 0) =>
    template(s, entries, {
      templateType: VK.DESCRIPTOR_UPDATE_TEMPLATE_TYPE_PUSH_DESCRIPTORS,
      pipelineBindPoint: COMPUTE,
      pipelineLayout,
      set,
    });

  const templateData = (s, count) =>
    new BigUint64Array(buffers(s, count).flatMap(({ buffer }) => [buffer, 0n, 256n]));

  /** Dispatches `body`, where `t` is a combined image sampler. `view` and `image` are changes. */
  function sample(
    s,
    declarations,
    body,
    { format = VK.FORMAT_R8G8B8A8_UNORM, aspectMask = 1, image, view, sampler } = {},
  ) {
    const [setup, imageLayout] = [s.commands(), VK.IMAGE_LAYOUT_GENERAL];
    const usage = VK.IMAGE_USAGE_SAMPLED_BIT;
    const made = s.imageIn(setup, imageLayout, { format, usage, ...image }, { aspectMask });
    s.execute(setup);
    const imageView = s.view(made, { format, subresourceRange: s.range({ aspectMask }), ...view });
    const bound = setOf(s, [['COMBINED_IMAGE_SAMPLER']]);
    const pImageInfo = [{ imageView, imageLayout, sampler: s.create('Sampler', sampler) }];
    bound.write('COMBINED_IMAGE_SAMPLER', { pImageInfo });
    const variables = [declarations].flat().map((one) => `layout(binding = 0) uniform ${one};`);
    dispatch(s, `${variables.join('')} void main() { ${body}; }`, bound);
  }

  return {
    COMPUTE,
    SSBO,
    LATE,
    PUSHED,
    VARIABLE,
    stageFlags,
    type,
    PARTIAL: VK.DESCRIPTOR_BINDING_PARTIALLY_BOUND_BIT,
    /** A shader that writes to the buffer at one place. */
    storing: (place = 'binding = 0') =>
      `layout(${place}) buffer B { uint x; }; void main() { x = 1; }`,
    storingIn: (length, index) =>
      `layout(binding = 0) buffer B { uint x; } b[${length}]; void main() { b[${index}].x = 1; }`,
    PUSHING: 'layout(push_constant) uniform P { uint x; }; shared uint y; void main() { y = x; }',
    layoutOf,
    setOf,
    buffers,
    computing,
    dispatch,
    copy,
    template,
    pushTemplate,
    templateData,
    sample,
  };
}
