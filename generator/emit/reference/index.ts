import type { Context, Module } from '../context.js';

export function emitReference(_context: Context, _surface: readonly Module[]): Module[] {
  return [];
}
