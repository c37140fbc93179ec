import { findJson, hasSurfaceJson, readJsonReport } from './json.js';
import {
  SurfaceReportError,
  type ReportedSurface,
  type SurfaceReport,
  type Warn,
} from './report.js';
import { fencedPassages, plainText, type Passage } from './text.js';
import { explainMissingSurfaces, hasSurfaceText, readVulkaninfo } from './vulkaninfo/index.js';

const MAX_WARNINGS = 100;

/**
 * Reads `vulkaninfo` text, a vulkan.gpuinfo.org report, profile JSON or the output of
 * `vkts check --json`. Give it the file's bytes, so that it can tell the encoding.
 *
 * @throws {SurfaceReportError} if the input holds no surface that can be read.
 */
export function readSurfaceReport(input: string | Uint8Array | ArrayBuffer): SurfaceReport {
  if (typeof input !== 'string' && typeof input?.byteLength !== 'number') {
    throw new TypeError('readSurfaceReport takes the text or the bytes of a report');
  }
  const text = plainText(input);
  if (text.trim() === '') throw new SurfaceReportError('it is empty');

  const warnings: string[] = [];
  const warn: Warn = (message) => warnings.push(message);
  const surfaces = reportPassages(text).flatMap((passage) => readPassage(passage, warn));
  const excess = warnings.splice(MAX_WARNINGS).length;
  if (excess > 0) warnings.push(`and ${excess} more warnings`);
  return { surfaces, warnings };
}

/** A bug report may have prose, logs and code around the fences that matter. */
function reportPassages(text: string): Passage[] {
  const whole = { text, firstLine: 1 };
  const fenced = fencedPassages(text);
  const reports = fenced.filter((passage) => hasSurfaceText(passage) || hasSurfaceJson(passage));
  if (reports.length > 0) return reports;
  return [hasSurfaceText(whole) ? whole : (fenced.find(findJson) ?? whole)];
}

function readPassage(passage: Passage, warn: Warn): ReportedSurface[] {
  if (hasSurfaceText(passage)) return readVulkaninfo(passage, warn);
  const json = findJson(passage);
  if (json) return readJsonReport(json, warn);
  throw explainMissingSurfaces(passage);
}
