import type { Api, Origin } from '../select/api.js';
import type { Module } from './context.js';

/** Code that stays together in one file. */
export interface Piece {
  /** Names the file. */
  readonly family: string;
  readonly code: string;
}

/** Before imports and formatting, which add up to half as much again. Files stay under 400 KB. */
export const FILE_BUDGET = 250_000;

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

/** Packs pieces, in order, into `<folder>/<family>.ts`, then `<family>-2.ts` and so on. */
export function packPieces(folder: string, pieces: readonly Piece[]): Module[] {
  const families = new Map<string, string[]>();
  for (const { family, code } of pieces) {
    const bodies = families.get(family) ?? [];
    const last = bodies.pop() ?? '';
    bodies.push(
      ...(last && last.length + code.length > FILE_BUDGET ? [last, code] : [last + code]),
    );
    families.set(family, bodies);
  }
  return [...families].flatMap(([family, bodies]) =>
    bodies.map((body, index) => ({
      path: `${folder}/${family}${index > 0 ? `-${index + 1}` : ''}.ts`,
      body,
    })),
  );
}
