import type { AnyCodec } from '../../../generated/index.js';
import type { IgnorablePointer } from '../../../runtime/call/incoming-call.js';
import type { RawStruct } from '../../../runtime/call/raw-memory/raw-struct.js';
import type { ElementCodec } from '../../../runtime/codec/codec.js';
import { INT32, UINT64 } from '../../../runtime/codec/elements.js';
import type { LiveObjects } from '../live-objects.js';
import { chained, createInfoOf, hasBit, is, listIn, memberOf } from './condition.js';
import { pointee, valueNamed, type Name } from './condition.js';

const PRE_RASTERIZATION = 'VK_GRAPHICS_PIPELINE_LIBRARY_PRE_RASTERIZATION_SHADERS_BIT_EXT';

/** Which of its states a graphics pipeline takes from its create info. */
export class GraphicsPipelineUse {
  readonly info: RawStruct;
  readonly hasVertexInput: boolean;
  readonly hasPreRasterization: boolean;
  readonly hasFragmentShader: boolean;
  readonly hasFragmentOutput: boolean;
  /** Its primitives are known not to be discarded, or a later pipeline will decide that. */
  readonly rasterizes: boolean;
  readonly stages: readonly unknown[];
  readonly #objects: LiveObjects;
  readonly #dynamicStates: readonly number[];

  constructor(info: RawStruct, objects: LiveObjects) {
    this.info = info;
    this.#objects = objects;
    const dynamic = pointee(info, 'pDynamicState', 'VkPipelineDynamicStateCreateInfo');
    this.#dynamicStates = scalarsOf(dynamic, 'pDynamicStates', 'dynamicStateCount', INT32);

    const linked = chained(info, 'VkPipelineLibraryCreateInfoKHR');
    const libraries = scalarsOf(linked, 'pLibraries', 'libraryCount', UINT64);
    const subsets = chained(info, 'VkGraphicsPipelineLibraryCreateInfoEXT')?.members.flags;
    const isWhole = subsets === undefined && libraries.length === 0 && !isLibrary(info);
    const includes = (subset: Name) => isWhole || hasBit(subsets, subset);

    this.hasPreRasterization = includes(PRE_RASTERIZATION);
    this.stages = this.hasPreRasterization ? stagesOf(info) : [];
    const shaders = this.hasPreRasterization
      ? this.#ownShaders()
      : linkedShaders(objects, libraries);
    this.rasterizes = shaders?.rasterizes ?? true;
    this.hasVertexInput =
      includes('VK_GRAPHICS_PIPELINE_LIBRARY_VERTEX_INPUT_INTERFACE_BIT_EXT') &&
      (shaders?.readsVertices ?? true);
    this.hasFragmentShader =
      includes('VK_GRAPHICS_PIPELINE_LIBRARY_FRAGMENT_SHADER_BIT_EXT') && this.rasterizes;
    this.hasFragmentOutput =
      includes('VK_GRAPHICS_PIPELINE_LIBRARY_FRAGMENT_OUTPUT_INTERFACE_BIT_EXT') && this.rasterizes;
  }

  /** It has no render pass. */
  get isDynamicRendering(): boolean {
    return this.info.members.renderPass === 0n;
  }

  get usesDepthStencil(): boolean {
    if (!this.isDynamicRendering)
      return isAttached(memberOf(this.#subpass, 'pDepthStencilAttachment'));
    // The formats belong to the fragment output, so without it they are not known yet.
    if (!this.hasFragmentOutput) return true;
    const formats = this.#rendering?.members;
    return [formats?.depthAttachmentFormat, formats?.stencilAttachmentFormat].some(isFormat);
  }

  get usesColor(): boolean {
    if (!this.isDynamicRendering)
      return listIn(this.#subpass, 'pColorAttachments').some(isAttached);
    const rendering = this.#rendering;
    return scalarsOf(rendering, 'pColorAttachmentFormats', 'colorAttachmentCount', INT32).some(
      isFormat,
    );
  }

  /** Whether any of these states is dynamic. */
  isDynamic(...names: Name[]): boolean {
    return includesAny(this.#dynamicStates, names);
  }

  get #rendering(): RawStruct | undefined {
    return (
      chained(this.info, 'VkPipelineRenderingCreateInfo') ??
      chained(this.info, 'VkPipelineRenderingCreateInfoKHR')
    );
  }

  get #subpass(): unknown {
    const { renderPass, subpass } = this.info.members;
    const createInfo = createInfoOf(this.#objects, 'VkRenderPass', renderPass);
    return listIn(createInfo, 'pSubpasses')[Number(subpass)];
  }

  #ownShaders(): PreRasterization {
    const state = pointee(
      this.info,
      'pRasterizationState',
      'VkPipelineRasterizationStateCreateInfo',
    );
    return preRasterization(this.stages, state?.members, this.#dynamicStates);
  }
}

const known = new WeakMap<RawStruct, GraphicsPipelineUse | undefined>();

/** The graphics pipeline whose create info a pointer lies under, if there is one. */
export function graphicsPipelineOf(
  { root }: IgnorablePointer,
  objects: LiveObjects,
): GraphicsPipelineUse | undefined {
  if (known.has(root)) return known.get(root);
  // The commands for pipeline binaries take it in the chain of a VkPipelineCreateInfoKHR.
  const head = pointee(root, 'pPipelineCreateInfo', 'VkPipelineCreateInfoKHR') ?? root;
  let info: RawStruct | undefined;
  if (is(head.codec, 'VkGraphicsPipelineCreateInfo')) info = head;
  else if (is(head.codec, 'VkPipelineCreateInfoKHR'))
    info = chained(head, 'VkGraphicsPipelineCreateInfo');
  const pipeline = info && new GraphicsPipelineUse(info, objects);
  known.set(root, pipeline);
  return pipeline;
}

/** The stage of each shader of a pipeline or a shader group. */
export function stagesOf(holder: RawStruct): unknown[] {
  const codec = valueNamed('VkPipelineShaderStageCreateInfo') as AnyCodec;
  const stages = holder.structs('pStages', Number(holder.members.stageCount), codec);
  return stages.map(({ members }) => members.stage);
}

export function hasMeshShader(stages: readonly unknown[]): boolean {
  return includesAny(stages, ['VK_SHADER_STAGE_MESH_BIT_EXT', 'VK_SHADER_STAGE_MESH_BIT_NV']);
}

export function tessellates(stages: readonly unknown[]): boolean {
  return includesAny(stages, ['VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT']);
}

/** What the pre-rasterization state decides about the others. */
interface PreRasterization {
  readonly readsVertices: boolean;
  readonly rasterizes: boolean;
}

const UNKNOWN: PreRasterization = { readsVertices: false, rasterizes: false };

function preRasterization(
  stages: readonly unknown[],
  rasterizationState: unknown,
  dynamicStates: readonly unknown[],
): PreRasterization {
  const isDynamic = includesAny(dynamicStates, [
    'VK_DYNAMIC_STATE_RASTERIZER_DISCARD_ENABLE',
    'VK_DYNAMIC_STATE_RASTERIZER_DISCARD_ENABLE_EXT',
  ]);
  return {
    readsVertices: !hasMeshShader(stages),
    rasterizes: isDynamic || memberOf(rasterizationState, 'rasterizerDiscardEnable') !== true,
  };
}

/** Nothing if no library has that state. A set is walked, as a handle may have been used again. */
function linkedShaders(
  objects: LiveObjects,
  libraries: readonly unknown[],
): PreRasterization | undefined {
  const handles = new Set(libraries);
  let fallback: PreRasterization | undefined;
  for (const handle of handles) {
    const info = createInfoOf(objects, 'VkPipeline', handle);
    if (!info) fallback = UNKNOWN;
    if (
      hasBit(
        memberOf(linkIn(info, 'VkGraphicsPipelineLibraryCreateInfoEXT'), 'flags'),
        PRE_RASTERIZATION,
      )
    ) {
      return preRasterization(
        listIn(info, 'pStages').map((stage) => memberOf(stage, 'stage')),
        memberOf(info, 'pRasterizationState'),
        listIn(memberOf(info, 'pDynamicState'), 'pDynamicStates'),
      );
    }
    for (const inner of listIn(linkIn(info, 'VkPipelineLibraryCreateInfoKHR'), 'pLibraries'))
      handles.add(inner);
  }
  return fallback;
}

function linkIn(decoded: unknown, struct: Name): unknown {
  const sType = memberOf(valueNamed(struct), 'sType');
  return listIn(decoded, 'pNext').find((link) => memberOf(link, 'sType') === sType);
}

function isLibrary(info: RawStruct): boolean {
  const wider =
    chained(info, 'VkPipelineCreateFlags2CreateInfo') ??
    chained(info, 'VkPipelineCreateFlags2CreateInfoKHR');
  return wider
    ? hasBit(wider.members.flags, 'VK_PIPELINE_CREATE_2_LIBRARY_BIT_KHR')
    : hasBit(info.members.flags, 'VK_PIPELINE_CREATE_LIBRARY_BIT_KHR');
}

function scalarsOf<T>(
  holder: RawStruct | undefined,
  member: string,
  count: string,
  element: ElementCodec<T>,
): T[] {
  return holder?.scalars(member, Number(holder.members[count]), element) ?? [];
}

function includesAny(values: readonly unknown[], names: readonly Name[]): boolean {
  return values.some((value) => names.some((name) => is(value, name)));
}

function isFormat(format: unknown): boolean {
  return format !== undefined && !is(format, 'VK_FORMAT_UNDEFINED');
}

function isAttached(reference: unknown): boolean {
  const attachment = memberOf(reference, 'attachment');
  return attachment !== undefined && !is(attachment, 'VK_ATTACHMENT_UNUSED');
}
