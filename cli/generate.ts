import { relative } from 'node:path';
import type { Command } from 'commander';
import type { GenerateOptions, GenerateResult } from '../generator/generate.js';
import { countText } from '../generator/notation.js';
import { addOutputOptions, registryOption } from './options.js';
import { EXIT_FINDINGS, print, printProgress, printWarning } from './terminal.js';

export function addGenerate(program: Command): void {
  const command = program.command('generate').description('generate TypeScript from a registry');
  addOutputOptions(command.addOption(registryOption()))
    .option('--check', 'write nothing, and exit 1 if the output is stale')
    .action(async (options: GenerateOptions) => {
      const { generate } = await import('../generator/generate.js');
      const result = await generate({ ...options, onProgress: printProgress });
      result.warnings.forEach(printWarning);
      if (options.check) reportCheck(result);
      else print(describeOutput(result));
    });
}

export function describeOutput(result: GenerateResult): string {
  const { structs, enumerants, commands, files, bytes } = result.counts;
  const changes = result.changed.length + result.removed.length;
  return (
    `Vulkan ${result.version}: ${countText(structs, 'struct')}, ` +
    `${countText(enumerants, 'enumerant')}, ${countText(commands, 'command')}\n` +
    `${folderOf(result)}: ${countText(files, 'file')}, ${(bytes / 1e6).toFixed(1)} MB, ` +
    (changes > 0 ? 'written' : 'already up to date')
  );
}

function reportCheck(result: GenerateResult): void {
  const stale = [...result.changed, ...result.removed];
  if (stale.length === 0) return print(`${folderOf(result)} is up to date`);
  print(
    `${folderOf(result)} has ${countText(stale.length, 'stale file')}. Run vkts generate without --check to update it.`,
  );
  for (const path of stale.slice(0, 20)) print(`  ${path}`);
  process.exitCode = EXIT_FINDINGS;
}

function folderOf({ out }: GenerateResult): string {
  const path = relative('.', out);
  return path.startsWith('..') ? out : path || '.';
}
