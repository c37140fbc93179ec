// An instruction is known by where it starts in the words. None becomes an object.

/** The message says what is wrong, as a clause. It never leaves `readModule`. */
export class Malformed extends Error {}

/** The number of words of the instruction at `at`, which are all there. */
export function lengthAt(words: Uint32Array, at: number): number {
  const length = (words[at] ?? 0) >>> 16;
  if (length === 0) throw new Malformed(`the instruction at word ${at} has a word count of 0`);
  if (at + length <= words.length) return length;
  throw new Malformed(`it ends in the middle of the instruction at word ${at}`);
}

/** Where the string that starts at `from` is over. */
export function endOfString(words: Uint32Array, from: number, end: number): number {
  // Zeros pad a string to a whole word, so its last word ends in one.
  for (let at = from; at < end; at++) if ((words[at] ?? 0) >>> 24 === 0) return at + 1;
  throw new Malformed(`the string at word ${from} has no end`);
}

const decoder = /* @__PURE__ */ new TextDecoder();

export function stringAt(words: Uint32Array, from: number, end: number): string {
  const bytes = new Uint8Array(words.buffer, words.byteOffset + 4 * from, 4 * (end - from));
  const length = bytes.indexOf(0);
  return decoder.decode(length < 0 ? bytes : bytes.subarray(0, length));
}
