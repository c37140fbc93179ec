import { findJson, hasSurfaceJson, readJsonReport } from './json.js';
import {
  SurfaceReportError,
  type ReportedSurface,
  type SurfaceReport,
  type Warn,
} from './report.js';
import { fencedSpans, plainText, type TextSpan } from './text.js';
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
  if (text.trim() === '') throw new SurfaceReportError('the report is empty');

  const warnings: string[] = [];
  const warn: Warn = (message) => warnings.push(message);
  const surfaces = reportSpans(text).flatMap((span) => readSpan(span, warn));
  const excess = warnings.splice(MAX_WARNINGS).length;
  if (excess > 0)
    warnings.push(`${excess} more ${excess === 1 ? 'warning is' : 'warnings are'} left out`);
  return { surfaces, warnings };
}

/** A bug report may have prose, logs and code around the fences that matter. */
function reportSpans(text: string): TextSpan[] {
  const whole = { text, firstLine: 1 };
  const fenced = fencedSpans(text);
  const reports = fenced.filter((span) => hasSurfaceText(span) || hasSurfaceJson(span));
  if (reports.length > 0) return reports;
  return [hasSurfaceText(whole) ? whole : (fenced.find(findJson) ?? whole)];
}

function readSpan(span: TextSpan, warn: Warn): ReportedSurface[] {
  if (hasSurfaceText(span)) return readVulkaninfo(span, warn);
  const json = findJson(span);
  if (json) return readJsonReport(json, warn);
  throw explainMissingSurfaces(span);
}
