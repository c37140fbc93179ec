import type { Command } from 'commander';
import type { OutputOptions } from '../generator/settings.js';
import type { Verification } from '../generator/update/verify.js';
import { countText } from '../generator/notation.js';
import { describeOutput } from './generate.js';
import { addOutputOptions } from './options.js';
import { EXIT_FINDINGS, paint, print } from './terminal.js';
import { printError, printProgress, printWarning } from './terminal.js';

export function addUpdate(program: Command): void {
  const command = program
    .command('update')
    .description('regenerate from another registry, verify, move the pin and print the diff')
    .argument('<source>', 'a version, latest, a vk.xml, an api.json, a folder, system or pinned');
  addOutputOptions(command).action(async (source: string, options: OutputOptions) => {
    const { update } = await import('../generator/update/index.js');
    const { textReport } = await import('../generator/diff/report/text.js');
    // Held back until the end, where a long diff cannot scroll them out of sight.
    const warnings: string[] = [];
    const { verification, output, diff } = await update(source, {
      ...options,
      onProgress: printProgress,
      onWarning: (message) => warnings.push(message),
    });
    if (diff) print(`${textReport(diff, paint)}\n`);
    if (output) {
      print(
        `${describeOutput(output)}\n${describeVerification(verification)}\nPinned to ${output.version}`,
      );
    }
    new Set(warnings).forEach(printWarning);
    if (!output) reportFailures(verification);
  });
}

function describeVerification({ codecs, conformanceChecks }: Verification): string {
  const checks =
    conformanceChecks > 0 ? ` and ${countText(conformanceChecks, 'conformance check')}` : '';
  return `Verified ${countText(codecs, 'codec')}${checks}`;
}

function reportFailures({ failures }: Verification): void {
  const lines = failures.slice(0, 20).map((failure) => `\n  ${failure}`);
  printError(
    `the new package fails ${countText(failures.length, 'check')}, so nothing has changed:${lines.join('')}`,
  );
  process.exitCode = EXIT_FINDINGS;
}
