import type { VkClearColorValue } from '../../generated/index.js';
import type { Requires } from '../common/names.js';
import type { StateOf } from '../state/classes.js';
import { ObjectState, type ObjectOrigin } from '../state/object-state.js';
import { SurfaceState } from '../state/presentation.js';
import type { ServedCall } from './driver/served-call.js';
import type { SimulatedSwapchain } from './presentation/swapchain.js';
import type { SimulatedWindow } from './presentation/window.js';

export const requires: Requires = ['VkClearColorValue'];

/** The types of which a driver knows more than its caller can. */
export interface SimulatedStates {
  VkSurfaceKHR: SimulatedSurface;
  VkSwapchainKHR: SimulatedSwapchain;
  VkImage: SimulatedImage;
  VkCommandBuffer: SimulatedCommandBuffer;
}

export type SimulatedStateOf<Type extends string> = Type extends keyof SimulatedStates
  ? SimulatedStates[Type]
  : StateOf<Type>;

export class SimulatedSurface extends SurfaceState {
  readonly window: SimulatedWindow;

  constructor(origin: ObjectOrigin<'VkSurfaceKHR'>, window: SimulatedWindow) {
    super(origin);
    this.window = window;
  }
}

export class SimulatedImage extends ObjectState<'VkImage'> {
  /** What it was last cleared to. */
  color: VkClearColorValue | undefined;
}

export class SimulatedCommandBuffer extends ObjectState<'VkCommandBuffer'> {
  status: 'initial' | 'recording' | 'executable' = 'initial';
  /** Each is given the call that submits it, as what it names may be gone by then. */
  steps: ((submission: ServedCall) => void)[] = [];

  restart(status: 'initial' | 'recording' = 'initial'): void {
    this.status = status;
    this.steps = [];
  }
}
