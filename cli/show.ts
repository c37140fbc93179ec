import type { Command } from 'commander';
import type { ShowOptions } from '../generator/show/index.js';
import { abiOption, apiOption, registryOption } from './options.js';
import { enforcedIn } from './shipped-rules.js';
import { paint, print, printProgress, printWarning } from './terminal.js';

export function addShow(program: Command): void {
  program
    .command('show')
    .description('explain a struct, an enum, a command, an extension, a VUID or a number')
    .argument('<name>', 'such as VkSwapchainCreateInfoKHR, 1000274001 or a VUID')
    .addOption(registryOption())
    .addOption(apiOption())
    .addOption(abiOption())
    .action(async (name: string, options: Pick<ShowOptions, 'registry' | 'api' | 'abi'>) => {
      const { loadShow } = await import('../generator/show/index.js');
      const callbacks = { enforcedIn, paint, onProgress: printProgress, onWarning: printWarning };
      const show = await loadShow({ ...options, ...callbacks });
      print(await show(name));
    });
}
