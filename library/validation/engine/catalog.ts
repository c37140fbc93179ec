import { chainedStruct } from '../../../generated/chain-table.js';
import * as bindings from '../../../generated/index.js';
import { schema } from '../../../generated/schema/index.js';
import type { AnyCodec } from '../../../runtime/codec/codec.js';
import type { EnumObject } from '../../../runtime/codec/enums.js';
import type {
  EntityTable,
  FieldDetails,
  FieldMark,
  FieldSpec,
  TypeSpec,
} from '../../../runtime/codec/schema.js';

export interface CatalogField extends FieldDetails {
  readonly name: string;
  readonly type: TypeSpec;
  readonly marks: ReadonlySet<FieldMark>;
}

export interface CatalogEntity extends Omit<EntityTable, 'fields'> {
  readonly name: string;
  readonly fields: ReadonlyMap<string, CatalogField>;
}

/** Looks things up in the generated tables. An entity is unpacked when it is first needed. */
class Catalog {
  readonly scalars = schema.scalars;
  readonly #tables = new Map(schema.entities.flatMap((tables) => Object.entries(tables)));
  readonly #knownBits = new Map<string | undefined, bigint>();
  readonly #unpacked = new Map<string, CatalogEntity>();
  #namesBySType: Map<unknown, string> | undefined;

  entities(): CatalogEntity[] {
    return [...this.#tables.keys()].flatMap((name) => this.entity(name) ?? []);
  }

  entity(name: string): CatalogEntity | undefined {
    const known = this.#unpacked.get(name);
    const table = known ? undefined : this.#tables.get(name);
    if (!table) return known;
    const fields = new Map<string, CatalogField>();
    for (const key in table.fields) fields.set(key, unpack(key, table.fields[key] as FieldSpec));
    const entity = { ...table, name, fields };
    this.#unpacked.set(name, entity);
    return entity;
  }

  /** The struct that an `sType` stands for. */
  chained(sType: number): CatalogEntity | undefined {
    return this.entity(this.nameOfSType(sType) ?? '');
  }

  nameOfSType(sType: number): string | undefined {
    const name = chainedStruct(sType)?.name;
    if (name) return name;
    this.#namesBySType ??= new Map(
      [...this.#tables].map(([key, { omittedSType }]) => [
        omittedSType ? this.constant(omittedSType) : this.codec(key)?.sType,
        key,
      ]),
    );
    return this.#namesBySType.get(sType);
  }

  /** Its table as it was generated, for a look that is not worth unpacking it. */
  table(name: string): EntityTable | undefined {
    return this.#tables.get(name);
  }

  /** The structs that may stand in a chain that this one heads. */
  extendersOf(name: string): string[] {
    return [...this.#tables]
      .filter(([, table]) => table.extends?.includes(name))
      .map(([key]) => key);
  }

  codec(name: string): AnyCodec | undefined {
    return this.constant(name) as AnyCodec | undefined;
  }

  /** Empty for a type that has no values. */
  enumeration(name = ''): EnumObject {
    return (this.constant(name) ?? NO_VALUES) as EnumObject;
  }

  /** Every bit that a `FlagBits` type has. */
  knownBits(name: string | undefined): bigint {
    const known =
      this.#knownBits.get(name) ??
      Object.values(this.enumeration(name)).reduce<bigint>((all, bit) => all | BigInt(bit), 0n);
    this.#knownBits.set(name, known);
    return known;
  }

  constant(name: string): unknown {
    return Reflect.get(bindings, name);
  }
}

export const catalog = new Catalog();

const NO_VALUES = {};

const NO_MARKS: ReadonlySet<FieldMark> = new Set();

function unpack(name: string, spec: FieldSpec): CatalogField {
  if (typeof spec === 'string' || !(0 in spec)) return { name, type: spec, marks: NO_MARKS };
  const marks = new Set<FieldMark>();
  const field = { name, type: spec[0], marks };
  for (let index = 1; index < spec.length; index++) {
    const item = spec[index] as FieldMark | FieldDetails;
    if (typeof item === 'string') marks.add(item);
    else Object.assign(field, item);
  }
  return field;
}

/** What is left of a type once pointers and arrays are taken off. */
export function innermostType(type: TypeSpec): string | undefined {
  if (typeof type === 'string') return type;
  if ('pointer' in type) return innermostType(type.pointer);
  return 'array' in type ? innermostType(type.array) : undefined;
}
