import { InputError } from '../errors.js';
import { STORAGE_SIZES, type Abi, type Storage } from '../layout/abi.js';
import { matrixElementOf, type Scalar, type Shape, type Variant } from '../layout/shape.js';
import { countsBytes, isByte } from './shape-types.js';
import { use } from './symbols.js';
import { variableName } from './syntax.js';

// The code that writes and reads a shape. It assumes `arena` and `view` are in scope.

export interface Place {
  /** An expression for the offset. */
  readonly at: string;
  /** Names it in errors. */
  readonly name: string;
  /** An expression for the number of elements, if the shape has a length. */
  readonly count?: string;
  /** An expression for the value that picks a union's arm. */
  readonly selector?: string;
  /** An expression for the codec of an array's elements, in place of the usual one. */
  readonly element?: string;
}

/** The DataView accessor of each storage. */
const ACCESSORS: Readonly<Record<Storage, string>> = {
  uint8: 'Uint8',
  int8: 'Int8',
  uint16: 'Uint16',
  int16: 'Int16',
  uint32: 'Uint32',
  int32: 'Int32',
  flags32: 'Uint32',
  bool32: 'Uint32',
  word32: 'Uint32',
  float32: 'Float32',
  uint64: 'BigUint64',
  int64: 'BigInt64',
  float64: 'Float64',
};

/** An expression that gives `value` in the form that its storage holds, or throws. */
export function checkCode(shape: Scalar, value: string, name: string): string {
  const { storage, role, type } = shape;
  if (shape.takesBytes) value = `${use('addressOfCopy')}(arena, ${value})`;
  const input =
    role === 'callback'
      ? `${use('callbackAddress')}(arena, ${value}, ${use(callbackInfoName(type))}, '${name}')`
      : value;
  const check = use(`as${storage.charAt(0).toUpperCase()}${storage.slice(1)}`);
  return `${check}(${input}, '${name}')`;
}

/** The function that describes a function pointer type. */
export function callbackInfoName(type: string): string {
  return `describe_${type}`;
}

/** Stores a value that has been checked. */
export function storeCode(abi: Abi, storage: Storage, at: string, checked: string): string {
  const offset = at === 'at' ? at : `(${at})`;
  const size = storage.startsWith('float') ? 0 : STORAGE_SIZES[storage];
  if (size === 4) return `words[${offset} >> 2] = ${checked}`;
  if (size === 8 && abi.maxAlign === 8) return `longs[${offset} >> 3] = ${checked}`;
  return `view.set${ACCESSORS[storage]}(${at}, ${checked}${endianness(storage)})`;
}

export function loadCode(storage: Storage, at: string): string {
  if (storage === 'uint64') return `${use('uint64At')}(view, ${at})`;
  const load = `view.get${ACCESSORS[storage]}(${at}${endianness(storage)})`;
  if (storage === 'bool32') return `${load} !== 0`;
  return storage === 'word32' ? `BigInt(${load})` : load;
}

function endianness(storage: Storage): string {
  return storage === 'uint8' || storage === 'int8' ? '' : ', true';
}

/** With `mayBeNull`, an array may be left out whatever its count. */
export function writeCode(
  abi: Abi,
  shape: Shape,
  place: Place,
  value: string,
  mayBeNull: boolean,
): string {
  const { at, name, count } = place;
  const label = `'${name}'`;
  switch (shape.kind) {
    case 'scalar':
      return storeCode(abi, shape.storage, at, checkCode(shape, value, name));
    case 'struct':
      return `${use(shape.type)}.write(arena, ${at}, ${value} ?? ${use('NO_MEMBERS')}, ${label})`;
    case 'chars':
      return `${use('writeChars')}(arena, ${at}, ${value}, ${shape.capacity}, ${label})`;
    case 'fixedArray': {
      const number = matrixElementOf(shape);
      if (number)
        return `${use('writeMatrix')}(arena, ${at}, ${value}, ${shape.capacity}, ${elementOf(shape)}, ${elementCode(number)}, ${label})`;
      const rest = [shape.capacity, elementOf(shape), label, count].filter(Boolean).join(', ');
      return `${use('writeFixedArray')}(arena, ${at}, ${value}, ${rest})`;
    }
    case 'string':
      return `${use('writeString')}(arena, view, ${at}, ${value}, ${label})`;
    case 'pointer':
      return `${use('writePointer')}(arena, view, ${at}, ${value}, ${elementCode(shape.target)}, ${label})`;
    case 'array':
    case 'bytes': {
      const writer = mayBeNull ? 'writeOptionalArray' : 'writeArray';
      const length = count ?? countCode(shape, value);
      if (shape.kind === 'bytes' && shape.align)
        return `${use('writeAlignedBytes')}(arena, view, ${at}, ${value}, ${length}, ${shape.align}, ${label})`;
      return `${use(writer)}(arena, view, ${at}, ${value}, ${length}, ${place.element ?? elementOf(shape)}, ${label})`;
    }
    case 'chain':
      return `${use('writeChain')}(arena, view, ${at}, ${value}, ${use('chainedStruct')})`;
  }
}

export function readCode(shape: Shape, { at, name, count, selector }: Place): string {
  const label = `'${name}'`;
  switch (shape.kind) {
    case 'scalar':
      return loadCode(shape.storage, at);
    case 'struct':
      return `${use(shape.type)}.read(arena, ${at}, ${label}${selector ? `, ${selector}` : ''})`;
    case 'chars':
      return `${use('readChars')}(arena, ${at}, ${shape.capacity}, ${label})`;
    case 'fixedArray': {
      const rest = count ? `${label}, ${count}` : label;
      return isByte(shape.element)
        ? `${use('readFixedBytes')}(arena, ${at}, ${shape.capacity}, ${rest})`
        : `${use('readFixedArray')}(arena, ${at}, ${shape.capacity}, ${elementOf(shape)}, ${rest})`;
    }
    case 'string':
      return `${use('readString')}(arena, view, ${at}, ${label})`;
    case 'pointer':
      return `${use('readPointer')}(arena, view, ${at}, ${elementCode(shape.target)}, ${label})`;
    case 'array':
      if (!count) return `${use('addressAt')}(view, ${at})`;
      return `${use('readArray')}(arena, view, ${at}, ${count}, ${elementOf(shape)}, ${label})`;
    case 'bytes':
      return `${use('readBytes')}(arena, view, ${at}, ${count}, ${label})`;
    case 'chain':
      return `${use('readChain')}(arena, view, ${at}, ${use('chainedStruct')})`;
  }
}

/** An expression for how many elements the input `value` holds. */
export function countCode(shape: Shape, value: string): string {
  // A variant's element is not known until its selector is, and any serves to count a list.
  const isVariant = shape.kind === 'array' && shape.element.kind === 'variant';
  return `${use('countOf')}(${value}, ${isVariant ? use('STRING') : elementOf(shape)})`;
}

/** An expression for the `ElementCodec` of an array's elements. */
export function elementOf(shape: Shape): string {
  if (countsBytes(shape)) return use('CODE_WORD');
  return 'element' in shape ? elementCode(shape.element) : use('UINT8');
}

/** An expression for the `ElementCodec` of a shape. */
export function elementCode(shape: Shape | Variant): string {
  switch (shape.kind) {
    case 'scalar':
      return use(shape.storage.toUpperCase());
    case 'struct':
      return use(shape.type);
    case 'string':
      return use('STRING');
    case 'chars':
      return `${use('charsOf')}(${shape.capacity})`;
    case 'pointer':
      return `${use('pointerTo')}(${elementCode(shape.target)})`;
    case 'fixedArray':
      if (isByte(shape.element)) return `${use('fixedBytesOf')}(${shape.capacity})`;
      return `${use('fixedArrayOf')}(${shape.capacity}, ${elementCode(shape.element)})`;
    case 'variant': {
      const cases = shape.cases.map(
        (option) => `[${use(option.value)}, ${elementCode(option.shape)}]`,
      );
      return `${use('elementFor')}(${variableName(shape.selector)}, [${cases.join(', ')}])`;
    }
    default:
      throw new InputError('an array of pointers to arrays cannot be encoded');
  }
}
