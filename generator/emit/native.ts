import type { Context, Module } from './context.js';

export function emitNative(_context: Context): Module[] {
  return [];
}
