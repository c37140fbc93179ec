import { loadCode } from './executable-memory.js';
import type { Ffi } from './ffi.js';

// A switch is a C function that jumps to one function on the thread that made it, and to another
// on any other thread. No FFI offers that, and JavaScript is too late to ask: the caller is blocked
// by then. It touches neither the arguments nor the stack, so it fits every signature.

/** A multiple of every page size. The three words that a switch reads lie this far after it. */
const BLOCK_SIZE = 2 ** 16;
const SWITCH_SIZE = 32;
const [THREAD, OWN, OTHER] = [BLOCK_SIZE, BLOCK_SIZE + 8, BLOCK_SIZE + 16];

export interface SwitchCode {
  /** A function that returns the number by which a switch knows the calling thread. */
  readonly identify: readonly number[];
  readonly branch: readonly number[];
}

const int32 = (value: number) => [0, 8, 16, 24].map((shift) => (value >>> shift) & 0xff);

function x64(segment: number, offset: number): SwitchCode {
  const readThread = [segment, 0x48, 0x8b, 0x04, 0x25, ...int32(offset)]; // mov rax, segment:[offset]
  // prettier-ignore
  return {
    identify: [...readThread, 0xc3], //          ret
    branch: [
      ...readThread,
      0x48, 0x3b, 0x05, ...int32(THREAD - 16), // cmp rax, [THREAD]
      0x75, 0x06, //                              jne over the next
      0xff, 0x25, ...int32(OWN - 24), //          jmp [OWN]
      0xff, 0x25, ...int32(OTHER - 30), //        jmp [OTHER]
    ],
  };
}

/** `readThread` is two instructions that leave the thread's number in x16. */
function arm64(...readThread: [number, number]): SwitchCode {
  const load = (register: number, distance: number) => 0x58000000 | (distance << 3) | register;
  // prettier-ignore
  return {
    identify: [...readThread, 0xaa1003e0, 0xd65f03c0].flatMap(int32), // mov x0, x16; ret
    branch: [
      ...readThread,
      load(17, THREAD - 8), // ldr x17, THREAD
      0xeb11021f, //           cmp x16, x17
      load(16, OWN - 16), //   ldr x16, OWN
      load(17, OTHER - 20), // ldr x17, OTHER
      0x9a910210, //           csel x16, x16, x17, eq
      0xd61f0200, //           br x16
    ].flatMap(int32),
  };
}

const [FS, GS, NOP] = [0x64, 0x65, 0xd503201f];

/** A thread's number is the address of its thread-local storage. */
export function switchCodeFor(platform: string, arch: string): SwitchCode | undefined {
  const codes: Record<string, SwitchCode> = {
    'linux x64': x64(FS, 0),
    'darwin x64': x64(GS, 0),
    'win32 x64': x64(GS, 0x30),
    'linux arm64': arm64(0xd53bd050, NOP), // mrs x16, tpidr_el0
    'darwin arm64': arm64(0xd53bd070, 0x927df210), // mrs x16, tpidrro_el0; and x16, x16, ~7
    'win32 arm64': arm64(0xaa1203f0, NOP), // mov x16, x18
  };
  return codes[`${platform} ${arch}`];
}

export interface ThreadSwitch {
  readonly address: bigint;
  /** Sets where it jumps on this thread, and where on any other. */
  connect(own: bigint, other: bigint): void;
}

/** An endless supply of switches, none of which is ever freed. */
export function* threadSwitches(
  ffi: Ffi,
  platform: string,
  { identify, branch }: SwitchCode,
): Generator<ThreadSwitch, never> {
  const code = new Uint8Array(BLOCK_SIZE);
  code.set(identify);
  for (let at = SWITCH_SIZE; at < BLOCK_SIZE; at += SWITCH_SIZE) code.set(branch, at);
  for (;;) {
    const block = loadCode(ffi, platform, code);
    const thread = BigInt(ffi.bind(block, { params: [], returns: 'uint64' })() ?? 0);
    for (let at = SWITCH_SIZE; at < BLOCK_SIZE; at += SWITCH_SIZE) {
      const address = block + BigInt(at);
      const connect = (own: bigint, other: bigint) => {
        const words = BigUint64Array.of(thread, own, other);
        ffi.memory.write(address + BigInt(THREAD), new Uint8Array(words.buffer));
      };
      yield { address, connect };
    }
  }
}
