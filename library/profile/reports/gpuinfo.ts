import type { VkSurfaceCapabilitiesKHR, VkSurfaceFormatKHR } from '../../../generated/index.js';
import { PROFILE_FORMAT_VERSION } from '../surface-profile.js';
import { arrayOf, boolean, objectOf, text, uint32, type JsonObject } from './json-shapes.js';
import { CAPABILITY_READERS, readFormats } from './profile-json.js';
import { noSurfaceDataError, type ReportedSurface, type Warn } from './report.js';

interface GpuinfoSurface extends Partial<VkSurfaceCapabilitiesKHR> {
  validSurface?: boolean;
  surfaceExtension?: string;
  surfaceformats?: VkSurfaceFormatKHR[];
  presentmodes?: number[];
}

interface GpuinfoReport {
  properties?: { deviceName?: string };
  /** Spelt as the site spells it. */
  surfacecapabilites?: GpuinfoSurface;
}

const IGNORE_OTHER_KEYS = { others: 'ignore' } as const;

// `queues[].supportsPresent` is left alone: it is false throughout on devices that do present.
const readReport = objectOf<GpuinfoReport>(
  {
    properties: objectOf({ deviceName: text }, IGNORE_OTHER_KEYS),
    surfacecapabilites: objectOf<GpuinfoSurface>(
      {
        ...CAPABILITY_READERS,
        validSurface: boolean,
        surfaceExtension: text,
        surfaceformats: readFormats,
        presentmodes: arrayOf(uint32),
      },
      IGNORE_OTHER_KEYS,
    ),
  },
  IGNORE_OTHER_KEYS,
);

export function isGpuinfoReport(value: JsonObject): boolean {
  return 'surfacecapabilites' in value || ('environment' in value && 'properties' in value);
}

/** A report of the Vulkan Hardware Capability Viewer, as vulkan.gpuinfo.org stores it. */
export function readGpuinfo(value: JsonObject, path: string, warn: Warn): ReportedSurface {
  const { properties, surfacecapabilites = {} } = readReport(value, path, warn);
  const { validSurface, surfaceExtension, surfaceformats, presentmodes, ...capabilities } =
    surfacecapabilites;
  if (validSurface === false || Object.keys(capabilities).length === 0) {
    throw noSurfaceDataError('this vulkan.gpuinfo.org report was made without a window');
  }
  return {
    ...(properties?.deviceName && { device: properties.deviceName }),
    surface: {
      formatVersion: PROFILE_FORMAT_VERSION,
      ...(surfaceExtension && { platform: surfaceExtension }),
      capabilities,
      ...(surfaceformats && { formats: surfaceformats }),
      ...(presentmodes && { presentModes: presentmodes }),
    },
  };
}
