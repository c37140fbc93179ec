import {
  VK_COMPOSITE_ALPHA_INHERIT_BIT_KHR,
  VK_ERROR_FORMAT_NOT_SUPPORTED,
  VK_FORMAT_R8G8B8A8_SRGB,
  VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT,
  VK_IMAGE_USAGE_STORAGE_BIT,
  VK_PRESENT_MODE_FIFO_RELAXED_KHR,
  VK_SHARING_MODE_CONCURRENT,
  VK_SURFACE_TRANSFORM_ROTATE_90_BIT_KHR,
  VK_SWAPCHAIN_CREATE_SPLIT_INSTANCE_BIND_REGIONS_BIT_KHR,
  VkDeviceGroupDeviceCreateInfo,
  type VkSwapchainCreateInfoKHRInit,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { faultsOf, type FaultProgram } from '../fault.js';
import { square } from '../test-program.js';

export const requires: Requires = ['VkDeviceGroupDeviceCreateInfo'];

type Changes = Partial<VkSwapchainCreateInfoKHRInit>;

function creating(wrong: Changes, valid: Changes = {}): FaultProgram {
  return ({ open, pick }) => open().swapchain(pick(valid, wrong));
}

function sharedBy(wrong: Changes): FaultProgram {
  return ({ open, pick }) =>
    open({ surface: { queueFamilySupport: [true, false] } }).swapchain({
      imageSharingMode: VK_SHARING_MODE_CONCURRENT,
      ...pick({ pQueueFamilyIndices: [0, 1] }, wrong),
    });
}

export default faultsOf('VUID-VkSwapchainCreateInfoKHR', {
  'surface-01270': ({ open, pick }) =>
    open({ surface: { queueFamilySupport: [pick(true, false)] } }).swapchain(),
  'minImageCount-01272': creating({ minImageCount: 5 }, { minImageCount: 4 }),
  'presentMode-02839': creating({ minImageCount: 1 }, { minImageCount: 2 }),
  'imageFormat-01273': creating({ imageFormat: VK_FORMAT_R8G8B8A8_SRGB }),
  'pNext-07781': creating(
    { imageExtent: { width: 15, height: 1024 } },
    { imageExtent: { width: 16, height: 1024 } },
  ),
  'imageExtent-01689': ({ open, pick }) =>
    open({ surface: { capabilities: { minImageExtent: square(0) } } }).swapchain({
      imageExtent: { width: 64, height: pick(1, 0) },
    }),
  'imageArrayLayers-01275': creating({ imageArrayLayers: 2 }),
  'presentMode-01427': creating({
    imageUsage: VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_STORAGE_BIT,
  }),
  'imageSharingMode-01277': sharedBy({ queueFamilyIndexCount: 2 }),
  'imageSharingMode-01278': sharedBy({ pQueueFamilyIndices: [0] }),
  'imageSharingMode-01428': sharedBy({ pQueueFamilyIndices: [0, 2] }),
  'preTransform-01279': creating({ preTransform: VK_SURFACE_TRANSFORM_ROTATE_90_BIT_KHR }),
  'compositeAlpha-01280': creating({ compositeAlpha: VK_COMPOSITE_ALPHA_INHERIT_BIT_KHR }),
  'presentMode-01281': creating({ presentMode: VK_PRESENT_MODE_FIFO_RELAXED_KHR }),

  'physicalDeviceCount-01429'({ open, pick }) {
    // The device has one physical device, which here stands for each in a group.
    const pPhysicalDevices: bigint[] = [];
    const program = open({
      device: { features: [{ sType: VkDeviceGroupDeviceCreateInfo.sType, pPhysicalDevices }] },
      ignore: ['VUID-VkDeviceGroupDeviceCreateInfo-pPhysicalDevices-00375'],
    });
    pPhysicalDevices.push(...pick([program.gpu, program.gpu], [program.gpu]));
    program.swapchain({ flags: VK_SWAPCHAIN_CREATE_SPLIT_INSTANCE_BIND_REGIONS_BIT_KHR });
  },
  'oldSwapchain-01933'({ open, pick }) {
    const program = open();
    const retired = program.swapchain();
    program.swapchain({
      oldSwapchain: pick(program.swapchain({ oldSwapchain: retired }), retired),
    });
  },
  'oldSwapchain-05073'({ open, pick }) {
    const program = open();
    program.swapchain({
      oldSwapchain: pick(0n, program.swapchain({ surface: program.anotherSurface() })),
    });
  },
  'imageFormat-01778': ({ open, pick }) =>
    open({
      tamper: {
        vkGetPhysicalDeviceImageFormatProperties: (answer) =>
          pick(answer, { result: VK_ERROR_FORMAT_NOT_SUPPORTED }),
      },
    }).swapchain(),
});
