import type { Arena } from './arena.js';
import { errorWithin } from './codec-error.js';
import { chunkForWriting, clearBytes, NO_MEMBERS } from './codec.js';
import type { AnyCodec, Codec, ElementCodec } from './codec.js';
import { asBitfield } from './scalars.js';

// One codec for the structs that no hot loop uses. Their descriptions load far quicker than code.

type Member = readonly [offset: number, element: ElementCodec];

export interface StructDescription {
  readonly name: string;
  readonly size: number;
  readonly align: number;
  readonly sType?: number;
  /** A function, so that it costs nothing until first used, and may name a later struct. */
  members(): Readonly<Record<string, Member>>;
}

interface Field {
  readonly name: string;
  readonly offset: number;
  readonly element: ElementCodec;
  /** What is written when the input leaves it out. */
  readonly fallback: unknown;
}

const descriptions = /* @__PURE__ */ new WeakMap<object, StructDescription>();
const offsetsByDescription = /* @__PURE__ */ new WeakMap<object, AnyCodec['offsets']>();

/** One getter for all of them, so that to V8 they all have one shape. */
const OFFSETS: PropertyDescriptor = {
  enumerable: true,
  get(this: AnyCodec) {
    const description = descriptions.get(this) as StructDescription;
    if (!offsetsByDescription.has(description)) {
      const entries = fieldsOf(description).map(({ name, offset }) => [name, offset] as const);
      offsetsByDescription.set(description, Object.fromEntries(entries));
    }
    return offsetsByDescription.get(description);
  },
};

export function compactCodec<T, I>(description: StructDescription): Codec<T, I> {
  const { name, size, align, sType } = description;
  let fields: readonly Field[] | undefined;
  const codec: Omit<AnyCodec, 'offsets'> = {
    name,
    size,
    align,
    sType,
    write(arena, at, value, label = name) {
      try {
        clearBytes(chunkForWriting(arena, at, size, align, value).view, at, size);
        writeFields(arena, at, (fields ??= fieldsOf(description)), value as object);
      } catch (error) {
        throw errorWithin(label, error);
      }
    },
    read(arena, at, label = name) {
      try {
        arena.viewAt(at, size);
        return readFields(arena, at, (fields ??= fieldsOf(description)));
      } catch (error) {
        throw errorWithin(label, error);
      }
    },
  };
  descriptions.set(codec, description);
  return Object.defineProperty(codec, 'offsets', OFFSETS) as Codec<T, I>;
}

function fieldsOf(description: StructDescription): Field[] {
  return Object.entries(description.members()).map(([name, [offset, element]]) => {
    const fallback = 'offsets' in element ? NO_MEMBERS : undefined;
    return { name, offset, element, fallback: name === 'sType' ? description.sType : fallback };
  });
}

function writeFields(arena: Arena, at: number, fields: readonly Field[], value: object): void {
  for (const { name, offset, element, fallback } of fields) {
    const given: unknown = Reflect.get(value, name);
    element.write(arena, at + offset, fallback === undefined ? given : (given ?? fallback), name);
  }
}

function readFields(arena: Arena, at: number, fields: readonly Field[]): unknown {
  // Made at once: adding many members one by one would turn the object into a hash table.
  return Object.fromEntries(
    fields.map(({ name, offset, element }) => [name, element.read(arena, at + offset, name)]),
  );
}

/** Some bits of a 32-bit unit that is zero until its members are written. */
export function bitfield(shift: number, width: number): ElementCodec<number> {
  return {
    size: 4,
    align: 4,
    write(arena, at, value, label = '') {
      const view = arena.viewAt(at, 4);
      view.setInt32(at, view.getInt32(at, true) | (asBitfield(value, width, label) << shift), true);
    },
    read: (arena, at) =>
      (arena.viewAt(at, 4).getUint32(at, true) << (32 - shift - width)) >>> (32 - width),
  };
}
