import { styleText } from 'node:util';

export const EXIT_FINDINGS = 1;
export const EXIT_BAD_INPUT = 2;

export type Style = 'bold' | 'dim' | 'red' | 'green' | 'yellow' | 'cyan';

/** Colours text for a stream, but only on a terminal and never under `NO_COLOR`. */
export function paint(
  style: Style,
  text: string,
  stream: NodeJS.WriteStream = process.stdout,
): string {
  if (!stream.isTTY || process.env.NO_COLOR) return text;
  return styleText(style, text, { validateStream: false });
}

/** Results go to stdout, and all else to stderr. */
export function print(text: string): void {
  process.stdout.write(`${text}\n`);
}

export function printWarning(message: string): void {
  printNotice(`${paint('yellow', 'warning:', process.stderr)} ${message}`);
}

export function printError(message: string): void {
  printNotice(`${paint('red', 'error:', process.stderr)} ${message}`);
}

const CLEAR_LINE = '\r\u001b[K';
let shownStep: string | undefined;

function printNotice(text: string): void {
  process.stderr.write(`${process.stderr.isTTY ? CLEAR_LINE : ''}${text}\n`);
}

/** A counter that rewrites itself on a terminal, and one line for each step in a log. */
export function printProgress(step: string, done?: number, total?: number): void {
  if (process.stderr.isTTY && done !== undefined && total) {
    const text = done < total ? `${step}… ${Math.floor((100 * done) / total)}%` : '';
    process.stderr.write(CLEAR_LINE + text);
  } else if (step !== shownStep) {
    printNotice(`${step}…`);
  }
  shownStep = step;
}

/** `1 file`, `1,544 structs`. */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}
