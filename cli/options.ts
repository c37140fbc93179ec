import { InvalidArgumentError, Option, type Command } from 'commander';
import { ABI_NAMES } from '../generator/layout/abi.js';
import { API_NAMES } from '../generator/select/api.js';

// Options that several commands share. None has a default here, so that the pin can supply one.

export function registryOption(): Option {
  return new Option(
    '--registry <source>',
    'a vk.xml, an api.json, a folder, system, pinned (the default), a version or latest',
  );
}

export function onlyOption(): Option {
  return new Option(
    '--only <names>',
    'types, commands, extensions, core versions or the preset surface, separated by commas',
  ).argParser((list: string, earlier: string[] | undefined) => {
    const names = list.split(/[,\s]+/).filter(Boolean);
    if (names.length === 0)
      throw new InvalidArgumentError('The list is empty, but needs at least one name.');
    return [...(earlier ?? []), ...names];
  });
}

export function apiOption(): Option {
  return new Option('--api <api>', 'the API (default: vulkan)').choices(API_NAMES);
}

export function abiOption(): Option {
  return new Option('--abi <abi>', 'the C ABI to lay out for (default: lp64)').choices(ABI_NAMES);
}

/** The options that say what to generate, and that the pin records. */
export function addOutputOptions(command: Command): Command {
  return command
    .option('--out <dir>', 'the folder to write to (default: generated)')
    .option('--package <name>', 'also compile it into an npm package of this name')
    .addOption(onlyOption())
    .addOption(apiOption())
    .addOption(abiOption())
    .addOption(new Option('--format', 'run Prettier, whatever the pin says').hideHelp())
    .option('--no-format', 'skip Prettier');
}
