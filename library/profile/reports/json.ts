import { hasProfileMember } from '../surface-profile.js';
import { isGpuinfoReport, readGpuinfo } from './gpuinfo.js';
import { arrayOf, isRecord, objectOf, text, type JsonObject, type Reader } from './json-shapes.js';
import { parseJsonValues } from './json-syntax.js';
import { readProfile } from './profile-json.js';
import { noSurfaceDataError, type ReportedSurface, type Warn } from './report.js';
import { lineAt, type TextSpan } from './text.js';

/** The span from where its JSON starts, as a captured log may have warnings first. */
export function findJson(span: TextSpan): TextSpan | undefined {
  const start = span.text.search(/^[ \t]*(\{|\[\s*[{\]]|\[\s*$)/m);
  if (start < 0) return undefined;
  return { text: span.text.slice(start), firstLine: lineAt(span, start) };
}

export function hasSurfaceJson(span: TextSpan): boolean {
  const key = /"(minImageCount|formatVersion|presentModes|colorSpace|surfacecapabilites)"\s*:/;
  return key.test(findJson(span)?.text ?? '');
}

export function readJsonReport(span: TextSpan, warn: Warn): ReportedSurface[] {
  const values = parseJsonValues(span);
  const root = values.length === 1 ? values[0] : values;
  const surfaces = Array.isArray(root)
    ? arrayOf(readDocument)(root, '', warn).flat()
    : readDocument(root, '', warn);
  if (surfaces.length === 0) throw noSurfaceDataError('the list of surfaces is empty');
  return surfaces;
}

const readEntry = objectOf<ReportedSurface>(
  { device: text, surface: readProfile },
  { required: ['surface'], others: 'ignore' },
);

const readCheckOutput = objectOf<{ surfaces: ReportedSurface[] }>(
  { surfaces: arrayOf(readEntry) },
  { required: ['surfaces'], others: 'ignore' },
);

const readDocument: Reader<ReportedSurface[]> = (value, path, warn) => {
  if (isRecord(value)) {
    if (isGpuinfoReport(value)) return [readGpuinfo(value, path, warn)];
    if (isDeviceDescription(value)) {
      throw noSurfaceDataError(
        '"vulkaninfo --json" and Vulkan Profiles files describe only the device',
      );
    }
    if ('surfaces' in value) return readCheckOutput(value, path, warn).surfaces;
    if ('surface' in value) return [readEntry(value, path, warn)];
    if (hasProfileMember(value)) return [{ surface: readProfile(value, path, warn) }];
  }
  throw noSurfaceDataError(
    `${path || 'this JSON'} is not a surface profile, a vulkan.gpuinfo.org report or the output of "vkts check --json"`,
  );
};

/** What `vulkaninfo --json` writes: a Vulkan Profiles file or, before 1.3, a devsim one. */
function isDeviceDescription(value: JsonObject): boolean {
  return (
    'profiles' in value ||
    'VkPhysicalDeviceProperties' in value ||
    (typeof value.$schema === 'string' && value.$schema.includes('khronos.org'))
  );
}
