import { isStruct, type Api, type ApiStruct } from '../../select/api.js';
import { familyOf } from '../families.js';

/** A struct is filed under the first topic that its name fits. */
const TOPICS: readonly (readonly [file: string, names: RegExp])[] = [
  ['video/h264', /H264/],
  ['video/h265', /H265/],
  ['video/av1', /AV1/],
  ['video/vp9', /VP9/],
  ['video/sessions', /Video/],
  ['data-graphs', /DataGraph|Tensor|Cooperative|OpticalFlow|Cuda|^VkCu[A-Z]/],
  ['ray-tracing', /AccelerationStructure|RayTracing|TraceRays|Micromap|Aabb|Cluster/],
  ['displays', /Display/],
  ['swapchains', /Swapchain|Present|Acquire|Latency|Hdr|AntiLag|RefreshCycle/],
  ['surfaces', /Surface/],
  ['external-objects', /External|Import|Export|Fd|Win32|Android|Zircon|BufferCollection|Screen/],
  ['debugging', /Debug|Validation|Fault|Checkpoint|Layer|Tool|Diagnostics|Binding[CR]/],
  ['indirect-commands', /Indirect|Generated/],
  ['descriptors', /Descriptor|Heap|Push/],
  ['pipelines', /Pipeline|Vertex|Viewport|StencilOp|ColorBlend|SampleLocation/],
  ['shaders', /Shader|Specialization/],
  ['render-passes', /Render|Subpass|Attachment|Framebuffer|Clear|Tile/],
  ['synchronization', /Fence|Semaphore|Event|Barrier|Dependency/],
  ['queries', /Query|Performance|Timestamp|Gpa|Counter/],
  ['copies', /Copy|Blit|Resolve/],
  ['samplers', /Sampler/],
  ['images', /Image|Subresource|Format|Component/],
  ['command-buffers', /Command|Submit/],
  ['buffers', /Buffer/],
  ['memory', /Memory|Sparse|Alloc|Address/],
  ['devices', /Instance|Device|Queue|Application|Extension|Driver/],
  ['geometry', /Extent|Offset|Rect|Matrix/],
];

/** The name of a struct's file. Features and properties are too many for one each. */
export function topicOf(api: Api, struct: ApiStruct): string {
  const family = familyOf(api, struct.origin).replace(/^core-.*/, 'core');
  if (isFeatureStruct(api, struct)) return `features/${family}`;
  if (extendsStruct(api, struct, 'VkPhysicalDeviceProperties2')) return `properties/${family}`;
  return TOPICS.find(([, names]) => names.test(struct.name))?.[0] ?? 'miscellaneous';
}

export function isFeatureStruct(api: Api, struct: ApiStruct): boolean {
  return extendsStruct(api, struct, 'VkPhysicalDeviceFeatures2');
}

/** It asks the whole API, as a selection may have left the base out. Before 1.1 that had a suffix. */
function extendsStruct({ whole }: Api, struct: ApiStruct, base: string): boolean {
  const original = whole?.types.get(struct.name);
  const bases = (isStruct(original) ? original : struct).extends ?? [];
  return bases.some((name) => name.startsWith(base));
}
