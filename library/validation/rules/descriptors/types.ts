import { VkDescriptorType } from '../../../../generated/index.js';
import type { OrAbsent, Requires } from '../../../common/names.js';
import { nameOf } from '../../../common/wording.js';

export const requires: Requires = ['VkDescriptorType'];

type Unprefixed<Name> = Name extends `VK_DESCRIPTOR_TYPE_${infer Rest}` ? Rest : never;

/** A descriptor type without its prefix, such as `SAMPLER`. */
export type TypeName = OrAbsent<Unprefixed<keyof typeof VkDescriptorType>>;

const VALUES = new Map<string, number>(
  Object.entries(VkDescriptorType).map(([name, value]) => [
    name.slice('VK_DESCRIPTOR_TYPE_'.length),
    value,
  ]),
);

const DYNAMIC: readonly TypeName[] = ['UNIFORM_BUFFER_DYNAMIC', 'STORAGE_BUFFER_DYNAMIC'];
export const SAMPLERS: readonly TypeName[] = ['SAMPLER', 'COMBINED_IMAGE_SAMPLER'];
export const UNIFORM_BUFFERS: readonly TypeName[] = ['UNIFORM_BUFFER', 'UNIFORM_BUFFER_DYNAMIC'];
export const STORAGE_BUFFERS: readonly TypeName[] = ['STORAGE_BUFFER', 'STORAGE_BUFFER_DYNAMIC'];
export const IMAGES: readonly TypeName[] = [
  'COMBINED_IMAGE_SAMPLER',
  'SAMPLED_IMAGE',
  'STORAGE_IMAGE',
  'INPUT_ATTACHMENT',
];

export function isOneOf(type: number, names: readonly TypeName[]): boolean {
  return names.some((name) => VALUES.get(name) === type);
}

export function isDynamic(type: number): boolean {
  return isOneOf(type, DYNAMIC);
}

export function typeName(type: number): string {
  return nameOf(VkDescriptorType, type);
}
