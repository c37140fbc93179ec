import { createHash } from 'node:crypto';
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { fileError, InputError } from '../errors.js';

/** vk.xml is 3 MB and validusage.json 15 MB. */
export const MAX_FILE_BYTES = 128 * 2 ** 20;

/** Reads a file or a pipe, and stops at the limit whatever size it claims to have. */
export function readBytes(path: string): Buffer {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, 'r');
    const chunks: Buffer[] = [];
    const { size } = fstatSync(descriptor);
    for (let total = 0; Math.max(total, size) <= MAX_FILE_BYTES;) {
      const chunk = Buffer.allocUnsafe(total < size ? size - total : 2 ** 16);
      const length = readSync(descriptor, chunk);
      if (length === 0) return chunks.length === 1 && chunks[0] ? chunks[0] : Buffer.concat(chunks);
      chunks.push(length === chunk.length ? chunk : Buffer.from(chunk.subarray(0, length)));
      total += length;
    }
    throw new InputError(
      `${path}: the file is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MiB`,
    );
  } catch (error) {
    throw fileError(path, 'read', error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** Decodes UTF-8 or UTF-16, with or without a byte-order mark, to text with LF line ends. */
export function decodeText(bytes: Uint8Array): string {
  const [first, second] = bytes;
  let encoding = 'utf-8';
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) encoding = 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) encoding = 'utf-16be';
  return new TextDecoder(encoding).decode(bytes).replace(/\r\n?/g, '\n');
}

export function sha256(content: Uint8Array | string): string {
  return createHash('sha256').update(content).digest('hex');
}
