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
    const fields = Object.entries(table.fields).map(([key, spec]) => unpack(key, spec));
    const entity = { ...table, name, fields: new Map(fields.map((field) => [field.name, field])) };
    this.#unpacked.set(name, entity);
    return entity;
  }

  /** The struct that an `sType` stands for. */
  chained(sType: number): CatalogEntity | undefined {
    this.#namesBySType ??= new Map(
      [...this.#tables].map(([name, { omittedSType }]) => [
        omittedSType ? this.constant(omittedSType) : this.codec(name)?.sType,
        name,
      ]),
    );
    return this.entity(this.#namesBySType.get(sType) ?? '');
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

function unpack(name: string, spec: FieldSpec): CatalogField {
  const [type, ...rest] = typeof spec !== 'string' && 0 in spec ? spec : [spec];
  const marks = new Set(rest.filter((item) => typeof item === 'string'));
  return { ...rest.find((item) => typeof item !== 'string'), name, type, marks };
}

/** What is left of a type once pointers and arrays are taken off. */
export function innermostType(type: TypeSpec): string | undefined {
  if (typeof type === 'string') return type;
  if ('pointer' in type) return innermostType(type.pointer);
  return 'array' in type ? innermostType(type.array) : undefined;
}
