import {
  VK_EXT_SWAPCHAIN_MAINTENANCE_1_EXTENSION_NAME,
  VK_PRESENT_GRAVITY_MAX_BIT_EXT as MAX,
  VK_PRESENT_GRAVITY_MIN_BIT_EXT as MIN,
  VK_PRESENT_MODE_FIFO_KHR as FIFO,
  VK_PRESENT_MODE_FIFO_RELAXED_KHR as FIFO_RELAXED,
  VK_PRESENT_MODE_IMMEDIATE_KHR as IMMEDIATE,
  VK_PRESENT_MODE_MAILBOX_KHR as MAILBOX,
  VK_PRESENT_SCALING_ONE_TO_ONE_BIT_EXT as ONE_TO_ONE,
  VK_PRESENT_SCALING_STRETCH_BIT_EXT as STRETCH,
  VK_SWAPCHAIN_CREATE_DEFERRED_MEMORY_ALLOCATION_BIT_EXT,
  VkPhysicalDeviceSwapchainMaintenance1FeaturesEXT,
  VkSwapchainPresentFenceInfoEXT,
  VkSwapchainPresentModesCreateInfoEXT,
  VkSwapchainPresentScalingCreateInfoEXT,
  type VkPresentModeKHR,
  type VkSwapchainPresentScalingCreateInfoEXTInit,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import type { PresentScaling } from '../../../profile/surface-profile.js';
import { faultsOf, type FaultProgram } from '../fault.js';
import { scalingSurface } from '../surface/maintenance1.js';
import { square, type ProgramOptions, type TestProgram } from '../test-program.js';

export const requires: Requires = ['VK_EXT_swapchain_maintenance1'];

type Scaling = Omit<VkSwapchainPresentScalingCreateInfoEXTInit, 'sType' | 'pNext'>;

export function maintenanceFeature(swapchainMaintenance1 = true) {
  return { sType: VkPhysicalDeviceSwapchainMaintenance1FeaturesEXT.sType, swapchainMaintenance1 };
}

function maintained(surface = scalingSurface(), isEnabled = true): ProgramOptions {
  const extensions = [VK_EXT_SWAPCHAIN_MAINTENANCE_1_EXTENSION_NAME];
  return { surface, device: { extensions, features: [maintenanceFeature(isEnabled)] } };
}

export function modes(...pPresentModes: VkPresentModeKHR[]) {
  return { sType: VkSwapchainPresentModesCreateInfoEXT.sType, pPresentModes };
}

function scaling(changes: Scaling = {}) {
  const valid = { scalingBehavior: STRETCH, presentGravityX: MIN, presentGravityY: MIN };
  return { sType: VkSwapchainPresentScalingCreateInfoEXT.sType, ...valid, ...changes };
}

function withoutFeature(act: (program: TestProgram) => unknown): FaultProgram {
  return ({ open, pick }) => act(open(maintained(scalingSurface(), pick(true, false))));
}

function scaledBy(wrong: Scaling, offered: PresentScaling = {}): FaultProgram {
  return ({ open, pick }) =>
    open(maintained(scalingSurface(offered))).swapchain({ pNext: [scaling(pick({}, wrong))] });
}

function whereMailboxLacks(member: keyof PresentScaling): FaultProgram {
  return ({ open, pick }) => {
    const surface = scalingSurface({}, pick({}, { [member]: 0 }));
    open(maintained(surface)).swapchain({ pNext: [scaling(), modes(FIFO, MAILBOX)] });
  };
}

function declaring(...wrong: VkPresentModeKHR[]): FaultProgram {
  return ({ open, pick }) =>
    open(maintained()).swapchain({ pNext: [modes(...pick([FIFO, MAILBOX], wrong))] });
}

export default [
  ...faultsOf('VUID-VkSwapchainCreateInfoKHR', {
    'swapchainMaintenance1-10155': withoutFeature((program) =>
      program.swapchain({ pNext: [modes(FIFO)] }),
    ),
    'swapchainMaintenance1-10157': withoutFeature((program) =>
      program.swapchain({ flags: VK_SWAPCHAIN_CREATE_DEFERRED_MEMORY_ALLOCATION_BIT_EXT }),
    ),
    'pNext-07782': ({ open, pick }) =>
      open(maintained()).swapchain({ imageExtent: square(pick(2048, 2049)), pNext: [scaling()] }),
  }),

  ...faultsOf(`VUID-${VkSwapchainPresentScalingCreateInfoEXT.name}`, {
    'presentGravityX-07765': scaledBy({ presentGravityX: 0 }),
    'presentGravityX-07766': scaledBy({ presentGravityY: 0 }),
    'scalingBehavior-07767': scaledBy(
      { scalingBehavior: STRETCH | ONE_TO_ONE },
      { supportedPresentScaling: STRETCH | ONE_TO_ONE },
    ),
    'presentGravityX-07768': scaledBy(
      { presentGravityX: MIN | MAX },
      { supportedPresentGravityX: MIN | MAX },
    ),
    'presentGravityY-07769': scaledBy(
      { presentGravityY: MIN | MAX },
      { supportedPresentGravityY: MIN | MAX },
    ),
    'scalingBehavior-07770': scaledBy({ scalingBehavior: ONE_TO_ONE }),
    'scalingBehavior-07771': whereMailboxLacks('supportedPresentScaling'),
    'presentGravityX-07772': scaledBy({ presentGravityX: MAX }),
    'presentGravityX-07773': whereMailboxLacks('supportedPresentGravityX'),
    'presentGravityY-07774': scaledBy({ presentGravityY: MAX }),
    'presentGravityY-07775': whereMailboxLacks('supportedPresentGravityY'),
    'swapchainMaintenance1-10154': withoutFeature((program) =>
      program.swapchain({ pNext: [scaling()] }),
    ),
  }),

  ...faultsOf(`VUID-${VkSwapchainPresentModesCreateInfoEXT.name}`, {
    'None-07762': declaring(FIFO, FIFO_RELAXED),
    'pPresentModes-07763': declaring(FIFO, IMMEDIATE),
    'presentMode-07764': declaring(MAILBOX),
  }),

  ...faultsOf('VUID-VkPresentInfoKHR', {
    'swapchainMaintenance1-10158': withoutFeature((program) =>
      program.present([program.swapchain()], {
        pNext: [{ sType: VkSwapchainPresentFenceInfoEXT.sType, pFences: [program.fence()] }],
      }),
    ),
    'pSwapchains-09199'({ open, pick }) {
      const program = open(maintained());
      program.present([
        program.swapchain({ pNext: [modes(FIFO)] }),
        program.swapchain({ surface: program.anotherSurface(), pNext: pick([modes(FIFO)], []) }),
      ]);
    },
  }),
];
