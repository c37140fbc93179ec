import type { Signature } from '../call/driver.js';
import { withAddressOf, type Ffi } from './ffi.js';

const taking = (returns: Signature['returns'], ...params: Signature['params']): Signature => ({
  params,
  returns,
});

const [PROT_READ, PROT_WRITE, PROT_EXEC] = [1, 2, 4];
const MAP_PRIVATE = 2;
const MAP_FAILED = 2n ** 64n - 1n;

const MEM_COMMIT_AND_RESERVE = 0x3000;
const [PAGE_READWRITE, PAGE_EXECUTE_READ] = [0x04, 0x20];
const CURRENT_PROCESS = 2n ** 64n - 1n;

/**
 * Loads machine code for good, and returns its address. As many writable bytes follow it.
 * Its length must be a multiple of the page size. No page is ever both writable and executable.
 */
export function loadCode(ffi: Ffi, platform: string, code: Uint8Array): bigint {
  const address =
    platform === 'win32' ? loadOnWindows(ffi, code) : loadOnUnix(ffi, platform === 'darwin', code);
  if (address === undefined) throw new Error('the system refused to give executable memory');
  return address;
}

function loadOnUnix(ffi: Ffi, isMac: boolean, code: Uint8Array): bigint | undefined {
  const library = isMac ? '/usr/lib/libSystem.B.dylib' : 'libc.so.6';
  const { mmap, mprotect } = ffi.open(library, {
    mmap: taking('pointer', 'pointer', 'size', 'int32', 'int32', 'int32', 'int64'),
    mprotect: taking('int32', 'pointer', 'size', 'int32'),
  });
  const size = BigInt(code.length);
  const flags = MAP_PRIVATE | (isMac ? 0x1000 : 0x20); // MAP_ANONYMOUS
  const address = BigInt(mmap(0n, 2n * size, PROT_READ | PROT_WRITE, flags, -1, 0n) ?? MAP_FAILED);
  if (address === MAP_FAILED) return undefined;
  ffi.memory.write(address, code);
  if (mprotect(address, size, PROT_READ | PROT_EXEC) !== 0) return undefined;
  // Linux updates the instruction cache by itself when a page first becomes executable.
  if (isMac) {
    const functions = { sys_icache_invalidate: taking(undefined, 'pointer', 'size') };
    ffi.open(library, functions).sys_icache_invalidate(address, size);
  }
  return address;
}

function loadOnWindows(ffi: Ffi, code: Uint8Array): bigint | undefined {
  const { VirtualAlloc, VirtualProtect, FlushInstructionCache } = ffi.open('kernel32.dll', {
    VirtualAlloc: taking('pointer', 'pointer', 'size', 'uint32', 'uint32'),
    VirtualProtect: taking('int32', 'pointer', 'size', 'uint32', 'pointer'),
    FlushInstructionCache: taking('int32', 'pointer', 'pointer', 'size'),
  });
  const size = BigInt(code.length);
  const address = BigInt(VirtualAlloc(0n, 2n * size, MEM_COMMIT_AND_RESERVE, PAGE_READWRITE) ?? 0);
  if (address === 0n) return undefined;
  ffi.memory.write(address, code);
  const protect = (old: bigint) => VirtualProtect(address, size, PAGE_EXECUTE_READ, old);
  if (!withAddressOf(ffi, new Uint32Array(1), protect)) return undefined;
  FlushInstructionCache(CURRENT_PROCESS, address, size);
  return address;
}
