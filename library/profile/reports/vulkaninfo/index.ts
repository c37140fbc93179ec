import {
  excerpt,
  noSurfaceData,
  type SurfaceReportError,
  type ReportedSurface,
  type Warn,
} from '../report.js';
import { lineAt, type Passage } from '../text.js';
import { deviceOf, readBlock, splitAt } from './block.js';
import { looksFinished, mayBePartial, withoutCutMember } from './ending.js';
import { endsSection, isSurfaceLine, surfaceSections, tidyLines, type Entry } from './lines.js';

/** What comes before the surfaces in a whole report. */
const PREAMBLE = /^(VULKAN ?INFO$|Vulkan (Instance|API) Version|Instance Extensions)/;

export function hasSurfaceText(passage: Passage): boolean {
  return tidyLines(passage).some(isSurfaceLine);
}

export function readVulkaninfo(passage: Passage, warn: Warn): ReportedSurface[] {
  const lines = tidyLines(passage);
  const lastLine = lines.findLast((line) => line !== '') ?? '';
  const endsMidLine = Boolean(lines.at(-1)) && !endsSection(lastLine) && mayBePartial(lastLine);
  const sections = surfaceSections(endsMidLine ? lines.slice(0, -1) : lines, passage.firstLine);
  const blocks = sections.flatMap(({ entries }) => splitIntoBlocks(entries));

  // The section alone is a fine report, but a whole one goes on after it.
  const last = blocks.at(-1) ?? [];
  const isCutOff =
    sections.at(-1)?.isClosed === false &&
    (endsMidLine || !looksFinished(last) || lines.some((line) => PREAMBLE.test(line)));
  if (isCutOff) blocks.splice(-1, 1, withoutCutMember(last));

  const surfaces = blocks.flatMap((block) => readBlock(block, warn) ?? []);
  if (isCutOff) {
    const device = deviceOf(last);
    const ending = `it ends at line ${lineAt(passage)}, on ${excerpt(lastLine)}${device ? `, in the surface of ${device}` : ''}`;
    if (surfaces.length === 0) throw cutOff(ending);
    warn(`the report is cut off: ${ending}. What would follow is unknown`);
  }
  if (surfaces.length === 0) throw noSurfaceData('vulkaninfo could not open a window');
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
export function explainMissingSurfaces(passage: Passage): SurfaceReportError {
  const lines = tidyLines(passage);
  const has = (pattern: RegExp) => lines.some((line) => pattern.test(line));
  if (has(/^Device Properties and Extensions/)) {
    return noSurfaceData('vulkaninfo ran with no display');
  }
  if (has(/^Devices ?:$/) && has(/^GPU\d+:$/)) {
    return noSurfaceData('"vulkaninfo --summary" leaves surfaces out');
  }
  if (has(PREAMBLE)) return cutOff(`it ends at line ${lineAt(passage)}, before any surface`);
  if (has(/^<(!doctype )?html/i)) {
    return noSurfaceData('this is a web page, so save the raw file or the JSON report instead');
  }
  const failure = lines.find((line) =>
    /^ERROR at .*vulkaninfo|^Cannot create Vulkan instance/.test(line),
  );
  return noSurfaceData(
    failure
      ? `vulkaninfo failed with ${excerpt(failure)}`
      : 'this is not vulkaninfo output, a vulkan.gpuinfo.org report or a surface profile',
  );
}

function cutOff(ending: string): SurfaceReportError {
  return noSurfaceData(`the report is cut off: ${ending}`);
}
