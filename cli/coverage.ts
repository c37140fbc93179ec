import type { Command } from 'commander';
import type { CoverageOptions } from '../generator/coverage/scope.js';
import type { Paint } from '../generator/notation.js';
import { apiOption, registryOption } from './options.js';
import { enforcedIn } from './shipped-rules.js';
import { paint, print, printProgress, printWarning } from './terminal.js';

interface Options extends Pick<CoverageOptions, 'registry' | 'api'> {
  readonly unreviewed?: boolean;
  readonly json?: boolean;
}

export function addCoverage(program: Command): void {
  program
    .command('coverage')
    .description('count the numbered rules that are enforced, by struct and command')
    .argument('[names...]', 'structs and commands, in which * stands for anything')
    .addOption(registryOption())
    .addOption(apiOption())
    .option('--unreviewed', 'print each unreviewed sentence beside its predicate')
    .option('--json', 'print JSON')
    .action(async (names: string[], { unreviewed, json, ...options }: Options) => {
      const reports = await import('../generator/coverage/index.js');
      const callbacks = { enforcedIn, onProgress: printProgress, onWarning: printWarning };
      const scope = await reports.loadScope(names, { ...options, ...callbacks });
      const report = <T>(data: T, text: (data: T, paint: Paint) => string) =>
        print(json ? JSON.stringify(data, null, 2) : text(data, paint));
      if (unreviewed) report(reports.reviewOf(scope), reports.reviewText);
      else report(reports.coverageOf(scope), reports.coverageText);
    });
}
