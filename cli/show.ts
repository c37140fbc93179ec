import type { Command } from 'commander';
import type { Api } from '../generator/select/api.js';
import type { ShowOptions } from '../generator/show/index.js';
import { abiOption, apiOption, registryOption } from './options.js';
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
      const { show } = await import('../generator/show/index.js');
      const callbacks = { enforcedIn, paint, onProgress: printProgress, onWarning: printWarning };
      print(await show(name, { ...options, ...callbacks }));
    });
}

/** Only the validators that vkts ships with can be asked, and they speak for one registry. */
async function enforcedIn({ name, version }: Api) {
  const { registryInfo } = await import('../generated/constants.js');
  if (registryInfo.api !== name || registryInfo.version !== version) return undefined;
  return (await import('../library/validate.js')).listRules();
}
