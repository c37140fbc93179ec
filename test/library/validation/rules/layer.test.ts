import { expect, test } from 'vitest';
import { loadVulkan } from '../../../../generated/commands.js';
import * as vk from '../../../../generated/index.js';
import { withValidation } from '../../../../library/validate.js';
import {
  TestProgram,
  type ProgramOptions,
} from '../../../../library/conformance/faults/test-program.js';
import { openTestContext } from '../../../../library/conformance/test-context.js';
import { referenceDevice } from '../../../../library/device/index.js';

// State that the layer keeps across calls, and what it does where the driver will not answer.

const FOR_EVER = 2n ** 64n - 1n;

function open(setup: ProgramOptions = {}) {
  const numbers: string[] = [];
  const scene = new TestProgram(setup, ({ id }) => numbers.push(id.slice(-5)));
  return { scene, numbers, ...scene.logical };
}

/** Gives `result` once, in place of the command's own answer. */
function once(command: string, result: number): ProgramOptions {
  const results = [result];
  return {
    tamper: { [command]: (answer) => (results.length ? { result: results.pop() } : answer) },
  };
}

test('a loop that reuses one semaphore and one fence is silent', () => {
  const { scene, numbers, vkd, device } = open();
  const [swapchain, semaphore, fence] = [scene.swapchain(), scene.semaphore(), scene.fence()];
  for (let frame = 0; frame < 8; frame++) {
    const { pImageIndex } = vkd.vkAcquireNextImageKHR(
      device,
      swapchain,
      FOR_EVER,
      semaphore,
      fence,
    );
    vkd.vkWaitForFences(device, [fence], true, FOR_EVER);
    vkd.vkResetFences(device, [fence]);
    scene.present([swapchain], { pImageIndices: [pImageIndex], pWaitSemaphores: [semaphore] });
  }
  expect(numbers).toEqual([]);
});

test('an acquire that gives no image signals nothing', () => {
  const { scene, numbers } = open(once('vkAcquireNextImageKHR', vk.VK_NOT_READY));
  const [swapchain, semaphore] = [scene.swapchain(), scene.semaphore()];
  scene.acquire(swapchain, semaphore);
  scene.acquire(swapchain, semaphore);
  expect(numbers).toEqual([]);
  scene.acquire(swapchain, semaphore);
  expect(numbers).toEqual(['01286']);
});

test.each([
  [vk.VK_ERROR_OUT_OF_DATE_KHR, []],
  [vk.VK_ERROR_OUT_OF_HOST_MEMORY, ['01286']],
])('a present that fails with %i leaves its semaphore giving %o', (result, expected) => {
  const { scene, numbers } = open(once('vkQueuePresentKHR', result));
  const [swapchain, semaphore] = [scene.swapchain(), scene.semaphore()];
  const info = {
    pImageIndices: [scene.acquire(swapchain, semaphore)],
    pWaitSemaphores: [semaphore],
  };
  expect(() => scene.present([swapchain], info)).toThrow(/vkQueuePresentKHR failed/);
  scene.acquire(swapchain, semaphore);
  expect(numbers).toEqual(expected);
});

test('a swapchain is retired even if its successor is never made', () => {
  const setup: ProgramOptions = {
    tamper: {
      vkCreateSwapchainKHR: (answer, { pCreateInfo }) =>
        pCreateInfo.oldSwapchain ? { result: vk.VK_ERROR_OUT_OF_DEVICE_MEMORY } : answer,
    },
  };
  const { scene, numbers } = open(setup);
  const oldSwapchain = scene.swapchain();
  expect(() => scene.swapchain({ oldSwapchain })).toThrow(/OUT_OF_DEVICE_MEMORY/);
  expect(() => scene.acquire(oldSwapchain)).toThrow(/OUT_OF_DATE/);
  expect(numbers).toEqual(['01285']);
});

test("another surface's swapchain is no oldSwapchain", () => {
  const { scene, numbers } = open();
  scene.swapchain({ oldSwapchain: scene.swapchain({ surface: scene.anotherSurface() }) });
  expect(numbers).toEqual(['01933']);
});

test('a shared image is presented again and again', () => {
  const presentMode = vk.VK_PRESENT_MODE_SHARED_DEMAND_REFRESH_KHR;
  const device = { extensions: ['VK_KHR_shared_presentable_image'] };
  const { scene, numbers } = open({ device, surface: { presentModes: [2, presentMode] } });
  const swapchain = scene.swapchain({ presentMode, minImageCount: 1 });
  const pImageIndices = [scene.acquire(swapchain)];
  for (let frame = 0; frame < 3; frame++) scene.present([swapchain], { pImageIndices });
  expect(numbers).toEqual([]);
});

test('a released image is no longer held', () => {
  const { scene, numbers, vkd, device } = open({
    device: { extensions: ['VK_EXT_swapchain_maintenance1'] },
  });
  const swapchain = scene.swapchain();
  const pImageIndices = [scene.acquire(swapchain)];
  vkd.vkReleaseSwapchainImagesEXT(device, { swapchain, pImageIndices });
  expect(() => scene.present([swapchain], { pImageIndices })).toThrow(/not acquired/);
  expect(numbers).toEqual(['01430']);
});

test('a semaphore that can be exported may be signalled by others', () => {
  const { scene, numbers } = open();
  const semaphore = scene.semaphore({ pNext: [{ sType: vk.VkExportSemaphoreCreateInfo.sType }] });
  const present = () => scene.present([scene.swapchain()], { pWaitSemaphores: [semaphore] });
  expect(present).toThrow(/nothing has signalled/);
  expect(numbers).toEqual([]);
});

test('a query that fails leaves the facts unknown', () => {
  const { scene, numbers } = open(
    once('vkGetPhysicalDeviceSurfaceCapabilitiesKHR', vk.VK_ERROR_SURFACE_LOST_KHR),
  );
  const create = () => scene.swapchain({ minImageCount: 9 });
  expect(create).toThrow(/INITIALIZATION_FAILED/);
  expect(numbers).toEqual([]);
  expect(create).toThrow(/INITIALIZATION_FAILED/);
  expect(numbers).toEqual(['01272']);
});

test("the device's image limits bind where they are below the surface's", () => {
  const pImageFormatProperties = { maxExtent: { width: 64, height: 64 }, maxArrayLayers: 1 };
  const { scene, numbers } = open({
    surface: { capabilities: { maxImageArrayLayers: 2 } },
    tamper: { vkGetPhysicalDeviceImageFormatProperties: () => ({ pImageFormatProperties }) },
  });
  for (const changes of [{}, { imageExtent: { width: 64, height: 65 } }, { imageArrayLayers: 2 }]) {
    scene.swapchain({ surface: scene.anotherSurface(), ...changes });
  }
  expect(numbers).toEqual(['01778', '01778']);
});

test('a surface that a window library made past the layer is asked about, and is not called dead', () => {
  const source = referenceDevice({ surface: { presentModes: [vk.VK_PRESENT_MODE_FIFO_KHR] } });
  const errors: string[] = [];
  const driver = withValidation(source.driver, {
    onIssue: ({ id, severity }) => severity === 'error' && errors.push(id),
  });
  const { vki, instance, gpu } = openTestContext(driver, source);
  const surface = source.createSurface(loadVulkan(source.driver).forInstance(instance), instance);
  const mode = {
    sType: vk.VkSurfacePresentModeEXT.sType,
    presentMode: vk.VK_PRESENT_MODE_MAILBOX_KHR,
  };
  vki.vkGetPhysicalDeviceSurfaceCapabilities2KHR(gpu, { surface, pNext: [mode] });
  expect(errors).toEqual(['VUID-VkSurfacePresentModeKHR-presentMode-07780']);
});
