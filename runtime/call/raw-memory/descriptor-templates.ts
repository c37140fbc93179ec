import { Arena } from '../../codec/arena.js';
import { checkHolds, writeElements } from '../../codec/arrays.js';
import { codecError, errorWithin, mismatchError, quantity } from '../../codec/codec-error.js';
import type { ElementCodec } from '../../codec/codec.js';
import { UINT8 } from '../../codec/elements.js';
import { asUint32 } from '../../codec/scalars.js';
import { isStructCodec } from '../command-info.js';

/** How the descriptors of one type are given to the driver. */
export interface DescriptorData {
  /** One descriptor. For an inline uniform block that is one byte. */
  readonly element: ElementCodec;
  /** The member of `VkWriteDescriptorSet` that points to them, unless its chain does. */
  readonly member?: string;
}

/** Every descriptor holds a 64-bit handle. */
const ALIGN = 8;

/** `descriptorTemplateLayout`, which the generated package gives its types. */
export function layOutDescriptors(
  dataByType: ReadonlyMap<number, DescriptorData>,
  bindings: unknown,
) {
  let size = 0;
  const slots = Object.entries(asRecord(bindings, 'bindings')).map(([name, given]) => {
    const binding = checkedBinding(name, given);
    const element = dataByType.get(binding.descriptorType)?.element;
    if (!element) {
      const expected = 'a type of descriptor that a template can update';
      throw mismatchError(`${name}.descriptorType`, expected, binding.descriptorType);
    }
    const offset = size;
    size += Math.ceil((binding.descriptorCount * element.size) / ALIGN) * ALIGN;
    return { name, binding, element, offset };
  });

  const arena = new Arena({ capacity: size });
  arena.alloc(size);
  return {
    entries: slots.map(({ binding, element, offset }) => ({
      ...binding,
      offset: BigInt(offset),
      stride: BigInt(element.size),
    })),
    size,
    pack(this: void, descriptors: unknown, target: Uint8Array = new Uint8Array(size)): Uint8Array {
      try {
        checkTarget(target, size);
        const given = asRecord(descriptors, 'descriptors');
        for (const { name, binding, element, offset } of slots) {
          const list = listOf(name, given[name], binding.descriptorCount, element);
          writeElements(arena, offset, list, binding.descriptorCount, element, name);
        }
      } catch (error) {
        throw errorWithin('pack', error);
      }
      target.set(arena.bytesAt(0, size));
      return target;
    },
  };
}

function asRecord(value: unknown, label: string): Readonly<Record<string, unknown>> {
  if (typeof value === 'object' && value !== null) return value as Record<string, unknown>;
  throw mismatchError(label, 'an object', value);
}

function checkedBinding(name: string, binding: unknown) {
  const given = asRecord(binding, name);
  const missing = ['dstBinding', 'descriptorType'].find((member) => given[member] === undefined);
  if (missing) throw codecError(`${name}.${missing}`, 'is undefined, but every binding needs one');
  try {
    return {
      dstBinding: asUint32(given.dstBinding, 'dstBinding'),
      dstArrayElement: asUint32(given.dstArrayElement, 'dstArrayElement'),
      descriptorCount: asUint32(given.descriptorCount ?? 1, 'descriptorCount'),
      descriptorType: asUint32(given.descriptorType, 'descriptorType'),
    };
  } catch (error) {
    throw errorWithin(name, error);
  }
}

function checkTarget(target: unknown, size: number): void {
  if (!(target instanceof Uint8Array)) throw mismatchError('target', 'a Uint8Array', target);
  if (target.length < size) {
    throw codecError('target', `has ${quantity(target.length, 'byte')}, but needs ${size}`);
  }
  if (target.byteOffset % ALIGN !== 0) {
    throw mismatchError('target.byteOffset', `a multiple of ${ALIGN}`, target.byteOffset);
  }
}

/** The descriptors of one binding, where a lone one needs no array around it. */
function listOf(name: string, given: unknown, count: number, element: ElementCodec): unknown {
  if (given == null) throw codecError(name, `is ${given}, but every binding needs its descriptors`);
  const isList = element === UINT8 || Array.isArray(given) || ArrayBuffer.isView(given);
  const list = isList ? given : [given];
  const length = checkHolds(list, 0, element, name);
  if (length !== count) {
    const has = quantity(length, element === UINT8 ? 'byte' : 'descriptor');
    throw codecError(name, `has ${has}, but its descriptorCount is ${count}`);
  }
  if (!isStructCodec(element) || !Array.isArray(list)) return list;
  // The types cannot tell an image's binding from a buffer's, and the wrong one would write nulls.
  for (const descriptor of list as unknown[]) {
    if (typeof descriptor !== 'object') continue;
    for (const key in descriptor) {
      if (!(key in element.offsets))
        throw codecError(
          name,
          `has the member ${key}, but its descriptorType takes a ${element.name}`,
        );
    }
  }
  return list;
}
