import { extentText } from '../common/wording.js';
import type { ReportedSurface } from '../profile/reports/report.js';
import type { SurfaceProfile } from '../profile/surface-profile.js';
import type { SwapchainChoice } from '../setup/swapchain/choice.js';
import { chooseSwapchain } from '../setup/swapchain/index.js';
import { checkSurface } from '../validation/check-surface.js';
import type { Issue } from '../validation/issue.js';

/** One entry of `vkts check --json`. */
export interface CheckedSurface {
  device: string | null;
  surface: SurfaceProfile;
  issues: Issue[];
  swapchain: SwapchainChoice;
}

const EXAMPLE_WINDOW = { width: 1280, height: 720 };

export function checkReported({ device, surface }: ReportedSurface): CheckedSurface {
  return {
    device: device ?? null,
    surface,
    issues: checkSurface(surface),
    swapchain: chooseExample(surface),
  };
}

function chooseExample(surface: SurfaceProfile): SwapchainChoice {
  const choice = chooseSwapchain(surface);
  if (choice.ok || choice.reason !== 'extent-needed') return choice;
  const example = chooseSwapchain(surface, { extent: EXAMPLE_WINDOW });
  if (example.ok)
    example.notes.unshift(
      `The report gives no window size, so this swapchain is for ${extentText(EXAMPLE_WINDOW)}.`,
    );
  return example;
}
