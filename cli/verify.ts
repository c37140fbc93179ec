import { existsSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import type { Command } from 'commander';
import type * as Reference from '../library/reference.js';
import { InputError, quote, suggestion } from '../generator/errors.js';
import { PACKAGE_ROOT } from '../generator/load/package-root.js';
import { countText } from '../generator/notation.js';
import { EXIT_FINDINGS, paint, print, printWarning } from './terminal.js';

interface VerifyOptions {
  readonly profile?: string;
  readonly native?: boolean;
  readonly package?: string;
  readonly json?: boolean;
}

export function addVerify(program: Command): void {
  program
    .command('verify')
    .description('run the generated code against the reference device, or a real driver')
    .option('--profile <name|file>', 'only this built-in profile, or the surfaces of this report')
    .option('--native', "the system's Vulkan driver")
    .option(
      '--package <dir>',
      'the output of vkts generate to verify (default: that of vkts itself)',
    )
    .option('--json', 'print JSON')
    .action(async (options: VerifyOptions) => {
      const report = await verify(options);
      print(options.json ? JSON.stringify(report, null, 2) : describeReport(report));
      if (report.failed > 0) process.exitCode = EXIT_FINDINGS;
    });
}

async function verify(options: VerifyOptions): Promise<Reference.ConformanceReport> {
  const { reference, abi } = await packageIn(options.package);
  if (options.package === undefined) await pointToOwnOutput();
  const profiles =
    options.profile === undefined ? undefined : await profilesFor(reference, options.profile);
  if (!options.native) return reference.runConformance({ profiles });

  if (abi !== 'lp64') {
    throw new InputError(`--native needs an lp64 package, and ${options.package} is ${abi}`);
  }
  const native = await openNative();
  try {
    return reference.runConformance({ profiles, targets: { native } });
  } finally {
    native.close();
  }
}

/** The output in a folder, or by default that of vkts itself. */
async function packageIn(folder: string | undefined) {
  if (folder === undefined || resolve(folder) === join(PACKAGE_ROOT, 'generated')) {
    return { reference: await import('../library/reference.js'), abi: 'lp64' };
  }
  const { importReference } = await import('../generator/import-output.js');
  return importReference<typeof Reference>(folder);
}

async function openNative() {
  const { openNativeTarget } = await import('../library/conformance/native-target.js');
  return openNativeTarget().catch((error: Error) => {
    throw new InputError(`--native: ${error.message}`);
  });
}

/** In a project with a pin, a pass could be taken to speak for the project's own output. */
async function pointToOwnOutput(): Promise<void> {
  const { readPin } = await import('../generator/load/pin.js');
  const pin = resolve('.') === resolve(PACKAGE_ROOT) ? undefined : readPin('.');
  if (!pin) return;
  printWarning(
    `this verifies the package that vkts ships. For the project's own, add --package ${pin.options.out ?? 'generated'}`,
  );
}

/** A built-in name comes before a file of that name, which `./` can still reach. */
async function profilesFor({ profiles }: typeof Reference, source: string) {
  const builtIn = Object.entries(profiles).filter(([name]) => name === source);
  if (builtIn.length > 0) return Object.fromEntries(builtIn);
  if (/^\w*$/.test(source) && !existsSync(source)) {
    const names = Object.keys(profiles);
    throw new InputError(
      `--profile: ${quote(source)} is neither a file nor one of ${names.join(', ')}.${suggestion(source, names)}`,
    );
  }

  const { surfaces } = await (await import('./report-file.js')).readReportFile(source);
  const file = source === '-' ? 'stdin' : basename(source);
  return Object.fromEntries(
    surfaces.map(({ device, surface }, index) => {
      const name = [device, surface.platform].filter(Boolean).join(', ') || file;
      return [surfaces.length > 1 ? `#${index + 1} ${name}` : name, surface];
    }),
  );
}

function describeReport({ passed, failed, checks }: Reference.ConformanceReport): string {
  const profiles = [...new Set(checks.map(({ profile }) => profile))];
  const width = Math.max(...profiles.map(({ length }) => length));
  const lines = profiles.flatMap((profile) => {
    const own = checks.filter((check) => check.profile === profile);
    const failures = own.filter(({ ok }) => !ok);
    const whole =
      profile === 'faults'
        ? `${countText(own.length, 'fault')}, each to break just its own rule`
        : countText(own.length, 'check');
    const mark = failures.length > 0 ? paint('red', '✗') : paint('green', '✓');
    const summary = failures.length > 0 ? `${failures.length} failed of ${whole}` : whole;
    return [
      `${mark} ${profile.padEnd(width)}  ${paint('dim', summary)}`,
      ...failures.map(({ name, detail = '' }) => `    ${name}\n${detail.replace(/^/gm, '      ')}`),
    ];
  });
  const total = `${countText(passed, 'check')} passed${failed > 0 ? `, ${failed} failed` : ''}`;
  return [...lines, paint('bold', total)].join('\n');
}
