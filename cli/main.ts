#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { Command, CommanderError } from 'commander';
import { errorCode, InputError } from '../generator/errors.js';
import { PACKAGE_ROOT } from '../generator/load/package-root.js';
import { addCheck } from './check.js';
import { addCoverage } from './coverage.js';
import { addDiff } from './diff.js';
import { addGenerate } from './generate.js';
import { addShow } from './show.js';
import { addUpdate } from './update.js';
import { addVerify } from './verify.js';
import { EXIT_BAD_INPUT, EXIT_INTERNAL_ERROR, printError } from './terminal.js';

// A reader that has gone, as after `| head`, must not stop a run half way.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error) => {
    if (errorCode(error) !== 'EPIPE') process.exitCode = EXIT_BAD_INPUT;
  });
}

const { version } = JSON.parse(readFileSync(join(PACKAGE_ROOT, 'package.json'), 'utf8')) as {
  version: string;
};
const program = new Command('vkts')
  .description('Vulkan for TypeScript, generated from vk.xml')
  .version(version)
  .exitOverride();

const commands = [addGenerate, addVerify, addDiff, addUpdate, addCheck, addShow, addCoverage];
for (const add of commands) add(program);

try {
  await program.parseAsync();
} catch (error) {
  process.exitCode = reportError(error);
}

function reportError(error: unknown): number {
  // Commander has printed its own message, or the help that was asked for.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT_BAD_INPUT;
  if (error instanceof InputError) {
    printError(error.message);
    return EXIT_BAD_INPUT;
  }
  // Node itself would exit 1, which a script would take for findings.
  printError(`vkts failed with an internal error: ${inspect(error)}`);
  return EXIT_INTERNAL_ERROR;
}
