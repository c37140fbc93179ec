import { POINTER_SIZE } from '../codec/abi.js';
import type { DriverFunction, Signature, WordType } from '../call/driver.js';
import { isWideWord } from '../call/words.js';
import { detachView, importAtRunTime, mapSignatures, type Ffi } from './ffi.js';

/** The part of koffi in use, so that this file type-checks where koffi is not installed. */
interface Koffi {
  config(settings?: { sync_stack_size: number }): { sync_stack_size: number };
  load(path: string | null): {
    symbol(name: string): bigint;
    func(prototype: string): (...args: unknown[]) => void;
  };
  proto(convention: string, name: null, result: string, params: string[]): unknown;
  pointer(type: unknown): unknown;
  decode: ((address: bigint, type: unknown) => DriverFunction) & { uint8(address: bigint): number };
  register(callback: DriverFunction, type: unknown): bigint;
  unregister(address: bigint): void;
  address(buffer: Uint8Array): bigint;
  view(address: bigint, size: number): ArrayBuffer;
}

export const KOFFI_TYPES: Readonly<Record<WordType, string>> = {
  uint8: 'uint8',
  int8: 'int8',
  uint16: 'uint16',
  int16: 'int16',
  uint32: 'uint32',
  int32: 'int32',
  flags32: 'uint32',
  bool32: 'uint32',
  float32: 'float32',
  float64: 'float64',
  uint64: 'uint64',
  int64: 'int64',
  size: 'size_t',
  pointer: 'void *',
};

/** Koffi takes a bigint sooner as a pointer than as an integer, and keeps all 64 bits of it. */
const PARAM_TYPES: typeof KOFFI_TYPES =
  POINTER_SIZE === 8 ? { ...KOFFI_TYPES, uint64: 'void *', size: 'void *' } : KOFFI_TYPES;

/** Shader compilers recurse deeply, and expect the stack that a C program's main thread has. */
const STACK_MIB = 8;
const MIB = 2 ** 20;

/** Koffi unloads a library once its object is collected. */
const libraries: unknown[] = [];

async function importKoffi(): Promise<Koffi> {
  try {
    return (await importAtRunTime<{ default: Koffi }>('koffi')).default;
  } catch (cause) {
    throw new Error(
      'On Node, vkts calls Vulkan through the package koffi, which did not load. ' +
        'Install it with: npm install koffi',
      { cause },
    );
  }
}

function raiseStack(koffi: Koffi): void {
  const size = koffi.config().sync_stack_size;
  if (size >= STACK_MIB * MIB) return;
  try {
    koffi.config({ sync_stack_size: STACK_MIB * MIB });
  } catch {
    console.warn(
      `vkts: koffi was already in use, so its stack stays at ${size / MIB} MiB, and a shader ` +
        `compiler may need ${STACK_MIB}. Before the first koffi.load(), await nativeDriver() or ` +
        `call koffi.config({ sync_stack_size: ${STACK_MIB} * 2 ** 20 }).`,
    );
  }
}

function viewOf(koffi: Koffi, address: bigint, size: number): Uint8Array {
  try {
    return new Uint8Array(koffi.view(address, size));
  } catch (cause) {
    if (!/external buffers/i.test(String(cause))) throw cause;
    throw new Error(
      'This runtime forbids external buffers, so memory cannot be mapped in place. Map copies ' +
        "with withCopiedMappings from 'vkts/native': loadVulkan(withCopiedMappings(driver))",
      { cause },
    );
  }
}

export async function koffiFfi(platform: string): Promise<Ffi> {
  const koffi = await importKoffi();
  raiseStack(koffi);

  // Node frees a view only between turns of the event loop, so reading through views would pile
  // them up for as long as a loop runs.
  const libc = koffi.load(platform === 'win32' ? 'msvcrt.dll' : null);
  const memcpy = libc.func('void memcpy(void *, void *, size_t)');

  // Koffi never frees a type, so each is made once.
  const prototypes = new Map<string, unknown>();
  const prototypeOf = ({ params, returns }: Signature): unknown => {
    const key = `${returns}(${params.join()})`;
    if (!prototypes.has(key)) {
      const types = params.map((type) => PARAM_TYPES[type]);
      const result = returns ? KOFFI_TYPES[returns] : 'void';
      // VKAPI_CALL. Koffi ignores it everywhere but on 32-bit Windows.
      prototypes.set(key, koffi.proto('__stdcall', null, result, types));
    }
    return prototypes.get(key);
  };

  // Koffi gives null for a null pointer, and a number for a small 64-bit value.
  const bind: Ffi['bind'] = (address, signature) => {
    const call = koffi.decode(address, prototypeOf(signature));
    return isWideWord(signature.returns) ? (...words) => BigInt(call(...words) ?? 0) : call;
  };

  return {
    bind,
    open(path, functions) {
      const library = koffi.load(path);
      libraries.push(library);
      return mapSignatures(functions, (signature, name) => bind(library.symbol(name), signature));
    },
    registerCallback(signature, callback) {
      const isWide = signature.params.map(isWideWord);
      const address = koffi.register(
        (...words) => callback(...words.map((word, at) => (isWide[at] ? BigInt(word ?? 0) : word))),
        koffi.pointer(prototypeOf(signature)),
      );
      return { address, release: () => koffi.unregister(address) };
    },
    memory: {
      addressOf: (buffer) => koffi.address(new Uint8Array(buffer)),
      view: (address, size) => viewOf(koffi, address, size),
      copy: (address, target) => memcpy(target, address, target.length),
      write: (address, source) => memcpy(address, source, source.length),
      stringLength(address) {
        let end = address;
        while (koffi.decode.uint8(end) !== 0) end++;
        return Number(end - address);
      },
      revoke: detachView,
    },
  };
}
