import type { TextSpan } from '../text.js';

/**
 * A line with a key, and the bare names listed under it. Indentation plays no part, as it differs
 * between releases and is often lost in pasting.
 */
export interface Entry {
  readonly key: string;
  readonly line: number;
  /** What follows `=`, or the names on the lines below. */
  readonly values: string[];
  /** Whether the value is on the key's own line. */
  readonly isInline?: boolean;
  /** The length that the line announces for its list. */
  readonly count?: number;
}

export interface Section {
  readonly entries: Entry[];
  /** Whether the text goes on to the next part of the report. */
  isClosed: boolean;
}

const MAX_LINE_LENGTH = 500;
const SECTION_START = /^Presentable Surface(s| formats)\b/;
const SECTION_END = /^((Device )?Groups|Device Properties and Extensions)\b/;
const SURFACE_LINE = /^(Surface types? ?[:=]|VkSurfaceCapabilitiesKHR:?$|minImageCount = \d+$)/;

const COUNTED = /^([A-Za-z][\w ]*?) ?:? count ?= ?(\d+)$/;
const NUMBERED_NAME = /^\d+ = (\w+)$/;
const VALUED = /^(?:(\w+) ?=|(GPU id|Surface type) ?[:=]) ?(.*)$/;
const NAME = /^(None|VK_\w+|UNKNOWN\w*|[A-Z][A-Z\d]*_\w+|UNDEFINED)$/;
const HEADING = /^(?:([A-Za-z][\w ]*?)(?:\[\d+\])? ?:|(Vk\w+|SurfaceFormats?)(?:\[\d+\])?)$/;

/** The lines of a span, with the markup of `vulkaninfo --html` gone and spacing made even. */
export function normalizedLines({ text }: TextSpan): string[] {
  return text.split('\n').map((line) =>
    line
      .trim()
      .slice(0, MAX_LINE_LENGTH)
      .replace(/<\/summary>$/, (end) => (line.includes('count =') ? end : ':'))
      .replace(/<\/?(details|summary|span|div)\b[^<>]*>|^#+ /g, '')
      .replace(/[\s\p{Cc}]+/gu, ' ')
      .trim(),
  );
}

export function isSurfaceLine(line: string): boolean {
  return SECTION_START.test(line) || SURFACE_LINE.test(line);
}

export function endsSection(line: string): boolean {
  return SECTION_END.test(line);
}

/** The parts of the text that are about surfaces. A snippet with no heading is one such part. */
export function surfaceSections(lines: readonly string[], firstLine: number): Section[] {
  const sections: Section[] = [];
  const open = () => sections.push({ entries: [], isClosed: false });
  if (!lines.some((line) => SECTION_START.test(line))) open();
  for (const [index, line] of lines.entries()) {
    const section = sections.at(-1);
    if (SECTION_START.test(line)) open();
    else if (!section || section.isClosed) continue;
    else if (endsSection(line)) section.isClosed = true;
    else addLine(section.entries, line, firstLine + index);
  }
  return sections;
}

/** A line of no known shape, such as a rule or a loader's warning, is passed over. */
function addLine(entries: Entry[], text: string, line: number): void {
  const name = NAME.exec(text) ?? NUMBERED_NAME.exec(text);
  if (name) return void entries.at(-1)?.values.push(name[1] ?? '');

  const counted = COUNTED.exec(text);
  if (counted) {
    return void entries.push({
      key: counted[1] ?? '',
      line,
      values: [],
      count: Number(counted[2]),
    });
  }
  const [, key, otherKey, value] = VALUED.exec(text) ?? HEADING.exec(text) ?? [];
  const found = key ?? otherKey;
  if (found)
    entries.push({ key: found, line, values: value ? [value] : [], isInline: Boolean(value) });
}
