import { build } from '../build.js';
import type { Diff } from '../diff/change.js';
import { compare, type Release } from '../diff/compare.js';
import { InputError } from '../errors.js';
import { recoverInterruptedRun, summarize, type GenerateResult } from '../generate.js';
import { withOwnFacts } from '../load/format-1.js';
import { isRelease, loadSource } from '../load/index.js';
import type { LoadOptions } from '../load/options.js';
import { checkPinIsWritable, pinFiles, activePin, readPin } from '../load/pin.js';
import { loadValidUsage } from '../load/valid-usage.js';
import { renewedRules } from '../numbered-rules.js';
import type { RuleFile } from '../parse/rules-json.js';
import { pinnedOptions, settingsOf, type OutputOptions, type Settings } from '../settings.js';
import { writeOutput } from '../write/index.js';
import { unreviewedWarnings } from './unreviewed.js';
import { verifyBuild, type Verification } from './verify.js';
import { checkWording } from './wording.js';

export interface UpdateOptions extends OutputOptions, LoadOptions {
  readonly onWarning: (message: string) => void;
}

export interface UpdateResult {
  readonly verification: Verification;
  /** Absent if verification failed, and then nothing has changed. */
  readonly output?: GenerateResult;
  /** Absent too if the old pin could not be read. */
  readonly diff?: Diff;
}

/** Moves a project to another registry. Its last step is the only one that writes to the project. */
export async function update(source: string, options: UpdateOptions): Promise<UpdateResult> {
  const { onProgress, onWarning } = options;
  await recoverInterruptedRun(options);
  const settings = settingsOf(options);
  checkPinIsWritable(settings.project);
  const { pin } = activePin(settings.project);
  const load = async (name: string): Promise<Release> => {
    const stored = await loadSource(name, options);
    const loaded =
      name === source ? await withOwnFacts(stored, name === 'pinned' ? pin : undefined) : stored;
    if (settings.api !== 'vulkan') return loaded;
    const usageOptions = { ...options, mayDownload: isRelease(source), isStrict: name === source };
    return { ...loaded, usage: await loadValidUsage(loaded, usageOptions) };
  };

  const next = await load(source);
  const built = await build(next, settings, {
    onProgress,
    findRules: (api) => renewedRules(next, api, options),
  });
  built.warnings.forEach(onWarning);
  onProgress?.('Verifying');
  const verification = await verifyBuild(built, next, settings);
  if (verification.failures.length > 0) return { verification };

  const diff = await diffFromPin(load('pinned'), next, built.ruleFile, settings, onWarning);
  const { wording, warnings } = checkWording(verification.written, built.api, next.usage, pin);
  warnings.forEach(onWarning);
  unreviewedWarnings(built.rules.numbered, verification.written).forEach(onWarning);
  if (readPin(settings.project)) changedOptions(settings).forEach(onWarning);
  const files = pinFiles(settings.project, next.registry, built.ruleFile, {
    sha256: source === 'pinned' ? pin.sha256 : next.sha256,
    options: pinnedOptions(settings),
    wording,
  });
  const alongside = new Map([...built.alongside, ...files]);
  const plan = await writeOutput(settings.folder, built.output, alongside);
  return { verification, output: summarize(settings, built, plan), diff };
}

/** The diff compares releases under the new options, and so shows nothing of these. */
function changedOptions(next: Settings): string[] {
  const before = settingsOf({ project: next.project });
  const spell = (value: string | readonly string[]) => String(value) || 'everything';
  const notes = (['api', 'abi', 'only'] as const)
    .map((key) => [key, spell(before[key]), spell(next[key])])
    .filter(([, old, now]) => old !== now)
    .map(([key, old, now]) => `--${key} moves from ${old} to ${now}, which the diff leaves out`);
  const isMoved = before.folder !== next.folder;
  return isMoved ? [...notes, `the earlier output stays in ${before.out}`] : notes;
}

/** An update is also how a damaged api.json is mended, so that must not stop one. */
async function diffFromPin(
  pinned: Promise<Release>,
  next: Release,
  { rules }: RuleFile,
  settings: Settings,
  onWarning: UpdateOptions['onWarning'],
): Promise<Diff | undefined> {
  try {
    return compare(await pinned, { ...next, compiled: () => rules }, settings);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    onWarning(`there is no diff from the old pin: ${error.message}`);
    return undefined;
  }
}
