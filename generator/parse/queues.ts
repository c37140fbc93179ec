import { listAttribute, type XmlElement } from './xml.js';

/** How releases before 1.4.327 spell the `VkQueueFlagBits`. */
const SHORT_NAMES = new Map([
  ['graphics', 'VK_QUEUE_GRAPHICS_BIT'],
  ['compute', 'VK_QUEUE_COMPUTE_BIT'],
  ['transfer', 'VK_QUEUE_TRANSFER_BIT'],
  ['sparse_binding', 'VK_QUEUE_SPARSE_BINDING_BIT'],
  ['decode', 'VK_QUEUE_VIDEO_DECODE_BIT_KHR'],
  ['encode', 'VK_QUEUE_VIDEO_ENCODE_BIT_KHR'],
  ['opticalflow', 'VK_QUEUE_OPTICAL_FLOW_BIT_NV'],
  ['data_graph', 'VK_QUEUE_DATA_GRAPH_BIT_ARM'],
]);

export function isQueueName(name: string): boolean {
  return SHORT_NAMES.has(name) || /^VK_\w+$/.test(name);
}

/** The `queues` attribute as enumerants. It says nothing if one of its names is unknown. */
export function parseQueues(element: XmlElement): string[] | undefined {
  const names = listAttribute(element, 'queues');
  return names?.every(isQueueName) ? names.map((name) => SHORT_NAMES.get(name) ?? name) : undefined;
}
