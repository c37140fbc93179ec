import {
  VK_FORMAT_UNDEFINED,
  VK_PRESENT_MODE_FIFO_KHR,
  VK_SUCCESS,
  VkColorSpaceKHR,
  VkFormat,
  VkSurfaceFormatKHR,
  type VkPresentModeKHR,
} from '../../../../generated/index.js';
import type { CommandName, OrAbsent, OutputsOf, Requires } from '../../../common/names.js';
import { nameOf } from '../../../common/wording.js';
import type { SurfaceProfile } from '../../../profile/surface-profile.js';
import type { ArgsOf } from '../../call.js';
import { combine, commandRule, structRule, type RuleSet } from '../../rule.js';
import { modeList, repeated } from './conditions.js';
import { platformModeRules, platformSupportRules } from './platforms.js';
import { platformOf, profileRules, type ProfileRule } from './surfaces.js';

export const requires: Requires = ['VkSurfaceFormatKHR'];

// The formats, present modes and queue families that a surface offers.

const FORMATS = 'vkGetPhysicalDeviceSurfaceFormatsKHR';
const MODES = 'vkGetPhysicalDeviceSurfacePresentModesKHR';
const DEFINED_FORMAT = `GUARANTEE-${VkSurfaceFormatKHR.name}-format`;
const UNDEFINED_FORMAT = 'format is VK_FORMAT_UNDEFINED, but must be a format that images can have';

export function surfaceFormatName({ format, colorSpace }: VkSurfaceFormatKHR): string {
  return `${nameOf(VkFormat, format)} in ${nameOf(VkColorSpaceKHR, colorSpace)}`;
}

const formatRules: readonly ProfileRule[] = [
  {
    id: `GUARANTEE-${FORMATS}-pSurfaceFormatCount`,
    entity: FORMATS,
    path: 'formats',
    check: ({ formats }) =>
      formats?.length === 0 && 'the surface offers no format, but must offer at least one',
  },
  {
    id: `GUARANTEE-${FORMATS}-pSurfaceFormats`,
    entity: FORMATS,
    severity: 'warning',
    path: 'formats',
    check: ({ formats = [] }) =>
      repeated(formats.map(surfaceFormatName)).map(
        (name) => `the surface lists ${name} more than once`,
      ),
  },
];

const fifoRule: ProfileRule = {
  id: `GUARANTEE-${MODES}-pPresentModes`,
  entity: MODES,
  path: 'presentModes',
  check: ({ presentModes }) =>
    presentModes?.includes(VK_PRESENT_MODE_FIFO_KHR) === false &&
    `the surface must offer VK_PRESENT_MODE_FIFO_KHR, but offers ${modeList(presentModes)}`,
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
function onAnswers<Name extends OrAbsent<CommandName>>(
  rules: readonly ProfileRule[],
  commands: readonly Name[],
  toProfile: (outputs: Partial<OutputsOf<Name>>, args: ArgsOf<Name>) => SurfaceProfile,
): RuleSet {
  const onCalls = rules.map((rule) =>
    commandRule(commands, {
      ...rule,
      after: (args, call) =>
        call.result === VK_SUCCESS &&
        rule.check({ ...toProfile(call.outputs, args), platform: platformOf(call) }),
    }),
  );
  return combine(profileRules(...rules), ...onCalls);
}

type AnyFormat = VkSurfaceFormatKHR | { surfaceFormat: VkSurfaceFormatKHR };

function plainFormats({ pSurfaceFormats }: { pSurfaceFormats?: AnyFormat[] }): SurfaceProfile {
  return { formats: pSurfaceFormats?.map((one) => ('format' in one ? one : one.surfaceFormat)) };
}

export default combine(
  onAnswers(formatRules, [FORMATS, 'vkGetPhysicalDeviceSurfaceFormats2KHR'], plainFormats),
  profileRules(definedFormatRule),
  structRule(VkSurfaceFormatKHR, {
    id: DEFINED_FORMAT,
    check: ({ format }) => format === VK_FORMAT_UNDEFINED && UNDEFINED_FORMAT,
  }),
  onAnswers(
    [fifoRule, ...platformModeRules],
    [MODES, 'vkGetPhysicalDeviceSurfacePresentModes2EXT'],
    ({ pPresentModes }: { pPresentModes?: VkPresentModeKHR[] }) => ({
      presentModes: pPresentModes,
    }),
  ),
  onAnswers(
    platformSupportRules,
    ['vkGetPhysicalDeviceSurfaceSupportKHR'],
    ({ pSupported = true }: { pSupported?: boolean }, { queueFamilyIndex }) => {
      const queueFamilySupport: boolean[] = [];
      queueFamilySupport[queueFamilyIndex] = pSupported;
      return { queueFamilySupport };
    },
  ),
);
