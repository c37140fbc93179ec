/** One step of a path: a member's name or an element's index. */
export type Label = string | number;

/** A value that cannot be encoded, or bytes that cannot be decoded. */
export class CodecError extends Error {
  override readonly name = 'CodecError';
  /** Such as `VkSubmitInfo.pWaitSemaphores[2]`. */
  readonly path: string;
  /** What is wrong, as the rest of a sentence about the value: `is -1, but must be a boolean`. */
  readonly reason: string;

  constructor(path: string, reason: string) {
    super(`${path || 'The value'} ${reason}`);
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

/** `expected` completes "must be". */
export function mismatchError(label: Label, expected: string, value: unknown): CodecError {
  return codecError(label, `is ${describeValue(value)}, but must be ${expected}`);
}

/** Such as `1 element` or `3 elements`. */
export function quantity(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** Describes any value briefly, without running any of its code. */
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
