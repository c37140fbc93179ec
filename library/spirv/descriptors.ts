import type { ImageType, UsedDescriptor } from './interface.js';
import type { Decorations } from './decorations.js';
import type { SpirvModule } from './module.js';
import { Decoration, ImageOperand, StorageClass } from './numbers.js';
import { perStruct, withoutArrays, type Image, type Type, type Types } from './types.js';

export type ResourceKind =
  | 'sampler'
  | 'sampled image'
  | 'combined image sampler'
  | 'storage image'
  | 'uniform texel buffer'
  | 'storage texel buffer'
  | 'input attachment'
  | 'uniform buffer'
  | 'storage buffer'
  | 'acceleration structure';

export interface Descriptor extends UsedDescriptor {
  readonly kind: ResourceKind | undefined;
  /** It is for storage, and not marked as read-only. */
  readonly isWritable: boolean;
}

/** A global variable as a resource, if it has a set and a binding. */
export function descriptorOf(
  module: SpirvModule,
  types: Types,
  id: number,
): Descriptor | undefined {
  const { declarations } = module;
  const set = declarations.decorations.of(id, Decoration.DescriptorSet);
  const binding = declarations.decorations.of(id, Decoration.Binding);
  if (set === undefined || binding === undefined) return undefined;

  const whole = types.ofVariable(id);
  const type = withoutArrays(whole);
  const kind = kindOf(module, id, type);
  const image = type.kind === 'sampledImage' ? type.image : type;
  return {
    set,
    binding,
    name:
      declarations.name(id) ?? (type.kind === 'struct' ? declarations.name(type.id) : undefined),
    isArray: whole.kind === 'array',
    length: whole.kind === 'array' ? whole.length : 1,
    image: image.kind === 'image' ? imageType(module, image) : undefined,
    kind,
    isWritable: kind !== undefined && kind.startsWith('storage') && !isReadOnly(module, id, type),
  };
}

function kindOf({ declarations }: SpirvModule, id: number, type: Type): ResourceKind | undefined {
  switch (type.kind) {
    case 'struct': {
      const storage = declarations.variables.get(id);
      if (storage === StorageClass.StorageBuffer) return 'storage buffer';
      if (storage !== StorageClass.Uniform) return undefined;
      const isStorage = declarations.decorations.has(type.id, Decoration.BufferBlock);
      return isStorage ? 'storage buffer' : 'uniform buffer';
    }
    case 'image':
      return imageKind(type);
    case 'sampledImage':
      // Before SPIR-V 1.6, a samplerBuffer came out as one.
      return type.image.dim === 'Buffer' ? 'uniform texel buffer' : 'combined image sampler';
    case 'sampler':
      return 'sampler';
    case 'accelerationStructure':
      return 'acceleration structure';
    default:
      return undefined;
  }
}

function imageKind({ dim, sampled }: Image): ResourceKind | undefined {
  if (dim === 'SubpassData') return 'input attachment';
  if (dim === undefined || (sampled !== 1 && sampled !== 2)) return undefined;
  if (dim === 'Buffer') return sampled === 1 ? 'uniform texel buffer' : 'storage texel buffer';
  return sampled === 1 ? 'sampled image' : 'storage image';
}

function imageType({ functions }: SpirvModule, image: Image): ImageType {
  const { dim, isArrayed, isMultisampled, numericType } = image;
  const otherSign = numericType === 'int' ? ImageOperand.ZeroExtend : ImageOperand.SignExtend;
  const mayChangeSign = numericType !== 'float' && functions.imageOperands & otherSign;
  return { dim, isArrayed, isMultisampled, numericType: mayChangeSign ? undefined : numericType };
}

const hasReadOnlyMembers = perStruct(({ id, members }, decorations: Decorations) =>
  members.every((_, at) => decorations.ofMember(id, at, Decoration.NonWritable) !== undefined),
);

function isReadOnly({ declarations: { decorations } }: SpirvModule, id: number, type: Type) {
  if (decorations.has(id, Decoration.NonWritable)) return true;
  return type.kind === 'struct' && hasReadOnlyMembers(type, decorations);
}
