import type { CommandLayout } from './command.js';
import type { Layout } from './index.js';

// What a program does in every frame. That gets straight-line code, and the rest a description.

const FRAME_COMMANDS = [
  /^vk(Cmd|Queue)/,
  /^vk(Begin|End|Reset)Command|^vk(Allocate|Free)CommandBuffers/,
  /^vkAcquireNextImage|^vkGetSwapchainStatus/,
  /^vk(Wait|Signal|DeviceWaitIdle)|^vk(Get|Set|Reset)(Fences?|Event)(Status)?$/,
  /^vkGetSemaphoreCounterValue/,
  /^vk(Flush|Invalidate)MappedMemoryRanges|^vkGetBufferDeviceAddress/,
  /^vk(Update|Allocate|Free)DescriptorSet|^vkResetDescriptorPool/,
  /^vkGetDescriptorEXT|^vkWrite\w+Descriptors|^vkUpdateIndirectExecutionSet/,
  /^vkGetQueryPoolResults|^vkResetQueryPool/,
  /^vk(SetLatencyMarker|LatencySleep|AntiLagUpdate)/,
];

export function isFrameCommand({ command }: CommandLayout): boolean {
  return FRAME_COMMANDS.some((names) => names.test(command.name));
}

/** The structs that a frame's commands take, at any depth, with all that extends them. */
export function frameStructs({ structs }: Layout, commands: readonly CommandLayout[]): Set<string> {
  const params = commands.filter(isFrameCommand).flatMap(({ command }) => command.params);
  const names = new Set(params.map(({ type }) => type));
  for (const name of names) {
    const { members = [], extendedBy = [] } = structs.get(name)?.struct ?? {};
    for (const next of [...members.map(({ type }) => type), ...extendedBy]) names.add(next);
  }
  return names;
}
