import { SurfaceReportError } from './report.js';
import { lineAt, type TextSpan } from './text.js';

/** Parses one JSON value, or several in a row as in NDJSON. */
export function parseJsonValues(span: TextSpan): unknown[] {
  const { text } = span;
  const values: unknown[] = [];
  let [start, depth, inString] = [0, 0, false];
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (inString) {
      if (character === '\\') at++;
      else if (character === '"' || character === '\n') inString = false;
    } else if (character === '"') inString = true;
    else if (character === '{' || character === '[') depth++;
    else if ((character === '}' || character === ']') && --depth === 0) {
      values.push(parseSlice(span, start, at + 1));
      start = at + 1;
    }
  }
  if (depth > 0) {
    throw new SurfaceReportError(
      `the JSON is cut off at line ${lineAt(span)}, with a bracket still open`,
    );
  }
  if (text.slice(start).trim() !== '') values.push(parseSlice(span, start, text.length));
  return values;
}

function parseSlice(span: TextSpan, start: number, end: number): unknown {
  const slice = span.text.slice(start, end);
  try {
    return JSON.parse(slice);
  } catch (error) {
    // Engines word this differently, and only some give a position.
    const detail = error instanceof Error ? error.message : String(error);
    const position = /position (\d+)/.exec(detail)?.[1];
    const line = lineAt(span, start + Number(position ?? slice.search(/\S/)));
    const cause = detail.replace(/( in JSON)? at position.*/, '').replace(/[\s\p{Cc}]+/gu, ' ');
    throw new SurfaceReportError(
      `the JSON ${position ? 'at' : 'that starts at'} line ${line} is not valid: ${cause}`,
      { cause: error },
    );
  }
}
