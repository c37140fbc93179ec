import { VK_WHOLE_SIZE } from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { optional } from '../../../common/optional.js';
import { nameOf } from '../../../common/wording.js';
import type { LayerCall } from '../../call.js';
import { combine, observe } from '../../rule.js';
import { drawStateOf } from './draw.js';
import { markSet } from './setting-states.js';

// Follows which vertex and index buffers are bound.
export const requires: Requires = ['VK_WHOLE_SIZE'];

interface VertexBuffers {
  readonly firstBinding: number;
  readonly pBuffers: readonly bigint[];
  readonly pOffsets: readonly bigint[];
  readonly pSizes?: readonly bigint[];
  readonly pStrides?: readonly bigint[];
}

interface IndexBuffer {
  readonly buffer: bigint;
  readonly offset: bigint;
  readonly size?: bigint;
  readonly indexType: number;
}

interface AddressedVertices {
  readonly addressRange: Readonly<Record<'address' | 'size' | 'stride', bigint>>;
  readonly setStride: boolean;
}

interface AddressedIndices {
  readonly addressRange: { readonly size: bigint };
  readonly indexType: number;
}

const indexSizes = new Map<number, number>();

function indexSize(type: number): number {
  const known = indexSizes.get(type);
  if (known) return known;
  const size = Number(/UINT(\d+)/.exec(nameOf(optional('VkIndexType') ?? {}, type))?.[1] ?? 8) / 8;
  indexSizes.set(type, size);
  return size;
}

function bytesBound(buffer: bigint, offset: number, size: bigint | undefined, call: LayerCall) {
  if (!buffer) return Infinity;
  if (size !== undefined && size !== VK_WHOLE_SIZE) return Number(size);
  return Number(call.objects.only('VkBuffer', buffer)?.createInfo?.size ?? Infinity) - offset;
}

function setStride(binding: number, stride: bigint, call: LayerCall): void {
  markSet('VERTEX_INPUT_BINDING_STRIDE', call)?.setStride(binding, Number(stride));
}

function bindVertexBuffers(args: VertexBuffers, call: LayerCall): void {
  if (!call.recording) return;
  const { firstBinding, pBuffers, pOffsets, pSizes, pStrides } = args;
  const state = drawStateOf(call.recording);
  for (let index = 0; index < pBuffers.length; index++) {
    const buffer = pBuffers[index] ?? 0n;
    const offset = Number(pOffsets[index] ?? 0);
    const size = bytesBound(buffer, offset, pSizes?.[index], call);
    state.bindVertexBuffer(firstBinding + index, !buffer, offset, size);
    const stride = pStrides?.[index];
    if (stride !== undefined) setStride(firstBinding + index, stride, call);
  }
}

function bindIndexBuffer(args: IndexBuffer, call: LayerCall): void {
  const state = call.recording && drawStateOf(call.recording);
  if (!state || state.indexSource === args) return;
  const bytes = bytesBound(args.buffer, Number(args.offset), args.size, call);
  state.indexCount = Math.floor(bytes / indexSize(args.indexType));
  state.indexSource = args;
}

export const bufferObservers = combine(
  observe(
    ['vkCmdBindVertexBuffers', 'vkCmdBindVertexBuffers2', 'vkCmdBindVertexBuffers2EXT'],
    bindVertexBuffers,
  ),
  observe(['vkCmdBindIndexBuffer', 'vkCmdBindIndexBuffer2'], bindIndexBuffer),

  observe(['vkCmdBindVertexBuffers3KHR'], ({ firstBinding, pBindingInfos }, call) => {
    const state = call.recording && drawStateOf(call.recording);
    const infos: readonly AddressedVertices[] = pBindingInfos;
    for (const [index, info] of infos.entries()) {
      const { address, size, stride } = info.addressRange;
      const lowBits = Number(BigInt.asUintN(32, address));
      state?.bindVertexBuffer(firstBinding + index, false, lowBits, Number(size) || Infinity);
      if (info.setStride) setStride(firstBinding + index, stride, call);
    }
  }),

  observe(['vkCmdBindIndexBuffer3KHR'], ({ pInfo }: { pInfo: AddressedIndices }, { recording }) => {
    if (!recording) return;
    const state = drawStateOf(recording);
    const bytes = Number(pInfo.addressRange.size) || Infinity;
    state.indexCount = Math.floor(bytes / indexSize(pInfo.indexType));
    state.indexSource = pInfo;
  }),
);
