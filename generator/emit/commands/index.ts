import type { Context, Module } from '../context.js';

export function emitCommands(_context: Context): Module[] {
  return [];
}
