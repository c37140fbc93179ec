import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as v from 'valibot';
import { errorCode, fileError } from '../errors.js';

export const MANIFEST_NAME = '.vkts-manifest.json';

export interface ManifestEntry {
  /** The hash of the file as written. */
  readonly hash: string;
  /** The hash of the text that Prettier was given, so that it need not run again. */
  readonly source?: string;
}

/** The files that the generator wrote into a folder, by path within it. */
export type Manifest = ReadonlyMap<string, ManifestEntry>;

const manifestSchema = v.object({
  files: v.record(v.string(), v.object({ hash: v.string(), source: v.optional(v.string()) })),
});

/** A damaged manifest, as after a merge conflict, counts as none. */
export function readManifest(out: string): Manifest {
  const text = readIfPresent(join(out, MANIFEST_NAME)) ?? '';
  const result = v.safeParse(v.pipe(v.string(), v.parseJson(), manifestSchema), text);
  const entries = result.success ? Object.entries(result.output.files) : [];
  return new Map(entries.filter(([path]) => staysInside(path)));
}

export function formatManifest(manifest: Manifest): string {
  const lines = [...manifest.keys()]
    .sort()
    .map((path) => `${JSON.stringify(path)}:${JSON.stringify(manifest.get(path))}`);
  return `{"format":"vkts-manifest","formatVersion":1,"files":{\n${lines.join(',\n')}\n}}\n`;
}

export function staysInside(path: string): boolean {
  return path.split('/').every((part) => /^[\w.-]+$/.test(part) && !/^\.+$/.test(part));
}

/** With LF line ends, as Git may have checked the file out with others. */
export function readIfPresent(path: string): string | undefined {
  try {
    return readFileSync(path, 'utf8').replaceAll('\r\n', '\n');
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return undefined;
    throw fileError(path, 'read', error);
  }
}
