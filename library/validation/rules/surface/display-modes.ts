import type { InstanceCommands } from '../../../../generated/commands.js';
import { askGpuOf } from '../../ask.js';
import type { LayerCall } from '../../call.js';

/** A display surface is created on an instance, so only its mode tells which GPU to ask. */
export function askAboutMode<T>(
  call: LayerCall | undefined,
  displayMode: bigint,
  question: (vki: InstanceCommands, gpu: bigint, display: bigint) => T,
): T | undefined {
  const [mode, ...namesakes] = call?.objects.findAll('VkDisplayModeKHR', displayMode) ?? [];
  const display = mode?.ancestor('VkDisplayKHR');
  if (!call || !display || namesakes.some(({ parent }) => parent !== display)) return undefined;
  return askGpuOf(call.driver, display, (vki, gpu) => question(vki, gpu, display.handle));
}
