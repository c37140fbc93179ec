import type { ChainTable } from '../../codec/chains.js';
import type { AnyCodec } from '../../codec/codec.js';
import { asBitfield, asFlags32, asFloat32, asFloat64, asInt16 } from '../../codec/scalars.js';
import { asInt32, asInt64, asInt8, asUint16, asUint32 } from '../../codec/scalars.js';
import { asUint64, asUint8 } from '../../codec/scalars.js';
import { arrayForm, bytesForm, codeForm, matrixForm, textForm } from './arrays.js';
import { enumForm, maskForm } from './enums.js';
import { ownEntry, type JsonForm, type NamedNumbers } from './form.js';
import { addressForm, bigintForm, booleanForm, floatForm, integerForm } from './numbers.js';
import { callbackForm, pointerForm } from './pointers.js';
import { chainForm, structForm, unionForm, variantForm } from './structs.js';

// Reads the types in generated/json.ts. A type is one of:
//
//   uint32, handle, chain, …    a key of `primitiveForms`
//   VkFormat, VkExtent2D        an enum, a struct or a union
//   bit32(E), mask64(E)         one bit, or a mask, of the FlagBits type E
//   T:24                        a bitfield
//   T*, T[], T[4]               a pointer to one T, a pointer to many, an array in place
//   char[], byte[16], code[]    text, untyped data, SPIR-V
//   type(0=T,1=U)               T or U, by the value of the sibling `type`

/** What generated/json.ts holds. */
export interface JsonTypeSource {
  /** A line for each struct: its name, `union` if it is one, and its members' types. */
  readonly memberTypes: string;
  readonly chainedStruct: ChainTable;
  /** Those that `memberTypes` mentions. */
  readonly codecs: Readonly<Record<string, AnyCodec>>;
  readonly enums: Readonly<Record<string, NamedNumbers>>;
  readonly constants: NamedNumbers;
}

/** Gives the form of a struct or a union, if it is this package's. */
export type JsonTypeTable = (codec: AnyCodec) => JsonForm | undefined;

const HEADER_TYPES = ['VkStructureType', 'chain'];

/** Each struct's line is read when a value of it is first met. */
export function readJsonTypeTable(source: JsonTypeSource): JsonTypeTable {
  const { memberTypes, chainedStruct, codecs, enums, constants } = source;
  const lines = new Map(memberTypes.split('\n').map((line) => [line.split(' ', 1)[0], line]));
  const primitives = primitiveForms(constants);
  const forms = new WeakMap<AnyCodec, JsonForm | undefined>();

  function formOfCodec(codec: AnyCodec): JsonForm | undefined {
    if (!forms.has(codec)) forms.set(codec, readStruct(codec));
    return forms.get(codec);
  }

  function readStruct({ name, offsets }: AnyCodec): JsonForm | undefined {
    const words = lines.get(name)?.split(' ').slice(1);
    if (!words) return undefined;
    const keys = Object.keys(offsets);
    const isUnion = words[0] === 'union';
    const own = isUnion ? words.slice(1) : words;
    const types = keys.length > own.length ? [...HEADER_TYPES, ...own] : own;
    if (types.length !== keys.length) return undefined;
    const members = new Map(keys.map((key, index) => [key, readType(types[index] ?? '')]));
    return (isUnion ? unionForm : structForm)(name, members);
  }

  function readType(type: string): JsonForm {
    if (type.endsWith('*')) return pointerForm(readType(type.slice(0, -1)));
    const [, element, size] = /^(.+)\[(\d*)\]$/.exec(type) ?? [];
    if (element) return size ? readArray(element, Number(size)) : pointerForm(readArray(element));
    const [, head = '', inner, bits] = /^(\w+)(?:\((.*)\))?(?::(\d+))?$/.exec(type) ?? [];
    if (inner?.includes('=')) return readVariant(head, inner);
    const form = inner === undefined ? readName(head) : readBits(head, inner);
    return bits ? bitfieldForm(form, Number(bits)) : form;
  }

  function readArray(element: string, capacity?: number): JsonForm {
    if (element === 'char') return textForm(capacity);
    if (element === 'byte') return bytesForm(capacity);
    if (element === 'code') return codeForm(readName('uint32'));
    const [, cell, columns] = /^(?!char|byte)(\w+)\[(\d+)\]$/.exec(element) ?? [];
    if (cell && capacity) return matrixForm(readType(cell), capacity, Number(columns));
    return arrayForm(readType(element), capacity);
  }

  function readVariant(selector: string, list: string): JsonForm {
    const cases = list.split(',').map((option) => option.split('='));
    return variantForm(
      selector,
      new Map(cases.map(([value, type = '']) => [Number(value), readType(type)])),
    );
  }

  function readBits(kind: string, name: string): JsonForm {
    const isBigint = kind.endsWith('64');
    const check = isBigint ? asUint64 : asFlags32;
    const type = { name, values: ownEntry(enums, name) ?? {}, check, isBigint };
    return kind.startsWith('mask') ? maskForm(type) : enumForm(type);
  }

  function readName(name: string): JsonForm {
    if (name === 'chain') return pointerForm(chainForm(readName('VkStructureType'), formOfSType));
    const codec = ownEntry(codecs, name);
    if (codec) return deferredForm(name, () => formOfCodec(codec));
    const values = ownEntry(enums, name) ?? {};
    return (
      ownEntry(primitives, name) ?? enumForm({ name, values, check: asInt32, isBigint: false })
    );
  }

  function formOfSType(sType: number): JsonForm | undefined {
    const codec = chainedStruct(sType);
    return codec && formOfCodec(codec);
  }

  return formOfCodec;
}

function primitiveForms(constants: NamedNumbers): Readonly<Record<string, JsonForm>> {
  const address = addressForm(constants);
  return {
    uint8: integerForm(asUint8, constants),
    int8: integerForm(asInt8, constants),
    uint16: integerForm(asUint16, constants),
    int16: integerForm(asInt16, constants),
    uint32: integerForm(asUint32, constants),
    int32: integerForm(asInt32, constants),
    flags32: integerForm(asFlags32, constants),
    uint64: bigintForm(asUint64, constants),
    int64: bigintForm(asInt64, constants),
    float32: floatForm(asFloat32, constants),
    float64: floatForm(asFloat64, constants),
    bool32: booleanForm(constants),
    handle: address,
    address,
    callback: callbackForm(address),
  };
}

function bitfieldForm(unit: JsonForm, width: number): JsonForm {
  return {
    toJson: (value, scope) => unit.toJson(asBitfield(value, width, ''), scope),
    fromJson: (json, scope) => asBitfield(unit.fromJson(json, scope), width, ''),
  };
}

/** A struct may point to its own kind, so a member's struct is read only when it is needed. */
function deferredForm(name: string, find: () => JsonForm | undefined): JsonForm {
  const found = (): JsonForm => {
    const form = find();
    if (!form) throw new Error(`The JSON table does not match the codec of ${name}.`);
    return form;
  };
  return {
    toJson: (value, scope) => found().toJson(value, scope),
    fromJson: (json, scope) => found().fromJson(json, scope),
  };
}
