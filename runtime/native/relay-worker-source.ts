import type { CopiedPointer } from '../call/callbacks/callback-info.js';
import type { Word } from '../call/driver.js';

/** Asks the worker for a C function. The types are in the words of its FFI. */
export interface RelayRequest {
  readonly id: number;
  readonly params: readonly string[];
  readonly result: string;
  readonly pointers: readonly CopiedPointer[];
}

export type RelayReply = { readonly address: bigint } | { readonly failure: string };

/** A call of that function, with all that its arguments pointed to. */
export interface CopiedCall {
  readonly id: number;
  readonly words: readonly (Word | null)[];
  readonly targets: readonly CopiedTarget[];
}

/** What the pointer at offset `at` led to. It has no `buffer` if that was nothing. */
export interface CopiedTarget {
  readonly at: number;
  readonly buffer?: ArrayBuffer;
  readonly targets?: readonly CopiedTarget[];
}

/** The elements of the `Int32Array` that the two threads share. */
export const [REPLY_COUNT, CALL_COUNT, IS_WAKING] = [0, 1, 2];

/** Text, as a file of its own would be lost to a bundler, and a function rewritten by one. */
export const RELAY_WORKER_SOURCE = `
const { parentPort, workerData } = require('node:worker_threads');
const { replies, calls, shared, base } = workerData;
let ffi;

// Bun's own thread-safe callbacks return before they run, when the arguments are gone.
function koffiFfi() {
  const koffi = require('node:module').createRequire(base)('koffi');
  const libc = koffi.load(process.platform === 'win32' ? 'msvcrt.dll' : null);
  const memcpy = libc.func('void memcpy(void *, void *, size_t)');
  return {
    copy: (address, target) => memcpy(target, address, target.length),
    stringLength: libc.func('size_t strlen(void *)'),
    register: ({ params, result }, callback) =>
      koffi.register(callback, koffi.pointer(koffi.proto(result, params))),
  };
}

function denoFfi() {
  const viewAt = (address) => new Deno.UnsafePointerView(Deno.UnsafePointer.create(address));
  return {
    copy: (address, target) => viewAt(address).copyInto(target),
    stringLength(address) {
      const bytes = viewAt(address);
      let length = 0;
      while (bytes.getUint8(length) !== 0) length++;
      return length;
    },
    register({ params: parameters, result }, callback) {
      const { pointer } = Deno.UnsafeCallback.threadSafe({ parameters, result }, callback);
      return Deno.UnsafePointer.value(pointer);
    },
  };
}

function read(address, size) {
  const bytes = new Uint8Array(size);
  ffi.copy(address, bytes);
  return new DataView(bytes.buffer);
}

function copyElements(address, count, size, pointers = []) {
  if (count === 0) return {};
  const view = read(address, count * size);
  const starts = Array.from({ length: count }, (_, index) => index * size);
  const targets = starts.flatMap((start) => copyTargets(view, start, pointers));
  return { buffer: view.buffer, targets };
}

// A link that the registry does not know is left out, as its size is unknown.
function copyChain(address, chain) {
  while (address !== 0n) {
    const header = read(address, 16);
    const link = chain.links.find(({ sType }) => sType === header.getInt32(0, true));
    const next = { ...chain, at: 8 };
    if (link) return copyElements(address, 1, link.size, [next, ...(link.pointers ?? [])]);
    address = header.getBigUint64(next.at, true);
  }
  return {};
}

function copyTarget(view, start, pointer) {
  const address = view.getBigUint64(start + pointer.at, true);
  if (address === 0n) return {};
  if (pointer.kind === 'chain') return copyChain(address, pointer);
  if (pointer.kind === 'string') return copyElements(address, 1, ffi.stringLength(address) + 1);
  const count = pointer.countAt === undefined ? 1 : view.getUint32(start + pointer.countAt, true);
  return copyElements(address, count, pointer.size, pointer.pointers);
}

function copyTargets(view, start, pointers) {
  return pointers.map((one) => ({ at: start + one.at, ...copyTarget(view, start, one) }));
}

function relay({ id, pointers }, words) {
  const wide = BigUint64Array.from(words, (word) => BigInt(word ?? 0));
  calls.postMessage({ id, words, targets: copyTargets(new DataView(wide.buffer), 0, pointers) });
  Atomics.add(shared, ${CALL_COUNT}, 1);
  if (Atomics.exchange(shared, ${IS_WAKING}, 1) === 0) parentPort.postMessage(null);
  return 0;
}

parentPort.on('message', (request) => {
  try {
    ffi ??= globalThis.Deno ? denoFfi() : koffiFfi();
    replies.postMessage({ address: ffi.register(request, (...words) => relay(request, words)) });
  } catch (error) {
    replies.postMessage({ failure: String(error?.message).split('\\n')[0] });
  }
  Atomics.add(shared, ${REPLY_COUNT}, 1);
  Atomics.notify(shared, ${REPLY_COUNT});
});
`;
