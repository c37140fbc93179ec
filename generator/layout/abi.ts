export const ABI_NAMES = ['lp64', 'ilp32', 'i386'] as const;
export type AbiName = (typeof ABI_NAMES)[number];

export interface Abi {
  readonly name: AbiName;
  readonly pointerSize: 4 | 8;
  /** i386 aligns 64-bit members to 4. */
  readonly maxAlign: 4 | 8;
}

export const ABIS: Readonly<Record<AbiName, Abi>> = {
  lp64: { name: 'lp64', pointerSize: 8, maxAlign: 8 },
  ilp32: { name: 'ilp32', pointerSize: 4, maxAlign: 8 },
  i386: { name: 'i386', pointerSize: 4, maxAlign: 4 },
};

/** How a scalar is stored, and its type in TypeScript. `word32` is 4 bytes shown as a bigint. */
export const STORAGE_SIZES = {
  uint8: 1,
  int8: 1,
  uint16: 2,
  int16: 2,
  uint32: 4,
  int32: 4,
  flags32: 4,
  bool32: 4,
  float32: 4,
  word32: 4,
  uint64: 8,
  int64: 8,
  float64: 8,
} as const;
export type Storage = keyof typeof STORAGE_SIZES;

/** The storage of a pointer, a `size_t` or a dispatchable handle. */
export function wordOf(abi: Abi): Storage {
  return abi.pointerSize === 8 ? 'uint64' : 'word32';
}

export function isWide(storage: Storage): boolean {
  return storage === 'uint64' || storage === 'int64' || storage === 'word32';
}
