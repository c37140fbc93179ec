import {
  VK_POLYGON_MODE_FILL,
  VK_POLYGON_MODE_LINE,
  VK_SHADER_STAGE_FRAGMENT_BIT,
  VK_SHADER_STAGE_VERTEX_BIT,
  VkPrimitiveTopology,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { nameOf } from '../../../common/wording.js';
import type { Draw, DrawChecks } from './draw.js';

export const requires: Requires = ['VkPrimitiveTopology', 'VkPolygonMode', 'VkShaderStageFlagBits'];

/** By VkPrimitiveTopology: its class, the vertices of its first primitive and of each further one. */
const TOPOLOGIES = [
  ['point', 1, 1],
  ['line', 2, 2],
  ['line', 2, 1],
  ['triangle', 3, 3],
  ['triangle', 3, 1],
  ['triangle', 3, 1],
  ['line', 4, 4],
  ['line', 4, 1],
  ['triangle', 6, 6],
  ['triangle', 6, 2],
  ['patch', Infinity, 1],
] as const;

export function topologyClass(draw: Draw, topology = draw.value('PRIMITIVE_TOPOLOGY')) {
  return TOPOLOGIES[topology ?? -1]?.[0];
}

/** How many of `count` vertices are certain to be part of a primitive. */
export function assembledVertices(draw: Draw, count: number): number {
  const topology = TOPOLOGIES[draw.value('PRIMITIVE_TOPOLOGY') ?? -1];
  // Only a geometry shader sees adjacent vertices.
  if (!topology || topology[1] > Math.min(count, 3)) return 0;
  return count - ((count - topology[1]) % topology[2]);
}

/** What later stages than the vertex shader put out is not looked into. */
export function rasterizesLines(draw: Draw): boolean {
  if ((draw.stages & ~VK_SHADER_STAGE_FRAGMENT_BIT) !== VK_SHADER_STAGE_VERTEX_BIT) return false;
  const [kind, mode] = [topologyClass(draw), draw.value('POLYGON_MODE')];
  return (
    draw.rasterizes &&
    (mode === VK_POLYGON_MODE_LINE
      ? kind === 'line' || kind === 'triangle'
      : mode === VK_POLYGON_MODE_FILL && kind === 'line')
  );
}

function isRestricted({ call: { gpu } }: Draw): boolean {
  const properties = gpu?.properties('VkPhysicalDeviceExtendedDynamicState3PropertiesEXT');
  return (
    properties?.dynamicPrimitiveTopologyUnrestricted === false ||
    gpu?.offersExtension('VK_EXT_extended_dynamic_state3') === false
  );
}

export const topologyChecks: DrawChecks = {
  'dynamicPrimitiveTopologyUnrestricted-07500'(draw) {
    const [own, current] = [draw.pipeline?.topology, draw.value('PRIMITIVE_TOPOLOGY')];
    return (
      own !== undefined &&
      current !== undefined &&
      topologyClass(draw, own) !== topologyClass(draw) &&
      isRestricted(draw) &&
      `the topology is set to ${nameOf(VkPrimitiveTopology, current)}, but must be of the same class as ${nameOf(VkPrimitiveTopology, own)}, which ${draw.label} was created with`
    );
  },
};
