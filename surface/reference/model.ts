import type {
  VkPhysicalDevice,
  VkInstance,
  VkPresentInfoKHR,
  VkPresentModeKHR,
  VkSurfaceKHR,
  VkSwapchainCreateInfoKHR,
} from '../../generated/index.js';
import type { InstanceCommands } from '../../generated/commands.js';
import type { ServedCommands } from '../../generated/served-commands.js';
import type { ServingHandlers } from '../../runtime/reference/handlers.js';
import type { ServedCall } from '../../runtime/reference/served-call.js';
import type { PresentScaling } from '../profile.js';
import type { Recording } from './command-buffers.js';
import type { CompleteProfile } from './complete-profile.js';
import type { Swapchain, SwapchainImage, SwapchainSettings } from './swapchain.js';
import type { SimulatedWindow } from './window.js';

/** What one reference device is. It never changes. */
export interface Model {
  readonly profile: CompleteProfile;
  /** Those that this package and this profile have. */
  readonly behaviours: readonly Behaviour[];
  readonly deviceNoDynamicHostAllocations: boolean;
  /** Any extension or feature may be enabled, so that a faulty call can get to its rule. */
  readonly enablesAnything: boolean;
}

/** What is kept for an object of each type. */
export interface States {
  VkInstance: { readonly extensions: ReadonlySet<string>; gpu?: bigint };
  VkPhysicalDevice: { display?: bigint };
  VkDevice: { readonly extensions: ReadonlySet<string>; readonly queues: Map<number, bigint[]> };
  VkQueue: { readonly family: number };
  VkFence: { isSignaled: boolean };
  VkSemaphore: { isSignaled: boolean };
  VkDisplayKHR: { mode?: bigint };
  VkDisplayModeKHR: undefined;
  VkSurfaceKHR: SimulatedWindow;
  VkSwapchainKHR: Swapchain;
  VkImage: SwapchainImage;
  VkCommandPool: { readonly buffers: Set<Recording> };
  VkCommandBuffer: Recording;
}

export type Call = ServedCall<Model, States>;
export type Handlers = ServingHandlers<ServedCommands, Model, States>;

export interface ChainElement {
  readonly sType: number;
  readonly [member: string]: unknown;
}

export type Chain = readonly { readonly sType: number }[];

/** What a core version or an extension adds to the device. */
export interface Behaviour {
  /** The extensions that it offers, where the package has them. */
  readonly extensions: readonly string[];
  /** The default is true. */
  isOffered?(profile: CompleteProfile): boolean;
  readonly commands?: Handlers;
  /** Commands that only destroy an object. */
  readonly destroyers?: readonly string[];
  /** Commands that still have effects when `failNext` makes them fail. */
  readonly failByHandler?: readonly string[];
  readonly features?: ChainElement;
  /** Every flag of scaling and gravity, for the built-in profiles that have them all. */
  readonly scalingFlags?: PresentScaling;
  /** Makes a surface as a program on this window system would. */
  createSurface?(vki: InstanceCommands, instance: VkInstance, gpu: VkPhysicalDevice): VkSurfaceKHR;
  /** The present mode that a query's chain asks about. */
  presentModeIn?(chain: Chain): VkPresentModeKHR | undefined;
  /** Its part of the chain of `VkSurfaceCapabilities2KHR`. */
  surfaceCapabilities?(window: SimulatedWindow, mode?: VkPresentModeKHR): ChainElement[];
  swapchainSettings?(info: VkSwapchainCreateInfoKHR): Partial<SwapchainSettings>;
  /** Runs for each swapchain of a present that is queued, before its image is shown. */
  onPresent?(info: VkPresentInfoKHR, index: number, swapchain: Swapchain, call: Call): void;
}
