import type { Command } from 'commander';
import { InputError } from '../generator/errors.js';
import { readReportFile } from './report-file.js';
import { EXIT_FINDINGS, print } from './terminal.js';

export function addCheck(program: Command): void {
  program
    .command('check')
    .description('check the surfaces in a device report, and choose a swapchain for each')
    .argument('<file>', 'vulkaninfo output, a vulkan.gpuinfo.org report or a profile; - is stdin')
    .option('--json', 'print JSON, which check and verify --profile also read')
    .action(async (file: string, options: { json?: boolean }) => {
      if (file === '-' && process.stdin.isTTY) {
        throw new InputError(
          '- reads a report from stdin, but nothing is piped in. Try: vulkaninfo | vkts check -',
        );
      }
      const report = await readReportFile(file);
      const { checkReported } = await import('../library/conformance/check-report.js');
      const { describeChecks } = await import('./check-text.js');
      const surfaces = report.surfaces.map(checkReported);
      print(options.json ? JSON.stringify({ surfaces }, undefined, 2) : describeChecks(surfaces));
      const issues = surfaces.flatMap((surface) => surface.issues);
      if (issues.some(({ severity }) => severity === 'error')) process.exitCode = EXIT_FINDINGS;
    });
}
