import type { DriverFunction, Signature } from '../call/driver.js';
import { detachView, importAtRunTime, mapSignatures, RUST_STYLE_TYPES, type Ffi } from './ffi.js';

interface Definition {
  readonly args: readonly string[];
  readonly returns: string;
}

/** The part of `bun:ffi` in use. Its pointers are numbers. */
interface BunFfi {
  dlopen<Name extends string>(
    path: string,
    symbols: Record<Name, Definition>,
  ): { symbols: Record<Name, DriverFunction> };
  CFunction: (definition: Definition & { ptr: number }) => DriverFunction;
  JSCallback: new (
    callback: DriverFunction,
    definition: Definition,
  ) => { ptr: number; close(): void };
  ptr(buffer: Uint8Array): number;
  toArrayBuffer(pointer: number, offset: number, size: number): ArrayBuffer;
  read: { u8(pointer: number, offset: number): number };
}

function definitionOf({ params, returns }: Signature): Definition {
  return {
    args: params.map((type) => RUST_STYLE_TYPES[type]),
    returns: returns ? RUST_STYLE_TYPES[returns] : 'void',
  };
}

/** The libraries and callbacks that C code may still use, kept from the collector. */
const inUse = new Set<object>();

export async function bunFfi(): Promise<Ffi> {
  const bun = await importAtRunTime<BunFfi>('bun:ffi');
  return {
    open(path, functions) {
      const library = bun.dlopen(path, mapSignatures(functions, definitionOf));
      inUse.add(library);
      return library.symbols;
    },
    bind: (address, signature) =>
      bun.CFunction({ ...definitionOf(signature), ptr: Number(address) }),
    registerCallback(signature, callback) {
      const registered = new bun.JSCallback(callback, definitionOf(signature));
      inUse.add(registered);
      return {
        address: BigInt(registered.ptr),
        release() {
          inUse.delete(registered);
          registered.close();
        },
      };
    },
    memory: {
      addressOf: (buffer) =>
        buffer.byteLength === 0 ? 0n : BigInt(bun.ptr(new Uint8Array(buffer))),
      view: (address, size) =>
        size === 0
          ? new Uint8Array(0)
          : new Uint8Array(bun.toArrayBuffer(Number(address), 0, size)),
      write: (address, source) =>
        new Uint8Array(bun.toArrayBuffer(Number(address), 0, source.length)).set(source),
      stringLength(address) {
        let length = 0;
        while (bun.read.u8(Number(address), length) !== 0) length++;
        return length;
      },
      revoke: detachView,
    },
  };
}
