import { isWide } from '../layout/abi.js';
import { matrixElementOf, type Scalar, type Shape, type Variant } from '../layout/shape.js';
import type { Api } from '../select/api.js';
import { useType } from './symbols.js';

// The TypeScript type of a shape, as it is decoded and as input. A chain's type depends on the
// struct that holds it, so its caller spells that out.

export const WIDE = useType('Wide');
const BYTES = useType('Bytes');

export function decodedType(api: Api, shape: Shape | Variant): string {
  switch (shape.kind) {
    case 'scalar':
      return scalarType(api, shape);
    case 'struct':
      return useType(shape.type);
    case 'chars':
      return 'string';
    case 'string':
      return 'string | null';
    case 'pointer':
      return `${decodedType(api, shape.target)} | null`;
    case 'bytes':
      return 'Uint8Array';
    case 'fixedArray':
      return isByte(shape.element) ? 'Uint8Array' : arrayOf(decodedType(api, shape.element));
    case 'array':
      return shape.length ? arrayOf(decodedType(api, shape.element)) : 'bigint';
    case 'variant':
      return unionOf(shape.cases.map((option) => decodedType(api, option.shape)));
    case 'chain':
      return 'never[]';
  }
}

export function inputType(api: Api, shape: Shape | Variant): string {
  switch (shape.kind) {
    case 'scalar': {
      const type = scalarType(api, shape);
      if (shape.storage === 'bool32') return useType('Bool');
      if (shape.role === 'callback') return `${useType(shape.type)} | ${WIDE}`;
      if (shape.takesBytes) return `${WIDE} | ArrayBufferView | ArrayBuffer`;
      if (!isWide(shape.storage)) return type;
      return type === 'bigint' ? WIDE : `${WIDE}<${type}>`;
    }
    case 'struct':
      return useType(`${shape.type}Init`);
    case 'pointer':
      return `${inputType(api, shape.target)} | null`;
    case 'bytes':
      return `${BYTES} | bigint | null`;
    case 'fixedArray': {
      const list = (element: Shape) => (isByte(element) ? BYTES : listType(api, element));
      const number = matrixElementOf(shape);
      return number ? `${list(shape.element)} | ${list(number)}` : list(shape.element);
    }
    case 'array': {
      const list = countsBytes(shape) ? BYTES : listType(api, shape.element);
      return shape.length ? `${list} | null` : `${list} | bigint | null`;
    }
    case 'variant':
      return unionOf(shape.cases.map((option) => decodedType(api, option.shape)));
    case 'chain':
      return 'readonly never[]';
    default:
      return decodedType(api, shape);
  }
}

export function primitiveType({ storage }: Scalar): string {
  if (storage === 'bool32') return 'boolean';
  return isWide(storage) ? 'bigint' : 'number';
}

/** Vulkan's own typedefs keep their names. A platform's would clash with its other bindings. */
export function isNamedTypedef(api: Api, name: string): boolean {
  return name.startsWith('Vk') && api.types.get(name)?.kind === 'typedef';
}

export function isByte(shape: Shape | Variant): boolean {
  return shape.kind === 'scalar' && shape.storage === 'uint8';
}

/** An array of words whose count is in bytes, as SPIR-V is. */
export function countsBytes(shape: Shape): boolean {
  if (shape.kind !== 'array' || shape.element.kind !== 'scalar') return false;
  return shape.element.storage === 'uint32' && shape.length?.count?.factor === 4;
}

export function unionOf(types: readonly string[]): string {
  return [...new Set(types.flatMap((type) => type.split(' | ')))].join(' | ') || 'never';
}

export function arrayOf(type: string): string {
  return /[ |]/.test(type) ? `(${type})[]` : `${type}[]`;
}

function scalarType(api: Api, shape: Scalar): string {
  const isAddress = shape.role === 'address' || shape.role === 'callback';
  if (shape.storage === 'bool32' || isAddress) return primitiveType(shape);
  const isNamed = shape.role !== 'number' || isNamedTypedef(api, shape.type);
  return isNamed ? useType(shape.type) : primitiveType(shape);
}

/** Numbers may come in a typed array. */
function listType(api: Api, element: Shape | Variant): string {
  const type = inputType(api, element);
  const isNumeric = element.kind === 'scalar' && element.storage !== 'bool32';
  return isNumeric ? `ArrayLike<${type}>` : `readonly ${arrayOf(type)}`;
}
