import { CommandBufferState } from './command-buffers.js';
import { DescriptorSetState } from './descriptors.js';
import { DeviceState, InstanceState, QueueState } from './devices.js';
import { ObjectState, type ObjectOrigin } from './object-state.js';
import { PipelineLayoutState } from './pipeline-layouts.js';
import { PipelineState, ShaderObjectState } from './pipelines.js';
import { SurfaceState, SwapchainState } from './presentation.js';
import { QueryPoolState } from './queries.js';
import { BufferState, ImageState, MemoryState } from './resources.js';
import { ShaderModuleState } from './shader-module.js';
import { FenceState, SemaphoreState } from './synchronization.js';

const CLASSES = {
  VkInstance: InstanceState,
  VkDevice: DeviceState,
  VkQueue: QueueState,
  VkCommandBuffer: CommandBufferState,
  VkDeviceMemory: MemoryState,
  VkBuffer: BufferState,
  VkImage: ImageState,
  VkDescriptorSet: DescriptorSetState,
  VkPipelineLayout: PipelineLayoutState,
  VkShaderModule: ShaderModuleState,
  VkPipeline: PipelineState,
  VkShaderEXT: ShaderObjectState,
  VkQueryPool: QueryPoolState,
  VkFence: FenceState,
  VkSemaphore: SemaphoreState,
  VkSurfaceKHR: SurfaceState,
  VkSwapchainKHR: SwapchainState,
};

/** The state of an object of a type such as `VkImage`, with that type's own create info. */
export type StateOf<Type extends string> = Type extends keyof typeof CLASSES
  ? InstanceType<(typeof CLASSES)[Type]>
  : ObjectState<Type>;

type StateClass = new (origin: ObjectOrigin) => ObjectState;

export function createState<Type extends string>(origin: ObjectOrigin<Type>): StateOf<Type> {
  const Class = (Reflect.get(CLASSES, origin.type) ?? ObjectState) as StateClass;
  return new Class(origin) as StateOf<Type>;
}
