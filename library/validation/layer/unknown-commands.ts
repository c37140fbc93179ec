import type { DriverFunction } from '../../../runtime/call/driver.js';
import { wideWord } from '../../../runtime/call/words.js';
import type { Layer } from './layer-state.js';

/**
 * A command that is newer than the package, or that `--only` left out, cannot be followed. So it
 * silences the rules on state: those on its command buffer if it records, and else all of them.
 */
export function unknownCommand(layer: Layer, name: string, inner: DriverFunction): DriverFunction {
  if (/^vk(Get(?!Fence|Semaphore)|Enumerate)/.test(name)) return inner;
  return (...words) => {
    const recording = name.startsWith('vkCmd')
      ? layer.objects.only('VkCommandBuffer', wideWord(words[0]))?.recording
      : undefined;
    if (recording) recording.isOpaque = true;
    else layer.hasLostTrack = true;
    return inner(...words);
  };
}
