import { isWide } from '../layout/abi.js';
import type { MemberLayout, StructLayout } from '../layout/index.js';
import type { Scalar, Shape, Variant } from '../layout/shape.js';
import type { Api } from '../select/api.js';
import type { Context } from './context.js';
import type { Module } from './module.js';
import { countsBytes, isByte } from './shape-types.js';

/** A file that named one of these would change its meaning with the registry. */
const CHANGES_WITH_RELEASE = /_SPEC_VERSION$|^VK_HEADER_VERSION/;

/** `toJson` and `fromJson`. runtime/values/json/type-table.ts reads the table, and has its grammar. */
export function emitJson({ api, structs, render }: Context): Module {
  const rows = [...structs.values()].map((layout) => typesOfStruct(api, layout));
  const words = rows.flatMap(([, ...types]) => types.join().match(/\w+/g) ?? []);
  const mentioned = new Set(['VkStructureType', ...words]);
  const types = [...api.types.values()].filter(
    ({ kind, name }) => ['struct', 'union', 'enum'].includes(kind) && mentioned.has(name),
  );
  const constants = [...api.values.values()].filter(
    ({ name, kind, group }) =>
      !group && kind !== 'text' && name.startsWith('VK') && !CHANGES_WITH_RELEASE.test(name),
  );
  const namesOf = (items: readonly { readonly name: string }[]) => items.map(({ name }) => name);
  const view = {
    rows: rows.map((row) => row.join(' ')),
    codecs: namesOf(types.filter(({ kind }) => kind !== 'enum')),
    enums: namesOf(types.filter(({ kind }) => kind === 'enum')),
    constants: namesOf(constants),
  };
  return { path: 'generated/json.ts', body: render('json', view) };
}

function typesOfStruct(api: Api, { struct, members }: StructLayout): string[] {
  const [first, second] = members;
  const hasHeader = first?.field.type === 'VkStructureType' && second?.shape.kind === 'chain';
  const typeOf = ({ shape, bits }: MemberLayout) =>
    typeText(api, shape) + (bits ? `:${bits.width}` : '');
  const mark = struct.kind === 'union' ? ['union'] : [];
  return [struct.name, ...mark, ...members.slice(hasHeader ? 2 : 0).map(typeOf)];
}

function typeText(api: Api, shape: Shape | Variant): string {
  switch (shape.kind) {
    case 'scalar':
      return scalarText(api, shape);
    case 'struct':
      return shape.type;
    case 'chars':
      return `char[${shape.capacity}]`;
    case 'string':
      return 'char[]';
    case 'bytes':
      return 'byte[]';
    case 'fixedArray':
      return `${isByte(shape.element) ? 'byte' : typeText(api, shape.element)}[${shape.capacity}]`;
    case 'array':
      return `${countsBytes(shape) ? 'code' : typeText(api, shape.element)}[]`;
    case 'pointer':
      return `${typeText(api, shape.target)}*`;
    case 'variant': {
      const cases = shape.cases.map(
        (option) => `${api.values.get(option.value)?.value}=${typeText(api, option.shape)}`,
      );
      return `${shape.selector}(${cases.join()})`;
    }
    case 'chain':
      return 'chain';
  }
}

/** It is the same on every ABI, so that JSON is too. */
function scalarText(api: Api, { role, storage, type: name }: Scalar): string {
  const type = api.types.get(name);
  const width = isWide(storage) ? 64 : 32;
  switch (role) {
    case 'number':
      return storage === 'word32' ? 'uint64' : storage;
    case 'enum':
      return storage === 'int32' ? name : `bit${width}(${name})`;
    case 'flags':
      return `mask${width}(${(type?.kind === 'flags' && type.bits) || ''})`;
    default:
      return role;
  }
}
