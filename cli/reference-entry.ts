import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { registryInfo } from '../generated/index.js';
import type * as Reference from '../generated/reference.js';
import { about, fileError, InputError } from '../generator/errors.js';
import { PACKAGE_ROOT } from '../generator/load/package-root.js';
import { readBytes } from '../generator/load/text-file.js';
import { MANIFEST_NAME, readManifest } from '../generator/write/manifest.js';
import { writeToScratch } from '../generator/write/scratch.js';

/** Where the entry point lies in `--package` output, and in a copy of vkts itself. */
const COMPILED = ['dist/reference.js', 'dist/generated/reference.js'];

/** A package's `reference` entry point, and the ABI that it is laid out for. */
export type ReferenceEntry = typeof Reference & Pick<typeof registryInfo, 'abi'>;

/** The `reference` entry point of a generated folder, or by default of vkts itself. */
export async function importReference(folder?: string): Promise<ReferenceEntry> {
  if (folder === undefined || resolve(folder) === join(PACKAGE_ROOT, 'generated')) {
    return { ...(await import('../generated/reference.js')), abi: 'lp64' };
  }
  try {
    readdirSync(folder);
  } catch (error) {
    throw fileError(folder, 'read', error);
  }
  const compiled = COMPILED.map((path) => join(folder, path)).find((path) => existsSync(path));
  if (compiled) return importFile(folder, compiled);
  if (existsSync(join(folder, 'reference.ts'))) return compileAndImport(folder);
  throw new InputError(
    existsSync(join(folder, MANIFEST_NAME)) || existsSync(join(folder, 'dist', 'commands.js'))
      ? `${folder}: it has no reference device, which needs registry 1.3.239 or later and, with --only, the surface preset`
      : `${folder}: it is not the output of vkts generate`,
  );
}

async function importFile(folder: string, path: string): Promise<ReferenceEntry> {
  try {
    const entry = (await import(pathToFileURL(path).href)) as Partial<typeof Reference>;
    if (!entry.runConformance || !entry.profiles) throw new Error('it exports no runConformance');
    const index = new URL('index.js', pathToFileURL(path)).href;
    const { abi } = ((await import(index)) as { registryInfo: typeof registryInfo }).registryInfo;
    return { ...(entry as typeof Reference), abi };
  } catch (error) {
    throw new InputError(
      `${folder}: its reference entry point does not load: ${(error as Error).message}`,
    );
  }
}

/** Plain TypeScript is compiled elsewhere, so that the folder is only read. */
async function compileAndImport(folder: string): Promise<ReferenceEntry> {
  const { compilePackage } = await import('../generator/write/package.js');
  const paths = [...readManifest(folder).keys()].filter((path) => path.endsWith('.ts'));
  if (paths.length === 0)
    throw new InputError(`${folder}: it has no ${MANIFEST_NAME} to list its files`);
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
    return await importFile(folder, join(scratch, 'dist', 'reference.js'));
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
