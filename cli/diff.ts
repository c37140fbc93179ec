import { Option, type Command } from 'commander';
import type { Diff } from '../generator/diff/change.js';
import type { DiffOptions } from '../generator/diff/index.js';
import { abiOption, apiOption, onlyOption } from './options.js';
import { EXIT_FINDINGS, paint, print, printProgress, printWarning } from './terminal.js';

const REPORTS = {
  text: async (result: Diff) =>
    (await import('../generator/diff/report/text.js')).textReport(result, paint),
  markdown: async (result: Diff) =>
    (await import('../generator/diff/report/markdown.js')).markdownReport(result),
  json: async ({ from, to, changes }: Diff) => JSON.stringify({ from, to, changes }, null, 2),
};

interface Options extends DiffOptions {
  readonly format: keyof typeof REPORTS;
  readonly failOn?: 'breaking' | 'any';
}

export function addDiff(program: Command): void {
  program
    .command('diff')
    .description('say what changes between two registries, and what breaks')
    .argument('<from>', 'a vk.xml, an api.json, a folder, system, pinned, a version or latest')
    .argument('[to]', 'likewise', 'pinned')
    .addOption(onlyOption())
    .addOption(apiOption())
    .addOption(abiOption())
    .addOption(
      new Option('--format <format>', 'the report').choices(Object.keys(REPORTS)).default('text'),
    )
    .addOption(
      new Option('--fail-on <changes>', 'exit 1 if there are such').choices(['breaking', 'any']),
    )
    .action(async (from: string, to: string, { format, failOn, ...options }: Options) => {
      const { diff } = await import('../generator/diff/index.js');
      const result = await diff(from, to, { ...options, onProgress: printProgress });
      result.warnings.forEach(printWarning);
      print(await REPORTS[format](result));
      if (failOn && result.changes.some(({ breaking }) => breaking || failOn === 'any')) {
        process.exitCode = EXIT_FINDINGS;
      }
    });
}
