import type { InstanceCommands } from '../../../generated/commands.js';
import {
  VK_COLOR_SPACE_SRGB_NONLINEAR_KHR,
  VK_COMPOSITE_ALPHA_OPAQUE_BIT_KHR,
  VK_FORMAT_B8G8R8A8_SRGB,
  VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT,
  VK_PRESENT_MODE_FIFO_KHR,
  VK_PRESENT_MODE_IMMEDIATE_KHR,
  VK_PRESENT_MODE_MAILBOX_KHR,
  VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR,
  type VkExtent2D,
  type VkPresentInfoKHRInit,
  type VkSemaphoreCreateInfoInit,
  type VkSwapchainCreateInfoKHRInit,
} from '../../../generated/index.js';
import { faultyDevice, type FaultyOptions, type ReferenceDevice } from '../../device/index.js';
import type { SurfaceProfile } from '../../profile/surface-profile.js';
import { withValidation } from '../../validation/index.js';
import type { Issue } from '../../validation/issue.js';
import {
  openDevice,
  openTestContext,
  type DeviceOptions,
  type TestContext,
  type TestDevice,
} from '../test-context.js';

export interface ProgramOptions extends FaultyOptions {
  /** Beside those for surface queries. */
  readonly instanceExtensions?: readonly string[];
  readonly device?: DeviceOptions;
  /** Rules that no program on this device can both keep and reach the fault. */
  readonly ignore?: readonly string[];
}

export function square(side: number): VkExtent2D {
  return { width: side, height: side };
}

/** A program's surface is this one, but for the members that its setup gives. */
const SURFACE: SurfaceProfile = {
  platform: 'VK_EXT_headless_surface',
  capabilities: {
    minImageCount: 2,
    maxImageCount: 4,
    minImageExtent: square(16),
    maxImageExtent: square(1024),
  },
  presentModes: [
    VK_PRESENT_MODE_FIFO_KHR,
    VK_PRESENT_MODE_MAILBOX_KHR,
    VK_PRESENT_MODE_IMMEDIATE_KHR,
  ],
};

const SWAPCHAIN = {
  minImageCount: 3,
  imageFormat: VK_FORMAT_B8G8R8A8_SRGB,
  imageColorSpace: VK_COLOR_SPACE_SRGB_NONLINEAR_KHR,
  imageExtent: square(64),
  imageArrayLayers: 1,
  imageUsage: VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT,
  preTransform: VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR,
  compositeAlpha: VK_COMPOSITE_ALPHA_OPAQUE_BIT_KHR,
  presentMode: VK_PRESENT_MODE_FIFO_KHR,
};

/** A faulty device under the layer, with a surface, and calls that are valid unless changed. */
export class TestProgram {
  readonly vki: InstanceCommands;
  readonly instance: bigint;
  readonly gpu: bigint;
  readonly surface: bigint;
  readonly context: TestContext;
  readonly #source: ReferenceDevice;
  readonly #options: DeviceOptions | undefined;
  #opened: TestDevice | undefined;

  constructor(
    { instanceExtensions = [], device, ignore, ...options }: ProgramOptions,
    onIssue: (issue: Issue) => void,
  ) {
    const source = faultyDevice({ ...options, surface: { ...SURFACE, ...options.surface } });
    const surfaceExtensions = [...source.surfaceExtensions, ...instanceExtensions];
    const driver = withValidation(source.driver, { onIssue, ignore });
    const context = openTestContext(driver, { ...source, surfaceExtensions });
    ({ vki: this.vki, instance: this.instance, gpu: this.gpu, surface: this.surface } = context);
    this.context = context;
    this.#source = source;
    this.#options = device;
  }

  /** The logical device, which is made on first use. */
  get logical(): TestDevice {
    return (this.#opened ??= openDevice(this.context, this.#options));
  }

  anotherInstance(): TestContext {
    return openTestContext(this.context.driver, this.#source);
  }

  anotherSurface(): bigint {
    return this.#source.createSurface(this.vki, this.instance);
  }

  swapchain(changes: Partial<VkSwapchainCreateInfoKHRInit> = {}): bigint {
    const { vkd, device } = this.logical;
    return vkd.vkCreateSwapchainKHR(device, { ...SWAPCHAIN, surface: this.surface, ...changes });
  }

  semaphore(info: VkSemaphoreCreateInfoInit = {}): bigint {
    return this.logical.vkd.vkCreateSemaphore(this.logical.device, info);
  }

  fence(flags = 0): bigint {
    return this.logical.vkd.vkCreateFence(this.logical.device, { flags });
  }

  acquire(swapchain: bigint, semaphore = this.semaphore()): number {
    const { vkd, device } = this.logical;
    return vkd.vkAcquireNextImageKHR(device, swapchain, 0n, semaphore).pImageIndex;
  }

  /** Acquires an image from each swapchain, unless `changes` gives the indices. */
  present(pSwapchains: bigint[], changes: Partial<VkPresentInfoKHRInit> = {}): void {
    const pImageIndices = changes.pImageIndices ?? pSwapchains.map((one) => this.acquire(one));
    const { vkd, queue } = this.logical;
    vkd.vkQueuePresentKHR(queue, { pSwapchains, pImageIndices, ...changes });
  }
}
