import type { SurfaceProfile } from '../surface-profile.js';

/** One block of a report: what one device says about one surface. */
export interface ReportedSurface {
  /** The device's name, if the report gives one. */
  device?: string;
  surface: SurfaceProfile;
}

export interface SurfaceReport {
  /** In the order of the file, and never empty. */
  surfaces: ReportedSurface[];
  /** What could not be read, or had to be assumed. */
  warnings: string[];
}

/** The input is not a report, is damaged, or holds no surface. The message says what to do. */
export class SurfaceReportError extends Error {
  override readonly name = 'SurfaceReportError';
}

export type Warn = (message: string) => void;

export function noSurfaceDataError(cause: string): SurfaceReportError {
  return new SurfaceReportError(
    `the report has no surface data: ${cause}. To make a usable report, run "vulkaninfo > vulkaninfo.txt" with ` +
      'no other option, in a desktop session (or under xvfb-run)',
  );
}

/** A piece of the input, short and free of control characters, for a one-line message. */
export function excerpt(value: unknown): string {
  if (typeof value === 'object' && value) return Array.isArray(value) ? 'an array' : 'an object';
  if (typeof value !== 'string') return String(value);
  return JSON.stringify(value.length > 80 ? `${value.slice(0, 80)}…` : value);
}
