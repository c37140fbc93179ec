import { rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build, isInPlace, type Build } from '../build.js';
import type { LoadedRegistry } from '../load/registry-file.js';
import { structsOf, type Api } from '../select/api.js';
import type { Settings } from '../settings.js';
import type { Output } from '../write/index.js';
import { compilePackage } from '../write/package.js';
import { writeToScratch } from '../write/scratch.js';

export interface Verification {
  readonly codecs: number;
  /** Zero for a package that has no reference device. */
  readonly conformanceChecks: number;
  readonly failures: readonly string[];
  /** The ids of the hand-written rules that the package enforces. */
  readonly written: readonly string[];
}

// As much of a package's entry points as is needed here, since the generator never imports them.
interface Codec {
  readonly size: number;
}
type Bindings = Readonly<Record<string, Codec | undefined>> & {
  encode(codec: Codec, value: unknown): Uint8Array;
  decode(codec: Codec, bytes: Uint8Array): unknown;
};
interface Validators {
  listRules(): readonly { readonly id: string; readonly source: string }[];
}
interface Reference {
  runConformance(): {
    readonly checks: readonly { name: string; profile: string; ok: boolean; detail?: string }[];
  };
}

/** `native` is left out, as it needs koffi installed beside it. */
const ENTRY_POINTS = ['index', 'commands', 'validate', 'surface', 'setup', 'reference'];

/** Runs what has been built from a scratch folder, before any of it goes into the project. */
export async function verifyBuild(
  built: Build,
  loaded: LoadedRegistry,
  settings: Settings,
): Promise<Verification> {
  const files = await compiled(built, loaded, settings);
  const scratch = writeToScratch(files);
  try {
    const modules = new Map<string, unknown>();
    for (const name of ENTRY_POINTS.filter((entry) => files.has(`dist/${entry}.js`))) {
      modules.set(name, await import(pathToFileURL(join(scratch, 'dist', `${name}.js`)).href));
    }
    const reference = modules.get('reference') as Reference | undefined;
    const checks = reference?.runConformance().checks ?? [];
    const failed = checks.filter(({ ok }) => !ok);
    return {
      codecs: structsOf(built.api).length,
      conformanceChecks: checks.length,
      failures: [
        ...checkCodecs(built.api, modules.get('index') as Bindings),
        ...failed.map(
          ({ name, profile, detail }) => `${name} (${profile})${detail ? `: ${detail}` : ''}`,
        ),
      ],
      written: (modules.get('validate') as Validators)
        .listRules()
        .flatMap(({ id, source }) => (source === 'written' ? id : [])),
    };
  } catch (error) {
    const failures = [`the package does not run: ${String(error)}`];
    return { codecs: 0, conformanceChecks: 0, failures, written: [] };
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

async function compiled(built: Build, loaded: LoadedRegistry, settings: Settings): Promise<Output> {
  if (settings.package) return built.output;
  // Output that leans on the folders beside it cannot run elsewhere, but its self-contained twin can.
  const { output } = isInPlace(settings)
    ? await build(
        loaded,
        { ...settings, folder: tmpdir(), format: false },
        { findRules: () => ({ file: built.ruleFile, warnings: [] }) },
      )
    : built;
  return compilePackage(output, { name: 'vkts-candidate', version: built.api.version });
}

/** Every struct must decode from zeros, and come back the same through its own encoder. */
function checkCodecs(api: Api, bindings: Bindings): string[] {
  return structsOf(api).flatMap(({ name }) => {
    try {
      const codec = bindings[name];
      if (!codec) return `${name}: it is not exported`;
      const bytes = bindings.encode(codec, bindings.decode(codec, new Uint8Array(codec.size)));
      const again = bindings.encode(codec, bindings.decode(codec, bytes));
      const isSound = bytes.length >= codec.size && Buffer.compare(bytes, again) === 0;
      return isSound ? [] : `${name}: its codec does not give back what it was given`;
    } catch (error) {
      return `${name}: ${String(error)}`;
    }
  });
}
