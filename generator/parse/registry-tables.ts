import type { Conditional } from './depends.js';

// The entries of the registry's format, SPIR-V and synchronization tables.

export interface Format {
  /** Its `VkFormat` enumerant. */
  readonly name: string;
  /** Formats of one class, such as `32-bit`, are compatible. */
  readonly class: string;
  /** In bytes. */
  readonly blockSize: number;
  readonly texelsPerBlock: number;
  /** In texels. */
  readonly blockExtent: readonly [width: number, height: number, depth: number];
  /** The width in bits of the words that its components are packed into. */
  readonly packed?: number;
  /** The scheme, such as `BC` or `ASTC LDR`. */
  readonly compressed?: string;
  /** The chroma subsampling, such as `420`. */
  readonly chroma?: string;
  readonly components: readonly FormatComponent[];
  /** In the order of their indices. */
  readonly planes?: readonly FormatPlane[];
  readonly spirvImageFormat?: string;
}

export interface FormatComponent {
  /** `R`, `G`, `B`, `A`, `D` or `S`. */
  readonly name: string;
  readonly bits: number | 'compressed';
  /** Such as `UNORM` or `SFLOAT`. */
  readonly numericFormat: string;
  readonly planeIndex?: number;
}

export interface FormatPlane {
  readonly index: number;
  readonly widthDivisor: number;
  readonly heightDivisor: number;
  /** The single-plane format that this plane can be viewed as. */
  readonly compatible: string;
}

/** A SPIR-V extension or capability. */
export interface SpirvEntry {
  readonly name: string;
  /** Any one of these lets a shader declare it. */
  readonly enables: readonly SpirvEnable[];
}

export type SpirvEnable = SpirvProviderEnable | SpirvFeatureEnable | SpirvPropertyEnable;

export interface SpirvProviderEnable {
  readonly kind: 'version' | 'extension';
  readonly name: string;
}

export interface SpirvFeatureEnable extends Conditional {
  readonly kind: 'feature';
  readonly struct: string;
  readonly member: string;
  /** What the specification calls the feature, where two structs use one member name. */
  readonly featureLink?: string;
}

export interface SpirvPropertyEnable extends Conditional {
  readonly kind: 'property';
  readonly struct: string;
  readonly member: string;
  /** The constant that the member must equal, or the bit that it must have. */
  readonly value: string;
}

/** A bit of `VkPipelineStageFlagBits2` or of `VkAccessFlagBits2`. */
export interface SyncBit {
  readonly name: string;
  /** The same bit in the 32-bit flags. */
  readonly legacyName?: string;
  /** The bits that together mean the same as this one. */
  readonly equivalent?: readonly string[];
}

export interface SyncStage extends SyncBit {
  /** The `VkQueueFlagBits` of which a queue needs one. Absent means any queue. */
  readonly queues?: readonly string[];
}

export interface SyncAccess extends SyncBit {
  /** The stages that can make this access. Absent means any stage. */
  readonly stages?: readonly string[];
}

export interface SyncPipeline extends Conditional {
  /** Such as `graphics mesh`. */
  readonly name: string;
  /** In logical order. */
  readonly stages: readonly SyncPipelineStage[];
}

export interface SyncPipelineStage {
  readonly name: string;
  /** Its place in the list means nothing: only `before` and `after` order it. */
  readonly unordered?: true;
  readonly before?: string;
  readonly after?: string;
}
