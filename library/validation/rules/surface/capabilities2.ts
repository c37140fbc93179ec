import { findInChain, VkPhysicalDeviceSurfaceInfo2KHR } from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { hexText } from '../../../common/wording.js';
import type { ArgsOf, LayerCall } from '../../call.js';
import { catalog } from '../../engine/catalog.js';
import { combine, commandRules, factsFor, structRules, type Verdict } from '../../rule.js';
import type { ChainedCodec } from '../features.js';
import { checkSurfaceIsGiven, checkSurfaceIsSupported, isSurfacelessKnownOff } from './queries.js';
import { destroyerOf, platformOf } from './surfaces.js';

export const requires: Requires = ['VK_KHR_get_surface_capabilities2'];

type QueryCheck = (query: ArgsOf<typeof CAPABILITIES_2>, call: LayerCall) => Verdict;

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
      message: `pNext has no ${input.name}, but needs one as the query asks for ${output.name}`,
    };
}

/** Asking for `output` takes a live surface, even where surfaceless queries are enabled. */
export function needsSurface(output: ChainedCodec): QueryCheck {
  return ({ pSurfaceInfo: { surface }, pSurfaceCapabilities }, call) => {
    if (findInChain(pSurfaceCapabilities, output) === undefined) return false;
    if (surface !== 0n && !destroyerOf(call, surface)) return false;
    const found = surface === 0n ? 'VK_NULL_HANDLE' : `the destroyed surface ${hexText(surface)}`;
    const message = `surface is ${found}, but must be a live surface as the query asks for ${output.name}`;
    return { path: 'pSurfaceInfo.surface', message };
  };
}

/** In older registries `-surface-parameter` says the same, and the layer stops at that. */
const hasImplicitSurfaceRule = catalog
  .entity(VkPhysicalDeviceSurfaceInfo2KHR.name)
  ?.fields.get('surface')
  ?.marks.has('parameter');

const liveSurface = structRules(VkPhysicalDeviceSurfaceInfo2KHR, {
  'surface-07919'({ surface }, { call }) {
    const destroyer = call && isSurfacelessKnownOff(call) && destroyerOf(call, surface);
    return destroyer && `surface is ${hexText(surface)}, which was destroyed by ${destroyer}`;
  },
});

export default combine(
  commandRules(CAPABILITIES_2, surfaceInfoChecks),
  commandRules('vkGetPhysicalDeviceSurfaceFormats2KHR', surfaceInfoChecks),
  factsFor(VkPhysicalDeviceSurfaceInfo2KHR, ({ surface }, call) => ({
    surface: { platform: platformOf(call, surface) },
  })),
  hasImplicitSurfaceRule ? {} : liveSurface,
);
