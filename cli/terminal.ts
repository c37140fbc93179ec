import { styleText } from 'node:util';
import type { Style } from '../generator/notation.js';

export const EXIT_FINDINGS = 1;
export const EXIT_BAD_INPUT = 2;
export const EXIT_INTERNAL_ERROR = 3;

/** Colours text for a stream, but only on a terminal and never under `NO_COLOR`. */
export function paint(
  style: Style,
  text: string,
  stream: NodeJS.WriteStream = process.stdout,
): string {
  if (!stream.isTTY || process.env.NO_COLOR) return text;
  return styleText(style, text, { validateStream: false });
}

/** Results go to stdout, and everything else to stderr. */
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
const shownSteps = new Set<string>();

function printNotice(text: string): void {
  process.stderr.write(`${process.stderr.isTTY ? CLEAR_LINE : ''}${text}\n`);
}

/** A counter that rewrites itself on a terminal, and one line for each step in a log. */
export function printProgress(step: string, done?: number, total?: number): void {
  if (process.stderr.isTTY && done !== undefined && total) {
    const text = done < total ? `${step}… ${Math.floor((100 * done) / total)}%` : '';
    process.stderr.write(CLEAR_LINE + text);
  } else if (!shownSteps.has(step)) {
    printNotice(`${step}…`);
  }
  shownSteps.add(step);
}
