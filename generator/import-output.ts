import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { about, fileError, InputError } from './errors.js';
import { readBytes } from './load/text-file.js';
import { MANIFEST_NAME, readManifest } from './write/manifest.js';
import { compilePackage } from './write/package.js';
import { writeToScratch } from './write/scratch.js';

/** Where the entry points lie in `--package` output, in a copy of vkts, and in one of 0.1.0. */
const COMPILED = [
  { reference: 'dist/reference.js', index: 'dist/index.js' },
  { reference: 'dist/library/reference.js', index: 'dist/generated/index.js' },
  { reference: 'dist/generated/reference.js', index: 'dist/generated/index.js' },
] as const;

/** `Reference` is the type of `vkts/reference`, which the generator cannot import. */
export interface ImportedOutput<Reference> {
  readonly reference: Reference;
  /** The ABI that it is laid out for. */
  readonly abi: string;
}

/** Loads the `reference` entry point of a folder that `vkts generate` wrote. */
export async function importReference<Reference>(
  folder: string,
): Promise<ImportedOutput<Reference>> {
  try {
    readdirSync(folder);
  } catch (error) {
    throw fileError(folder, 'read', error);
  }
  const has = (path: string) => existsSync(join(folder, path));
  const compiled = COMPILED.find(({ reference }) => has(reference));
  if (compiled) return importCompiled(folder, folder, compiled);
  if (has('reference.ts')) return compileAndImport(folder);
  throw new InputError(
    has(MANIFEST_NAME) || has('dist/commands.js')
      ? `${folder} has no reference device, which needs registry 1.3.239 or later and, with --only, the surface preset`
      : `${folder} is not the output of vkts generate`,
  );
}

async function importCompiled<Reference>(
  name: string,
  root: string,
  paths: (typeof COMPILED)[number],
): Promise<ImportedOutput<Reference>> {
  const load = <Module>(path: string) =>
    import(pathToFileURL(join(root, path)).href) as Promise<Module>;
  try {
    const reference = await load<Reference & object>(paths.reference);
    if (!('runConformance' in reference && 'profiles' in reference)) {
      throw new Error('it exports no runConformance');
    }
    const { registryInfo } = await load<{ registryInfo: { abi: string } }>(paths.index);
    return { reference, abi: registryInfo.abi };
  } catch (error) {
    throw new InputError(
      `${name} has a reference entry point that does not load: ${(error as Error).message}`,
    );
  }
}

/** Plain TypeScript is compiled elsewhere, so that the folder is only read. */
async function compileAndImport<Reference>(folder: string): Promise<ImportedOutput<Reference>> {
  const paths = [...readManifest(folder).keys()].filter((path) => path.endsWith('.ts'));
  if (paths.length === 0) {
    throw new InputError(`${folder} has no ${MANIFEST_NAME} to list its files`);
  }
  const sources = new Map(
    paths.map((path) => [path, { text: readBytes(join(folder, path)).toString() }]),
  );
  const files = await compilePackage(sources, { name: 'vkts-verified', version: '0.0.0' }).catch(
    (error: unknown) =>
      about(folder, () => {
        throw error;
      }),
  );
  const scratch = writeToScratch(files);
  try {
    return await importCompiled(folder, scratch, COMPILED[0]);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
