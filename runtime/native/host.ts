import { POINTER_SIZE } from '../codec/abi.js';
import { bunFfi } from './bun.js';
import { denoFfi, type DenoGlobal } from './deno.js';
import type { Ffi } from './ffi.js';
import { koffiFfi } from './koffi.js';

const host = globalThis as {
  Bun?: unknown;
  Deno?: DenoGlobal;
  process?: { platform: string; arch: string };
};

/** As in `process.platform`, which Bun and Deno have too. */
export function hostPlatform(): string {
  return host.process?.platform ?? '';
}

let ffi: Promise<Ffi> | undefined;

/** The FFI of the current JavaScript runtime. Nothing is loaded until it is first asked for. */
export function hostFfi(): Promise<Ffi> {
  return (ffi ??= chooseFfi());
}

async function chooseFfi(): Promise<Ffi> {
  if (!host.process) throw new Error('vkts/native runs only on Node, Bun and Deno');
  checkPointerSize(host.process.arch);
  if (host.Deno) return denoFfi(host.Deno);
  return host.Bun ? bunFfi() : koffiFfi(host.process.platform);
}

/** Structs laid out for another ABI would corrupt the driver's memory. */
function checkPointerSize(arch: string): void {
  const size = /64|s390x/.test(arch) ? 8 : 4;
  if (size === POINTER_SIZE) return;
  throw new Error(
    `This package has ${POINTER_SIZE}-byte pointers, but ${arch} has ${size}-byte ones. ` +
      `Generate a package for ${arch} with: vkts generate --abi`,
  );
}
