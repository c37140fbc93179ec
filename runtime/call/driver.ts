/** An argument or a result at the C boundary. Pointers and 64-bit values are bigints. */
export type Word = number | bigint;

/** The C type of a word. `size` is `size_t`; `pointer` is also a dispatchable handle. */
export type WordType =
  | 'uint8'
  | 'int8'
  | 'uint16'
  | 'int16'
  | 'uint32'
  | 'int32'
  | 'flags32'
  | 'bool32'
  | 'float32'
  | 'float64'
  | 'uint64'
  | 'int64'
  | 'size'
  | 'pointer';

export interface Signature {
  readonly params: readonly WordType[];
  /** Absent for `void`. */
  readonly returns?: WordType;
}

export type DriverFunction = (...words: Word[]) => Word | void;

/** What a command is looked up for. A global command has neither, and a device command both. */
export interface DriverScope {
  readonly instance?: bigint;
  readonly device?: bigint;
}

/** The address space that a driver and its caller share. */
export interface DriverMemory {
  /** The address of a buffer. It is valid for as long as the buffer is alive. */
  addressOf(buffer: ArrayBufferLike): bigint;
  /** The bytes at an address themselves, not a copy. */
  view(address: bigint, size: number): Uint8Array;
  /** Fills `target` from an address. Worth having where making a view is costly. */
  copy?(address: bigint, target: Uint8Array): void;
  /** The reverse of `copy`. Worth having where a view cannot be made. */
  write?(address: bigint, source: Uint8Array): void;
  /** The number of bytes before the first NUL. */
  stringLength(address: bigint): number;
  /** Called when the memory behind a view is unmapped, so that it can make the view empty. */
  revoke?(view: Uint8Array): void;
}

export interface DriverCallback {
  readonly address: bigint;
  release(): void;
}

/** The C boundary. The real loader, the reference device and the validation layer are drivers. */
export interface Driver {
  /** A driver that wraps another passes this on, and so shares its mappings and callbacks. */
  readonly memory: DriverMemory;
  /** A command by its C name, or nothing if the driver lacks it. */
  lookup(name: string, scope: DriverScope): DriverFunction | undefined;
  /** Gives a function an address that the driver can call, until it is released. */
  registerCallback(signature: Signature, callback: DriverFunction): DriverCallback;
}
