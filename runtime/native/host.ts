import { POINTER_SIZE } from '../codec/abi.js';
import { ADDRESS_SPACE, processAddressSpace } from '../call/driver-state.js';
import { bunFfi } from './bun.js';
import { CallbackRelay, type HostProcess } from './callback-relay.js';
import { denoFfi, type DenoGlobal } from './deno.js';
import { importAtRunTime, type Ffi } from './ffi.js';
import { koffiFfi } from './koffi.js';
import type { WorkerThreads } from './relay-worker.js';

const host = globalThis as {
  Bun?: unknown;
  Deno?: DenoGlobal;
  process?: HostProcess;
};

/** As in `process.platform`, which Bun and Deno have too. */
export function hostPlatform(): string {
  return host.process?.platform ?? '';
}

let ffi: Promise<Ffi> | undefined;

/** The FFI of the current JavaScript runtime. Nothing is loaded until it is first asked for. */
export function hostFfi(): Promise<Ffi> {
  return (ffi ??= loadFfi());
}

async function loadFfi(): Promise<Ffi> {
  if (!host.process) throw new Error('vkts/native runs only on Node, Bun and Deno');
  checkPointerSize(host.process.arch);
  const chosen = await chooseFfi();
  Object.assign(chosen.memory, { [ADDRESS_SPACE]: processAddressSpace() });
  const threads = await importAtRunTime<WorkerThreads>('node:worker_threads');
  const relay = new CallbackRelay(chosen, threads, host.process);
  return { ...chosen, registerCallback: (signature, callback) => relay.register(signature, callback) };
}

async function chooseFfi(): Promise<Ffi> {
  if (host.Deno) return denoFfi(host.Deno);
  return host.Bun ? bunFfi() : koffiFfi(hostPlatform());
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
