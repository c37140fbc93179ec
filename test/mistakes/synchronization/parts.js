export function partsOf(VK) {
  const ALL = VK.PIPELINE_STAGE_ALL_COMMANDS_BIT;
  const IGNORED = {
    srcQueueFamilyIndex: VK.QUEUE_FAMILY_IGNORED,
    dstQueueFamilyIndex: VK.QUEUE_FAMILY_IGNORED,
  };
  const GENERAL = { oldLayout: VK.IMAGE_LAYOUT_GENERAL, newLayout: VK.IMAGE_LAYOUT_GENERAL };

  /** The three lists of barriers, with one in the list of this kind: '', 'Buffer' or 'Image'. */
  function listsOf(s, kind, changes) {
    const members = {
      '': () => ({}),
      Buffer: () => ({
        ...IGNORED,
        buffer: s.buffer(VK.BUFFER_USAGE_TRANSFER_DST_BIT),
        size: VK.WHOLE_SIZE,
      }),
      Image: () => ({ ...IGNORED, ...GENERAL, image: s.image(), subresourceRange: s.range() }),
    };
    return Object.fromEntries(
      Object.entries(members).map(([own, make]) => [
        `p${own}MemoryBarriers`,
        own === kind ? [{ ...make(), ...changes }] : [],
      ]),
    );
  }

  function barrier(s, isWait, kind, { src = ALL, dst = ALL, ...changes }) {
    const [cmd, lists] = [s.commands(), Object.values(listsOf(s, kind, changes))];
    if (isWait) cmd.waitEvents([s.create('Event')], src, dst, ...lists);
    else cmd.pipelineBarrier(src, dst, 0, ...lists);
  }

  const submit = (s, info) => s.vk.vkQueueSubmit(s.queue, [info], VK.NULL_HANDLE);
  const submit2 = (s, info) => s.vk.vkQueueSubmit2(s.queue, [info], VK.NULL_HANDLE);
  return { ALL, listsOf, barrier, submit, submit2 };
}
