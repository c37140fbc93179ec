import type { Driver, DriverFunction, DriverMemory, Signature, WordType } from '../call/driver.js';

/** What vkts needs of a JavaScript runtime's foreign function interface. */
export interface Ffi extends Pick<Driver, 'registerCallback'> {
  readonly memory: DriverMemory & Required<Pick<DriverMemory, 'write'>>;
  /** Loads a shared library permanently, as Vulkan objects may outlive every reference to it. */
  open<Name extends string>(
    path: string,
    functions: Readonly<Record<Name, Signature>>,
  ): Record<Name, DriverFunction>;
  /** The C function at an address. */
  bind(address: bigint, signature: Signature): DriverFunction;
}

/** The names that Deno and Bun share. Both run on 64 bits only, so a pointer is a bigint `u64`. */
export const RUST_STYLE_TYPES: Readonly<Record<WordType, string>> = {
  uint8: 'u8',
  int8: 'i8',
  uint16: 'u16',
  int16: 'i16',
  uint32: 'u32',
  int32: 'i32',
  flags32: 'u32',
  bool32: 'u32',
  float32: 'f32',
  float64: 'f64',
  uint64: 'u64',
  int64: 'i64',
  size: 'u64',
  pointer: 'u64',
};

/** A module that only some runtimes have. A bundler cannot follow a specifier in a variable. */
export function importAtRunTime<T>(specifier: string): Promise<T> {
  return import(/* @vite-ignore */ /* webpackIgnore: true */ specifier) as Promise<T>;
}

export function mapSignatures<Name extends string, T>(
  functions: Readonly<Record<Name, Signature>>,
  map: (signature: Signature, name: string) => T,
): Record<Name, T> {
  const entries = Object.entries<Signature>(functions);
  const mapped = entries.map(([name, signature]) => [name, map(signature, name)]);
  return Object.fromEntries(mapped) as Record<Name, T>;
}

const ABANDONED = /* @__PURE__ */ new Error('The stream has done its job');

/** Empties every view of a buffer, and copies none of its bytes. */
export function detachView({ buffer }: Uint8Array): void {
  if (buffer.byteLength === 0) return;
  const { transfer } = buffer as { transfer?: (length: number) => unknown };
  if (transfer) return void transfer.call(buffer, 0);
  // Node 20 has no `transfer`, and `structuredClone` copies foreign memory. A byte stream detaches.
  const bytes = new Uint8Array(buffer as ArrayBuffer);
  try {
    new ReadableStream({
      type: 'bytes',
      start(stream) {
        stream.enqueue(bytes);
        // A stream that starts is held by a promise job, for as long as the program does not yield.
        throw ABANDONED;
      },
    });
  } catch (error) {
    if (error !== ABANDONED) throw error;
  }
}

/** The first of `paths` that loads and has every function. The error says why each did not. */
export function openFirstLibrary<Name extends string>(
  ffi: Ffi,
  paths: readonly string[],
  functions: Readonly<Record<Name, Signature>>,
  failure: string,
): Record<Name, DriverFunction> {
  const reasons = [];
  for (const path of paths) {
    try {
      return ffi.open(path, functions);
    } catch (error) {
      // Deno's own message names the permission to grant.
      if ((error as Error).name === 'NotCapable') throw error;
      reasons.push(`\n  ${path}: ${(error as Error).message}`);
    }
  }
  throw new Error(failure + reasons.join(''));
}

/** Keeps buffers from being collected while C code has only their address. */
const pinned = /* @__PURE__ */ new Set<ArrayBufferView>();

/** Calls `use` with the address of `bytes`, which stay alive until it returns. */
export function withAddressOf<T>(ffi: Ffi, bytes: ArrayBufferView, use: (address: bigint) => T): T {
  pinned.add(bytes);
  try {
    return use(ffi.memory.addressOf(bytes.buffer) + BigInt(bytes.byteOffset));
  } finally {
    pinned.delete(bytes);
  }
}

export function withCString<T>(ffi: Ffi, text: string, use: (address: bigint) => T): T {
  return withAddressOf(ffi, new TextEncoder().encode(`${text}\0`), use);
}
