export type { PresentModeDetails, PresentScaling, SurfaceProfile } from './profile.js';
export { readSurfaceReport } from './reports/index.js';
export { SurfaceReportError, type ReportedSurface, type SurfaceReport } from './reports/report.js';
