import type { Api, Origin } from '../select/api.js';
import type { Module } from './module.js';

/** Code that stays together in one file. */
export interface Piece {
  /** Without its folder and suffix. */
  readonly file: string;
  readonly code: string;
}

/** Before formatting, which adds up to a quarter. Files stay under 400 KB. */
export const FILE_BUDGET = 320_000;

const OWN_FAMILY = new Set(['khr', 'ext', 'nv']);

/** Items are filed by what first provides them, so one seldom moves when the registry grows. */
export function familyOf(api: Api, { providers: [provider = ''] }: Origin): string {
  const { versions, extensions } = api.whole ?? api;
  const version = versions.get(provider);
  if (version) return provider.startsWith('VKSC') ? 'core-sc' : `core-${version.number}`;
  if (extensions.get(provider)?.scope === 'video') return 'video';
  const author = provider.split('_')[1]?.toLowerCase() ?? '';
  return OWN_FAMILY.has(author) ? author : 'vendors';
}

/**
 * Packs pieces, in order, into `<folder>/<file>.ts`. A registry that outgrows a file goes on in
 * `<file>-2.ts`.
 */
export function packPieces(folder: string, pieces: readonly Piece[]): Module[] {
  const files = new Map<string, string[]>();
  for (const { file, code } of pieces) {
    const bodies = files.get(file) ?? [];
    const last = bodies.pop() ?? '';
    bodies.push(
      ...(last && last.length + code.length > FILE_BUDGET ? [last, code] : [last + code]),
    );
    files.set(file, bodies);
  }
  return [...files].flatMap(([file, bodies]) =>
    bodies.map((body, index) => ({
      path: `${folder}/${file}${index > 0 ? `-${index + 1}` : ''}.ts`,
      body,
    })),
  );
}
