import { chained } from '../cases.js';

export function partsOf(VK) {
  const type = (name) => VK[`DESCRIPTOR_TYPE_${name}`];
  const LATE_POOL = VK.DESCRIPTOR_SET_LAYOUT_CREATE_UPDATE_AFTER_BIND_POOL_BIT;

  /** Each binding is `[type, changes]`, and is numbered by its place. `flags` are its binding flags. */
  function setLayout(s, bindings, flags = 0) {
    const pBindingFlags = [];
    const pBindings = bindings.map(([name, { flags: own = 0, ...changes } = {}], binding) => {
      pBindingFlags.push(own);
      const stageFlags = VK.SHADER_STAGE_FRAGMENT_BIT;
      return { binding, descriptorType: type(name), descriptorCount: 1, stageFlags, ...changes };
    });
    const pNext = chained(VK, 'DESCRIPTOR_SET_LAYOUT_BINDING_FLAGS_CREATE_INFO', { pBindingFlags });
    return s.create('DescriptorSetLayout', {
      pNext: pBindingFlags.some(Boolean) ? pNext : [],
      flags,
      pBindings,
    });
  }

  function allocate(s, bindings, { layout = setLayout(s, bindings), count } = {}) {
    const pPoolSizes = [['SAMPLER'], ...bindings].map(([name]) => ({
      type: type(name),
      descriptorCount: 64,
    }));
    const pNext = chained(VK, 'DESCRIPTOR_SET_VARIABLE_DESCRIPTOR_COUNT_ALLOCATE_INFO', {
      pDescriptorCounts: [count],
    });
    return s.vk.vkAllocateDescriptorSets(s.device, {
      pNext: count === undefined ? [] : pNext,
      descriptorPool: s.descriptorPool(0, { pPoolSizes }),
      pSetLayouts: [layout],
    })[0];
  }

  function buffers(s, count, changes) {
    const buffer = s.buffer(
      VK.BUFFER_USAGE_UNIFORM_BUFFER_BIT | VK.BUFFER_USAGE_STORAGE_BUFFER_BIT,
    );
    return Array.from({ length: count }, () => ({ buffer, range: 256, ...changes }));
  }

  const write = (s, dstSet, name, changes) =>
    s.vk.vkUpdateDescriptorSets(s.device, [{ dstSet, descriptorType: type(name), ...changes }], []);

  /** Writes to a new set of one descriptor. */
  const writeOne = (s, name, changes) => write(s, allocate(s, [[name]]), name, changes);

  function bind(s, isSecond, layout, pDescriptorSets, pDynamicOffsets = []) {
    const [cmd, stageFlags] = [s.commands(), VK.SHADER_STAGE_FRAGMENT_BIT];
    if (isSecond) cmd.bindDescriptorSets2({ stageFlags, layout, pDescriptorSets, pDynamicOffsets });
    else
      cmd.bindDescriptorSets(
        VK.PIPELINE_BIND_POINT_GRAPHICS,
        layout,
        0,
        pDescriptorSets,
        pDynamicOffsets,
      );
  }

  function push(s, isSecond, layout, pDescriptorWrites) {
    const [cmd, stageFlags] = [s.commands(), VK.SHADER_STAGE_FRAGMENT_BIT];
    if (isSecond) cmd.pushDescriptorSet2({ stageFlags, layout, pDescriptorWrites });
    else cmd.pushDescriptorSet(VK.PIPELINE_BIND_POINT_GRAPHICS, layout, 0, pDescriptorWrites);
  }

  return {
    UBO: 'UNIFORM_BUFFER',
    LATE: VK.DESCRIPTOR_BINDING_UPDATE_AFTER_BIND_BIT,
    VARIABLE: VK.DESCRIPTOR_BINDING_VARIABLE_DESCRIPTOR_COUNT_BIT,
    PUSHED: VK.DESCRIPTOR_SET_LAYOUT_CREATE_PUSH_DESCRIPTOR_BIT,
    LATE_POOL,
    type,
    setLayout,
    allocate,
    buffers,
    write,
    writeOne,
    bind,
    push,
  };
}
