import type { Context, Module } from './context.js';

/** `vkts/native`. */
export function emitNative({ render }: Context): Module[] {
  return [{ path: 'generated/native.ts', body: render('native', {}) }];
}
