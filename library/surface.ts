export type {
  PresentModeDetails,
  PresentScaling,
  SurfaceProfile,
} from './profile/surface-profile.js';
export { readSurfaceReport } from './profile/reports/index.js';
export {
  SurfaceReportError,
  type ReportedSurface,
  type SurfaceReport,
} from './profile/reports/report.js';
export { chooseSwapchain } from './setup/swapchain/index.js';
export type {
  ChosenCreateInfo,
  SwapchainChoice,
  SwapchainRefusalReason,
} from './setup/swapchain/choice.js';
export type { SwapchainWishes } from './setup/swapchain/preferences.js';
export { querySurface, type QuerySurfaceOptions } from './profile/query-surface.js';
export { checkSurface } from './validation/check-surface.js';
