import { CodecError, errorWithin } from '../codec/codec-error.js';
import { enumName } from '../codec/enums.js';
import type { CommandInfo, CommandSet } from './command-info.js';
import { VulkanError } from './vulkan-error.js';

// `name` is the one that the program called, which may be an alias.

/** Puts the command's name in front of the path of an argument. */
export function namedError(command: CommandInfo, name: string, error: unknown): unknown {
  // A driver in JavaScript has named the command already.
  const isNamed = error instanceof CodecError && error.path.startsWith(`${command.name}.`);
  return isNamed ? error : errorWithin(name, error);
}

export function resultError(
  set: CommandSet,
  name: string,
  result: number,
  created?: bigint[],
): VulkanError {
  return new VulkanError(name, result, enumName(set.results, result), created);
}
