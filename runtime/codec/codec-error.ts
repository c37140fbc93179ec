/** One step of a path: a member's name or an element's index. */
export type Label = string | number;

/** A value that cannot be encoded, or bytes that cannot be decoded. */
export class CodecError extends Error {
  override readonly name = 'CodecError';
  /** Such as `VkSubmitInfo.pWaitSemaphores[2]`. */
  readonly path: string;
  readonly reason: string;

  constructor(path: string, reason: string) {
    super(path ? `${path}: ${reason}` : reason);
    this.path = path;
    this.reason = reason;
  }
}

/** Puts `label` in front of a path. */
export function prependLabel(label: Label, path = ''): string {
  const step = typeof label === 'number' ? `[${label}]` : label;
  return !path || !step || path.startsWith('[') ? step + path : `${step}.${path}`;
}

/** Paths are built as an error unwinds, so that success never pays for them. */
export function errorWithin(label: Label, error: unknown): unknown {
  if (!(error instanceof CodecError)) return error;
  return new CodecError(prependLabel(label, error.path), error.reason);
}

export function codecError(label: Label, reason: string): CodecError {
  return new CodecError(prependLabel(label), reason);
}

export function mismatchError(label: Label, expected: string, value: unknown): CodecError {
  return codecError(label, `expected ${expected}, got ${describeValue(value)}`);
}

/** A short account of any value. It runs none of the value's own code. */
export function describeValue(value: unknown): string {
  switch (typeof value) {
    case 'bigint':
      return `${value}n`;
    case 'string':
      return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
    case 'function':
      return 'a function';
    case 'object':
      if (value === null) return 'null';
      if (ArrayBuffer.isView(value)) return 'a typed array';
      return Array.isArray(value) ? 'an array' : 'an object';
    default:
      return String(value);
  }
}
