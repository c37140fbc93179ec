import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadRegistry, type LoadedRegistry } from '../../generator/index.js';
import type { Need } from './needs.js';

const folder = process.env.VKTS_CORPUS ?? '';

export const corpus: Need = {
  isMet: folder !== '' && existsSync(folder),
  reason: 'needs the corpus of real registries and device reports (set VKTS_CORPUS)',
};

/** The releases in the corpus, oldest first. The last is the pin. */
export const RELEASES = [
  '1.1.96',
  '1.2.131',
  '1.2.170',
  '1.3.204',
  '1.3.239',
  '1.3.241',
  '1.3.285',
  '1.4.303',
  '1.4.330',
  '1.4.339',
  '1.4.359',
] as const;

export function corpusPath(...parts: string[]): string {
  return join(folder, ...parts);
}

export function corpusJson(...parts: string[]) {
  return JSON.parse(readFileSync(corpusPath(...parts), 'utf8'));
}

const loaded = new Map<string, Promise<LoadedRegistry>>();

export function loadRelease(version: string): Promise<LoadedRegistry> {
  const registry = loaded.get(version) ?? loadRegistry(corpusPath('registry', version));
  loaded.set(version, registry);
  return registry;
}
