import { POINTER_CONDITIONS } from '../../state/pointer-use/index.js';
import { catalog, type CatalogField } from './catalog.js';
import { isPlainRecord, type InspectedEntity } from './inspection.js';

// The registry marks a member `noautovalidity` when the driver ignores it in some cases, and only
// the prose says which. These are the common members for which the struct itself settles that.

interface Holder {
  readonly values: Readonly<Record<string, unknown>>;
  readonly given: Readonly<Record<string, unknown>>;
  readonly chain: ReadonlySet<string> | undefined;
  readonly outer: InspectedEntity | undefined;
  /** Whether a value is one of the enumerants that the package has under these names. */
  is(this: void, value: unknown, ...names: string[]): boolean;
}

const CONDITIONS: Readonly<Record<string, (holder: Holder) => boolean>> = {
  'VkGraphicsPipelineCreateInfo.pStages': isWholePipeline,
  'VkGraphicsPipelineCreateInfo.pRasterizationState': isWholePipeline,
  'VkGraphicsPipelineCreateInfo.pInputAssemblyState': hasVertexStage,
  'VkGraphicsPipelineCreateInfo.pVertexInputState': (holder) =>
    hasVertexStage(holder) && !isDynamic(holder, 'VK_DYNAMIC_STATE_VERTEX_INPUT_EXT'),
  'VkGraphicsPipelineCreateInfo.pViewportState': rasterizes,
  'VkGraphicsPipelineCreateInfo.pMultisampleState': rasterizes,
  'VkPipelineViewportStateCreateInfo.pViewports': isStatic('VIEWPORT'),
  'VkPipelineViewportStateCreateInfo.pScissors': isStatic('SCISSOR'),
  'VkWriteDescriptorSet.pBufferInfo': ({ values, is }) =>
    is(
      values.descriptorType,
      'VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER',
      'VK_DESCRIPTOR_TYPE_STORAGE_BUFFER',
      'VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC',
      'VK_DESCRIPTOR_TYPE_STORAGE_BUFFER_DYNAMIC',
    ),
};

export function isKnownToBeUsed(owner: InspectedEntity, member: string): boolean {
  const { entity, values, given, chain, outer } = owner;
  const is = (value: unknown, ...names: string[]) =>
    value !== undefined && names.some((name) => catalog.constant(name) === value);
  return CONDITIONS[`${entity.name}.${member}`]?.({ values, given, chain, outer, is }) ?? false;
}

/** Whether the layer reads a pointer only where it knows that the driver does. */
export function isScreened(
  { entity }: Pick<InspectedEntity, 'entity'>,
  { name }: CatalogField,
): boolean {
  return Object.hasOwn(POINTER_CONDITIONS, `${entity.name}.${name}`);
}

/** It is no library, and takes no part from one. */
function isWholePipeline({ chain, values, is }: Holder): boolean {
  const bits = Array.from({ length: 32 }, (_, index) => Number(values.flags) & (1 << index));
  return (
    chain !== undefined &&
    ![...chain].some((name) =>
      /PipelineLibraryCreateInfo|PipelineCreateFlags2|ShaderGroups/.test(name),
    ) &&
    !bits.some((bit) => is(bit, 'VK_PIPELINE_CREATE_LIBRARY_BIT_KHR'))
  );
}

function hasVertexStage(holder: Holder): boolean {
  const isVertex = (stage: unknown) =>
    holder.is(memberOf(stage, 'stage'), 'VK_SHADER_STAGE_VERTEX_BIT');
  return isWholePipeline(holder) && listOf(holder.values.pStages).some(isVertex);
}

function rasterizes(holder: Holder): boolean {
  const state = holder.given.pRasterizationState;
  return isWholePipeline(holder) && isPlainRecord(state) && !state.rasterizerDiscardEnable;
}

function isStatic(state: 'VIEWPORT' | 'SCISSOR') {
  const names = [`VK_DYNAMIC_STATE_${state}`, `VK_DYNAMIC_STATE_${state}_WITH_COUNT_EXT`];
  return ({ outer, is }: Holder) =>
    outer !== undefined && !names.some((name) => isDynamic({ ...outer, is }, name));
}

function isDynamic({ values, given, is }: Holder, name: string): boolean {
  const mayBeHidden = [given.pDynamicState, memberOf(given.pDynamicState, 'pDynamicStates')].some(
    (pointer) => typeof pointer === 'bigint' && pointer !== 0n,
  );
  const states = listOf(memberOf(values.pDynamicState, 'pDynamicStates'));
  return mayBeHidden || states.some((state) => is(state, name));
}

function memberOf(struct: unknown, name: string): unknown {
  return isPlainRecord(struct) ? struct[name] : undefined;
}

function listOf(value: unknown): readonly unknown[] {
  return Array.isArray(value) ? value : [];
}
