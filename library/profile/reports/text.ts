import { SurfaceReportError } from './report.js';

// Real reports run to about 200 KB and 5,000 lines, and more with every format listed.
const MAX_REPORT_SIZE = 32 * 2 ** 20;
const MAX_LINES = 500_000;

/** A run of lines, and the number that the first of them has in the file. */
export interface TextSpan {
  readonly text: string;
  readonly firstLine: number;
}

// oxlint-disable-next-line no-control-regex -- a terminal log holds colour codes
const INVISIBLE = /\u001b\[[\d;?]*[A-Za-z]|[\u200b\ufeff\0\u001a]/g;
const QUOTE_MARKS = /^ {0,3}>[> ]*/gm;
const FENCE = /^\s*(```|~~~)/;

/** Undoes what editors, shells and web pages do to a file. Line numbers stay as they were. */
export function plainText(input: string | Uint8Array | ArrayBuffer): string {
  if ((typeof input === 'string' ? input.length : input.byteLength) > MAX_REPORT_SIZE) {
    throw new SurfaceReportError(
      `the report is larger than the limit of ${MAX_REPORT_SIZE / 2 ** 20} MiB`,
    );
  }
  // UTF-16 that the caller read as UTF-8 starts with two replacement characters, and holds NULs.
  const text = typeof input === 'string' ? input.replace(/^\ufffd{2}/, '') : decodeBytes(input);
  if (text.split(/\r\r?\n|[\r\n]/, MAX_LINES + 1).length > MAX_LINES) {
    throw new SurfaceReportError(`the report is longer than the limit of ${MAX_LINES} lines`);
  }
  return text
    .replace(INVISIBLE, '')
    .replace(/\r\r?\n|\r/g, '\n')
    .replaceAll('\u00a0', ' ')
    .replace(QUOTE_MARKS, '');
}

function decodeBytes(input: Uint8Array | ArrayBuffer): string {
  const bytes = new Uint8Array(input);
  const [first, second] = bytes;
  if (
    (first === 0x1f && second === 0x8b) ||
    (first === 0x50 && second === 0x4b && bytes[2] === 3)
  ) {
    throw new SurfaceReportError('the report is a compressed archive. Unpack it first');
  }
  let encoding = 'utf-8';
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) encoding = 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) encoding = 'utf-16be';
  // Streaming holds back a character that the end of the file cuts in two.
  return new TextDecoder(encoding).decode(bytes, { stream: true });
}

/** The contents of each Markdown fence. One that is never closed runs to the end. */
export function fencedSpans(text: string): TextSpan[] {
  const lines = text.split('\n');
  const fences = lines.flatMap((line, index) => (FENCE.test(line) ? [index] : []));
  return fences.flatMap((opening, index) => {
    if (index % 2 === 1) return [];
    const closing = fences[index + 1];
    const body = lines.slice(opening + 1, closing).join('\n');
    return [{ text: closing === undefined ? body : `${body}\n`, firstLine: opening + 2 }];
  });
}

/** The number of the line that holds `offset`; by default, of the last line with any text. */
export function lineAt({ text, firstLine }: TextSpan, offset = text.trimEnd().length): number {
  return firstLine + text.slice(0, offset).split('\n').length - 1;
}
