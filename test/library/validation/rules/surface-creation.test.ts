import { expect, test } from 'vitest';
import * as vk from '../../../../generated/index.js';
import { createDisplaySurface } from '../../../../library/conformance/faults/surface/display-programs.js';
import {
  TestProgram,
  type ProgramOptions,
} from '../../../../library/conformance/faults/test-program.js';
import { validate, type Issue } from '../../../../library/validate.js';

// Each rule also has a fault, with a valid twin. These are the cases that one pair cannot show.

function issuesOf(setup: ProgramOptions, changes: Partial<vk.VkDisplaySurfaceCreateInfoKHRInit>) {
  const issues: Issue[] = [];
  createDisplaySurface(new TestProgram(setup, (issue) => issues.push(issue)), changes);
  return issues.map(({ id, message }) => `${id.slice(-5)} ${message}`);
}

test('a display that can reorder its planes takes any stack index below their number', () => {
  const tamper: ProgramOptions['tamper'] = {
    vkGetPhysicalDeviceDisplayPropertiesKHR: ({ pProperties = [] }) => ({
      pProperties: pProperties.map((one) => ({ ...one, planeReorderPossible: true })),
    }),
    vkGetPhysicalDeviceDisplayPlanePropertiesKHR: () => ({ pProperties: [{}, {}] }),
  };
  expect(issuesOf({ tamper }, { planeStackIndex: 1 })).toEqual([]);
  expect(issuesOf({ tamper }, { planeStackIndex: 2 })).toEqual([
    '01253 planeStackIndex is 2, but must be less than 2, the number of display planes',
  ]);
});

test('the driver is not asked about a plane that it lacks', () => {
  const tamper = { vkGetDisplayPlaneCapabilitiesKHR: () => expect.unreachable() };
  expect(issuesOf({ tamper }, { planeIndex: 1 })).toEqual([expect.stringMatching(/^01252/)]);
});

test('HDMI 3D passes where the mode has it, or the instance cannot ask', () => {
  const stereoType = vk.VK_DISPLAY_SURFACE_STEREO_TYPE_HDMI_3D_NV;
  const pNext = [{ sType: vk.VkDisplaySurfaceStereoCreateInfoNV.sType, stereoType }];
  const link = { sType: vk.VkDisplayModeStereoPropertiesNV.sType, hdmi3DSupported: true };
  const tamper: ProgramOptions['tamper'] = {
    vkGetDisplayModeProperties2KHR: ({ pProperties = [] }) => ({
      pProperties: pProperties.map((one) => ({ ...one, pNext: [link] })),
    }),
  };
  const instanceExtensions = ['VK_NV_display_stereo', 'VK_KHR_get_display_properties2'];
  expect(issuesOf({ instanceExtensions }, { pNext })).toEqual([expect.stringMatching(/^10284/)]);
  expect(issuesOf({ instanceExtensions, tamper }, { pNext })).toEqual([]);
  expect(issuesOf({ instanceExtensions: ['VK_NV_display_stereo'] }, { pNext })).toEqual([
    expect.stringMatching(/^01388/),
  ]);
});

test('the reference device makes its display surface with a transform that it supports', () => {
  const transform = vk.VK_SURFACE_TRANSFORM_ROTATE_90_BIT_KHR;
  const capabilities = { supportedTransforms: transform, currentTransform: transform };
  const surface = { platform: 'VK_KHR_display', capabilities };
  expect(issuesOf({ surface }, { transform })).toEqual([]);
});

test.each([
  [vk.VkIOSSurfaceCreateInfoMVK, '01316'],
  [vk.VkMacOSSurfaceCreateInfoMVK, '01317'],
])('validate refuses a null view (%#)', (struct, number) => {
  expect(validate(struct, {})).toMatchObject([{ id: `VUID-${struct.name}-pView-${number}` }]);
  expect(validate(struct, { pView: 0x1000n })).toEqual([]);
});
