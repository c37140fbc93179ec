import { commandSet } from '../../../../generated/command-set.js';
import {
  VK_FORMAT_UNDEFINED,
  VK_PRESENT_MODE_FIFO_KHR,
  VK_SUCCESS,
  VkColorSpaceKHR,
  VkFormat,
  VkSurfaceFormatKHR,
  type VkPresentModeKHR,
} from '../../../../generated/index.js';
import { commandsByName } from '../../../../runtime/call/command-info.js';
import type { CallValues, ReturnedCall } from '../../../../runtime/validation/rules.js';
import { nameOf } from '../../../wording.js';
import type { SurfaceProfile } from '../../../profile.js';
import { modeList, repeated } from '../../conditions.js';
import { platformOf, queriedSurface } from '../../layer/objects.js';
import { combine, onStruct, type ProfileRule, type Rules } from '../../rule.js';
import { platformModeRules, platformSupportRules } from './platforms.js';

// The formats, present modes and queue families that a surface offers.

interface Answers {
  readonly pSurfaceFormatCount: number;
  readonly pSurfaceFormats: (VkSurfaceFormatKHR | { surfaceFormat: VkSurfaceFormatKHR })[];
  readonly pPresentModeCount: number;
  readonly pPresentModes: VkPresentModeKHR[];
  readonly pSupported: boolean;
}

const FORMATS = 'vkGetPhysicalDeviceSurfaceFormatsKHR';
const MODES = 'vkGetPhysicalDeviceSurfacePresentModesKHR';
const DEFINED_FORMAT = `GUARANTEE-${VkSurfaceFormatKHR.name}-format`;
const UNDEFINED_FORMAT = 'it is VK_FORMAT_UNDEFINED, and must be a format that images can have';

export function surfaceFormatName({ format, colorSpace }: VkSurfaceFormatKHR): string {
  return `${nameOf(VkFormat, format)} in ${nameOf(VkColorSpaceKHR, colorSpace)}`;
}

const formatRules: readonly ProfileRule[] = [
  {
    id: `GUARANTEE-${FORMATS}-pSurfaceFormatCount`,
    entity: FORMATS,
    path: 'formats',
    check: ({ formats }) =>
      formats?.length === 0 && 'the surface offers no format, and must offer at least one',
  },
  {
    id: `GUARANTEE-${FORMATS}-pSurfaceFormats`,
    entity: FORMATS,
    severity: 'warning',
    path: 'formats',
    check: ({ formats = [] }) =>
      repeated(formats.map(surfaceFormatName)).map((name) => `${name} is listed more than once`),
  },
];

const fifoRule: ProfileRule = {
  id: `GUARANTEE-${MODES}-pPresentModes`,
  entity: MODES,
  path: 'presentModes',
  check: ({ presentModes }) =>
    presentModes?.includes(VK_PRESENT_MODE_FIFO_KHR) === false &&
    `the surface must offer VK_PRESENT_MODE_FIFO_KHR, and offers ${modeList(presentModes)}`,
};

const definedFormatRule: ProfileRule = {
  id: DEFINED_FORMAT,
  entity: VkSurfaceFormatKHR.name,
  path: 'formats',
  check: ({ formats = [] }) =>
    formats.flatMap(({ format }, index) =>
      format === VK_FORMAT_UNDEFINED
        ? { path: `formats[${index}].format`, message: UNDEFINED_FORMAT }
        : [],
    ),
};

/** Runs rules on profiles, and on the part of a profile that each of `commands` returns. */
function onAnswers(
  rules: readonly ProfileRule[],
  commands: readonly string[],
  toProfile: (call: ReturnedCall<CallValues, Answers>) => SurfaceProfile,
): Rules {
  if (!commands.some((name) => commandsByName(commandSet).has(name))) return { profile: rules };
  return {
    profile: rules,
    commands: rules.map((rule) => ({
      ...rule,
      commands,
      after: (call: ReturnedCall<CallValues, Answers>) =>
        call.result === VK_SUCCESS &&
        rule.check({ ...toProfile(call), platform: platformOf(call, queriedSurface(call)) }),
    })),
  };
}

/** A call that asks only for the count tells the whole list if that is empty. */
function listOf<T>(items: T[] | undefined, count: number | undefined): T[] | undefined {
  return count === 0 ? [] : items;
}

export const surfaceOffers = combine(
  onAnswers(formatRules, [FORMATS, 'vkGetPhysicalDeviceSurfaceFormats2KHR'], ({ outputs }) => ({
    formats: listOf(outputs.pSurfaceFormats, outputs.pSurfaceFormatCount)?.map((item) =>
      'surfaceFormat' in item ? item.surfaceFormat : item,
    ),
  })),
  { profile: [definedFormatRule] },
  onStruct(
    VkSurfaceFormatKHR,
    DEFINED_FORMAT,
    ({ format }) => format === VK_FORMAT_UNDEFINED && UNDEFINED_FORMAT,
  ),
  onAnswers(
    [fifoRule, ...platformModeRules],
    [MODES, 'vkGetPhysicalDeviceSurfacePresentModes2EXT'],
    ({ outputs }) => ({ presentModes: listOf(outputs.pPresentModes, outputs.pPresentModeCount) }),
  ),
  onAnswers(platformSupportRules, ['vkGetPhysicalDeviceSurfaceSupportKHR'], ({ args, outputs }) => {
    const queueFamilySupport: boolean[] = [];
    queueFamilySupport[Number(args.queueFamilyIndex)] = outputs.pSupported ?? true;
    return { queueFamilySupport };
  }),
);
