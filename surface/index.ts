export type { PresentModeDetails, PresentScaling, SurfaceProfile } from './profile.js';
export { readSurfaceReport } from './reports/index.js';
export { SurfaceReportError, type ReportedSurface, type SurfaceReport } from './reports/report.js';
export { chooseSwapchain } from './choose/index.js';
export type { ChosenCreateInfo, SwapchainChoice, SwapchainRefusalReason } from './choose/choice.js';
export type { SwapchainWishes } from './choose/preferences.js';
export { querySurface, type QuerySurfaceOptions } from './query/index.js';
export { checkSurface } from './rules/check-surface.js';
