import type { InstanceCommands } from '../../generated/commands.js';
import type {
  ExtensionName,
  VkInstance,
  VkPhysicalDevice,
  VkPresentInfoKHR,
  VkPresentModeKHR,
  VkSurfaceKHR,
  VkSwapchainCreateInfoKHR,
} from '../../generated/index.js';
import type { CommandName, OrAbsent, Requires, StructNamed } from '../common/names.js';
import type { ChainHead } from '../common/optional.js';
import type { AnswerLink, Handlers, NoStrayMembers } from './driver/answers.js';
import type { ServedCall } from './driver/served-call.js';
import type { CompleteProfile } from './presentation/complete-profile.js';
import type { SimulatedSwapchain, SwapchainSettings } from './presentation/swapchain.js';
import type { SimulatedWindow } from './presentation/window.js';

export const requires: Requires = ['VK_KHR_swapchain'];

export type FeatureLink = AnswerLink<StructNamed<'VkPhysicalDeviceFeatures2'>>;
export type CapabilitiesLink = AnswerLink<StructNamed<'VkSurfaceCapabilities2KHR'>>;

/** What a part of core Vulkan or an extension adds to the device. */
export interface DeviceModule {
  /** The extensions that it offers, where the package has them. */
  readonly extensions: readonly OrAbsent<ExtensionName>[];
  /** The default is true. */
  isOffered?(profile: CompleteProfile): boolean;
  readonly commands?: Handlers;
  /** Commands that only destroy an object. */
  readonly destroyers?: readonly OrAbsent<CommandName>[];
  /** Commands that still have effects when `failNext` makes them fail. */
  readonly failByHandler?: readonly CommandName[];
  readonly features?: FeatureLink;
  /** Makes a surface as a program on this window system would. */
  createSurface?(vki: InstanceCommands, instance: VkInstance, gpu: VkPhysicalDevice): VkSurfaceKHR;
  /** The present mode that a query's chain asks about. */
  presentModeIn?(info: ChainHead): VkPresentModeKHR | undefined;
  /** Its part of the chain of `VkSurfaceCapabilities2KHR`. */
  surfaceCapabilities?(window: SimulatedWindow, mode?: VkPresentModeKHR): CapabilitiesLink[];
  swapchainSettings?(info: VkSwapchainCreateInfoKHR): Partial<SwapchainSettings>;
  /** Runs for each swapchain of a present that is queued, before its image is shown. */
  onPresent?(
    info: VkPresentInfoKHR,
    index: number,
    swapchain: SimulatedSwapchain,
    call: ServedCall,
  ): void;
}

/** Types each handler by its command, and refuses an answer with a member that the outputs lack. */
export function deviceModule<Given extends Handlers>(
  module: Omit<DeviceModule, 'commands'> & { readonly commands?: Given } & NoStrayMembers<Given>,
): DeviceModule {
  return module;
}
