import { createRequire } from 'node:module';
import { join } from 'node:path';
import { sha256 } from '../load/text-file.js';
import { readIfPresent, readManifest } from './manifest.js';

export interface OutputFile {
  readonly text: string;
  /** For a formatted file, the hash of what it was formatted from. */
  readonly source?: string;
}

// Wider than hand-written code, as one Vulkan name can take most of a line.
const STYLE = { parser: 'babel-ts', singleQuote: true, printWidth: 120 } as const;

export function fingerprint(text: string): string {
  return sha256(text).slice(0, 32);
}

/** Runs Prettier on each generated file, unless `out` already holds its result. */
export async function formatFiles(
  files: ReadonlyMap<string, string>,
  out: string,
  onProgress?: (done: number, total: number) => void,
): Promise<Map<string, OutputFile>> {
  const { version } = createRequire(import.meta.url)('prettier/package.json') as {
    version: string;
  };
  const manifest = readManifest(out);
  const formatted = new Map<string, OutputFile>();
  const pending: { path: string; text: string; source: string }[] = [];
  for (const [path, text] of files) {
    if (!text.startsWith('// Generated')) {
      formatted.set(path, { text });
      continue;
    }
    const source = fingerprint(`${version} ${JSON.stringify(STYLE)} ${text}`);
    const entry = manifest.get(path);
    const old = entry?.source === source ? readIfPresent(join(out, path)) : undefined;
    if (old && fingerprint(old) === entry?.hash) formatted.set(path, { text: old, source });
    else pending.push({ path, text, source });
  }

  for (const [index, { path, text, source }] of pending.entries()) {
    onProgress?.(index, pending.length);
    formatted.set(path, { text: await prettify(text), source });
  }
  if (pending.length > 0) onProgress?.(pending.length, pending.length);
  return formatted;
}

async function prettify(text: string): Promise<string> {
  const { format } = await import('prettier');
  return format(text, STYLE);
}
