import type { Context, Module } from '../context.js';

export function emitValidation(_context: Context, _surface: readonly Module[]): Module[] {
  return [];
}
