/** What a value is to a shader, and so what its format must be. */
export type NumericType = 'float' | 'int' | 'uint';

/** The type of an image, a texel buffer or an input attachment, as a shader declares it. */
export interface ImageType {
  readonly dim: '1D' | '2D' | '3D' | 'Cube' | 'Buffer' | 'SubpassData' | undefined;
  readonly isArrayed: boolean;
  readonly isMultisampled: boolean;
  /** `undefined` where an instruction may read it with the other sign. */
  readonly numericType: NumericType | undefined;
}

/** A resource variable that an entry point statically uses. */
export interface UsedDescriptor {
  readonly set: number;
  readonly binding: number;
  /** As the source has it, if the module kept that. */
  readonly name: string | undefined;
  readonly isArray: boolean;
  /** It is 1 for what is no array, and `undefined` for an array whose length is not known. */
  readonly length: number | undefined;
  readonly image: ImageType | undefined;
  /** It is a combined image sampler that every invocation samples, before any branch. */
  readonly isSampled?: boolean;
  /** Likewise, with a depth comparison. */
  readonly isCompared?: boolean;
}

/** One location of an input or an output that is no built-in. */
export interface UsedLocation {
  readonly location: number;
  readonly name: string | undefined;
  readonly numericType: NumericType;
  /** Of one component, in bits. */
  readonly width: number;
}

/** What one entry point, once specialized, needs of the state around it. */
export interface ShaderInterface {
  /** A `VkShaderStageFlagBits`. */
  readonly stage: number;
  readonly descriptors: readonly UsedDescriptor[];
  readonly usesPushConstants: boolean;
  readonly inputs: readonly UsedLocation[];
  readonly outputs: readonly UsedLocation[];
}
