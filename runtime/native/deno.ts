import type { DriverFunction, Signature } from '../call/driver.js';
import { detachView, mapSignatures, RUST_STYLE_TYPES, type Ffi } from './ffi.js';

interface Definition {
  readonly parameters: readonly string[];
  readonly result: string;
}

type Pointer = object | null;

/** The part of the `Deno` global in use. */
export interface DenoGlobal {
  dlopen<Name extends string>(
    path: string,
    symbols: Record<Name, Definition>,
  ): { symbols: Record<Name, DriverFunction> };
  UnsafePointer: {
    create(address: bigint): Pointer;
    of(buffer: Uint8Array): Pointer;
    value(pointer: Pointer): bigint;
  };
  UnsafePointerView: {
    new (pointer: Pointer): { getUint8(offset: number): number };
    getArrayBuffer(pointer: Pointer, size: number): ArrayBuffer;
  };
  UnsafeFnPointer: new (pointer: Pointer, definition: Definition) => { call: DriverFunction };
  UnsafeCallback: new (
    definition: Definition,
    callback: DriverFunction,
  ) => { pointer: Pointer; close(): void };
}

function definitionOf({ params, returns }: Signature): Definition {
  return {
    parameters: params.map((type) => RUST_STYLE_TYPES[type]),
    result: returns ? RUST_STYLE_TYPES[returns] : 'void',
  };
}

export function denoFfi(deno: DenoGlobal): Ffi {
  const { UnsafePointer, UnsafePointerView, UnsafeFnPointer, UnsafeCallback } = deno;
  return {
    open: (path, functions) => deno.dlopen(path, mapSignatures(functions, definitionOf)).symbols,
    bind(address, signature) {
      const pointer = new UnsafeFnPointer(UnsafePointer.create(address), definitionOf(signature));
      return pointer.call.bind(pointer);
    },
    registerCallback(signature, callback) {
      const registered = new UnsafeCallback(definitionOf(signature), callback);
      return {
        address: UnsafePointer.value(registered.pointer),
        release: () => registered.close(),
      };
    },
    memory: {
      addressOf: (buffer) => UnsafePointer.value(UnsafePointer.of(new Uint8Array(buffer))),
      view: (address, size) =>
        size === 0
          ? new Uint8Array(0)
          : new Uint8Array(UnsafePointerView.getArrayBuffer(UnsafePointer.create(address), size)),
      write(address, source) {
        const target = UnsafePointerView.getArrayBuffer(UnsafePointer.create(address), source.length);
        new Uint8Array(target).set(source);
      },
      stringLength(address) {
        const bytes = new UnsafePointerView(UnsafePointer.create(address));
        let length = 0;
        while (bytes.getUint8(length) !== 0) length++;
        return length;
      },
      revoke: detachView,
    },
  };
}
