import {
  excerpt,
  noSurfaceDataError,
  type SurfaceReportError,
  type ReportedSurface,
  type Warn,
} from '../report.js';
import { lineAt, type TextSpan } from '../text.js';
import { deviceOf, readBlock, splitAt } from './block.js';
import { looksComplete, mayBeTruncated, withoutTruncatedMember } from './truncation.js';
import {
  endsSection,
  isSurfaceLine,
  surfaceSections,
  normalizedLines,
  type Entry,
} from './lines.js';

/** What comes before the surfaces in a whole report. */
const PREAMBLE = /^(VULKAN ?INFO$|Vulkan (Instance|API) Version|Instance Extensions)/;

export function hasSurfaceText(span: TextSpan): boolean {
  return normalizedLines(span).some(isSurfaceLine);
}

export function readVulkaninfo(span: TextSpan, warn: Warn): ReportedSurface[] {
  const lines = normalizedLines(span);
  const lastLine = lines.findLast((line) => line !== '') ?? '';
  const endsMidLine = Boolean(lines.at(-1)) && !endsSection(lastLine) && mayBeTruncated(lastLine);
  const sections = surfaceSections(endsMidLine ? lines.slice(0, -1) : lines, span.firstLine);
  const blocks = sections.flatMap(({ entries }) => splitIntoBlocks(entries));

  // The section alone is a fine report, but a whole one goes on after it.
  const last = blocks.at(-1) ?? [];
  const isTruncated =
    sections.at(-1)?.isClosed === false &&
    (endsMidLine || !looksComplete(last) || lines.some((line) => PREAMBLE.test(line)));
  if (isTruncated) blocks.splice(-1, 1, withoutTruncatedMember(last));

  const surfaces = blocks.flatMap((block) => readBlock(block, warn) ?? []);
  if (isTruncated) {
    const device = deviceOf(last);
    const position = `at line ${lineAt(span)}, on ${excerpt(lastLine)}${device ? `, in the surface of ${device}` : ''}`;
    if (surfaces.length === 0) throw truncationError(position);
    warn(`the report is cut off ${position}. Everything after that is unknown`);
  }
  if (surfaces.length === 0) throw noSurfaceDataError('vulkaninfo could not open a window');
  return surfaces;
}

/** Snippets pasted one after another have no `GPU id` line between them. */
function splitIntoBlocks(entries: readonly Entry[]): Entry[][] {
  let hasCapabilities = false;
  return splitAt(entries, ({ key }) => {
    const isCapabilities = key === 'VkSurfaceCapabilitiesKHR';
    const startsBlock = key === 'GPU id' || (isCapabilities && hasCapabilities);
    if (startsBlock || isCapabilities) hasCapabilities = isCapabilities;
    return startsBlock;
  });
}

/** Says why a text that is not JSON has no surface section. */
export function explainMissingSurfaces(span: TextSpan): SurfaceReportError {
  const lines = normalizedLines(span);
  const has = (pattern: RegExp) => lines.some((line) => pattern.test(line));
  if (has(/^Device Properties and Extensions/)) {
    return noSurfaceDataError('vulkaninfo ran with no display');
  }
  if (has(/^Devices ?:$/) && has(/^GPU\d+:$/)) {
    return noSurfaceDataError('"vulkaninfo --summary" leaves surfaces out');
  }
  if (has(PREAMBLE)) return truncationError(`at line ${lineAt(span)}, before any surface`);
  if (has(/^<(!doctype )?html/i)) {
    return noSurfaceDataError(
      'the file is a web page, so save the raw file or the JSON report instead',
    );
  }
  const failure = lines.find((line) =>
    /^ERROR at .*vulkaninfo|^Cannot create Vulkan instance/.test(line),
  );
  return noSurfaceDataError(
    failure
      ? `vulkaninfo failed with ${excerpt(failure)}`
      : 'the text is not vulkaninfo output, a vulkan.gpuinfo.org report or a surface profile',
  );
}

function truncationError(position: string): SurfaceReportError {
  return noSurfaceDataError(`the text is cut off ${position}`);
}
