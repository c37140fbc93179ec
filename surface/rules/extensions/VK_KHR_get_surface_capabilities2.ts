import {
  findInChain,
  VkPhysicalDeviceSurfaceInfo2KHR,
  type VkSurfaceCapabilities2KHR,
} from '../../../generated/index.js';
import { KHR_TABLES } from '../../../generated/validation/khr.js';
import type { LayerCall, Verdict } from '../../../runtime/validation/rules.js';
import { hexText } from '../../../runtime/validation/wording.js';
import { isDestroyedSurface, platformOf } from '../layer/objects.js';
import { callRules, combine, structRules, surfaceFacts, type ChainedCodec } from '../rule.js';
import {
  checkSurfaceIsGiven,
  checkSurfaceIsSupported,
  isSurfacelessKnownOff,
} from './VK_KHR_surface/calls.js';

export interface CapabilitiesQuery {
  readonly pSurfaceInfo: VkPhysicalDeviceSurfaceInfo2KHR;
  readonly pSurfaceCapabilities: VkSurfaceCapabilities2KHR;
}

type QueryCheck = (query: CapabilitiesQuery, call: LayerCall) => Verdict;

export const CAPABILITIES_2 = 'vkGetPhysicalDeviceSurfaceCapabilities2KHR';

/** The rules of each query that takes a `VkPhysicalDeviceSurfaceInfo2KHR`. */
export const surfaceInfoChecks = {
  'pSurfaceInfo-06521': checkSurfaceIsGiven,
  'pSurfaceInfo-06522': checkSurfaceIsSupported,
};

/** Asking for `output` takes `input` in the chain of the surface's info. */
export function needsInput(output: ChainedCodec, input: ChainedCodec): QueryCheck {
  return ({ pSurfaceInfo, pSurfaceCapabilities }) =>
    findInChain(pSurfaceCapabilities, output) !== undefined &&
    findInChain(pSurfaceInfo, input) === undefined && {
      path: 'pSurfaceInfo.pNext',
      message: `it has no ${input.name}, and needs one as the query asks for ${output.name}`,
    };
}

/** Asking for `output` takes a live surface, even where surfaceless queries are enabled. */
export function needsSurface(output: ChainedCodec): QueryCheck {
  return ({ pSurfaceInfo: { surface }, pSurfaceCapabilities }, call) => {
    if (findInChain(pSurfaceCapabilities, output) === undefined) return false;
    if (surface !== 0n && !isDestroyedSurface(call, surface)) return false;
    const found = surface === 0n ? 'VK_NULL_HANDLE' : `the destroyed surface ${hexText(surface)}`;
    const message = `it is ${found}, and must be a live surface as the query asks for ${output.name}`;
    return { path: 'pSurfaceInfo.surface', message };
  };
}

/** In older registries `-surface-parameter` says the same, and the layer stops at that. */
const hasImplicitSurfaceRule = [KHR_TABLES[VkPhysicalDeviceSurfaceInfo2KHR.name]?.fields.surface]
  .flat()
  .includes('parameter');

const liveSurface = structRules(VkPhysicalDeviceSurfaceInfo2KHR, {
  'surface-07919': ({ surface }, _, { call }) =>
    call &&
    isSurfacelessKnownOff(call) &&
    isDestroyedSurface(call, surface) &&
    `the VkSurfaceKHR ${hexText(surface)} was destroyed by vkDestroySurfaceKHR`,
});

export const surfaceCapabilities2 = combine(
  callRules(CAPABILITIES_2, surfaceInfoChecks),
  callRules('vkGetPhysicalDeviceSurfaceFormats2KHR', surfaceInfoChecks),
  surfaceFacts(VkPhysicalDeviceSurfaceInfo2KHR, ({ surface }, call) => ({
    platform: platformOf(call, surface),
  })),
  hasImplicitSurfaceRule ? {} : liveSurface,
);
