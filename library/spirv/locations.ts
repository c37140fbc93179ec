import type { UsedLocation } from './interface.js';
import type { Declarations, EntryPoint } from './declarations.js';
import { Decoration, Model, StorageClass } from './numbers.js';
import { withoutArrays, type Struct, type Type, type Types, type Vector } from './types.js';

/** The part of one location that one scalar or vector takes. */
export interface Slot extends UsedLocation {
  /** A bit for each of the four 32-bit components. */
  readonly components: number;
  /** Of the scalar or vector. */
  readonly count: number;
  /** It holds the rest of a 64-bit vector that began in the location before. */
  readonly isSecondHalf: boolean;
  readonly isPatch: boolean;
}

/** Far more than any device has. It bounds the work on an array of any length. */
const MAX_SLOTS = 1024;

/** The inputs or the outputs of an entry point, less the built-ins. */
export interface Locations {
  readonly slots: readonly Slot[];
  /** Otherwise some could not be placed, and are missing from `slots`. */
  readonly isComplete: boolean;
}

export function locationsOf(
  declarations: Declarations,
  types: Types,
  entry: EntryPoint,
  storage: number,
): Locations {
  const { decorations } = declarations;
  const slots: Slot[] = [];
  let isComplete = true;
  let name: string | undefined;
  let isPatch = false;

  // Each of these returns the next free location, or NaN where that is not known.
  function placeVector(vector: Vector, location: number, component: number): number {
    const { numericType, width, count } = vector;
    const mask = ((1 << (width === 64 ? 2 * count : count)) - 1) << (component & 3);
    const slot = { location, name, numericType, width, count, isPatch, isSecondHalf: false };
    slots.push({ ...slot, components: mask & 15 });
    if (mask < 16) return location + 1;
    slots.push({ ...slot, location: location + 1, components: mask >> 4, isSecondHalf: true });
    return location + 2;
  }

  function placeMembers({ id, members }: Struct, location: number): number {
    for (const [index, member] of members.entries()) {
      const own = decorations.ofMember(id, index, Decoration.Location) ?? location;
      location = place(member, own, decorations.ofMember(id, index, Decoration.Component) ?? 0);
      if (Number.isNaN(location)) break;
    }
    return location;
  }

  function place(type: Type, location: number, component: number): number {
    if (slots.length >= MAX_SLOTS) return NaN;
    if (type.kind === 'struct') return placeMembers(type, location);
    if (Number.isNaN(location)) return NaN;
    if (type.kind === 'vector') return placeVector(type, location, component);
    if (type.kind === 'matrix') return repeat(type.column, type.count, location, component);
    const isSized = type.kind === 'array' && type.length !== undefined;
    return isSized ? repeat(type.element, type.length, location, component) : NaN;
  }

  function repeat(type: Type, count: number, location: number, component: number): number {
    for (let done = 0; done < count && !Number.isNaN(location); done++) {
      location = place(type, location, component);
    }
    return location;
  }

  // Before SPIR-V 1.4, an entry point may list a variable twice.
  for (const id of new Set(entry.variables)) {
    if (declarations.variables.get(id) !== storage) continue;
    const whole = types.ofVariable(id);
    const inner = withoutArrays(whole);
    const has = (kind: number) =>
      decorations.has(id, kind) ||
      (inner.kind === 'struct' && decorations.ofMember(inner.id, 0, kind) !== undefined);
    if (has(Decoration.BuiltIn)) continue;

    name = declarations.name(id);
    isPatch = has(Decoration.Patch);
    const isPerVertex = has(Decoration.PerVertexKHR) || (!isPatch && isArrayed(entry, storage));
    const type = isPerVertex && whole.kind === 'array' ? whole.element : whole;
    const location = decorations.of(id, Decoration.Location) ?? NaN;
    const isModelled = !has(Decoration.PerViewNV) && !has(Decoration.PerTaskNV);
    const component = decorations.of(id, Decoration.Component) ?? 0;
    if (!isModelled || Number.isNaN(place(type, location, component))) isComplete = false;
  }
  return { slots, isComplete };
}

/** Whether the outer array of each variable goes over vertices or primitives, and takes no locations. */
function isArrayed({ model }: EntryPoint, storage: number): boolean {
  if (model === Model.TessellationControl) return true;
  return storage === StorageClass.Input
    ? model === Model.TessellationEvaluation || model === Model.Geometry
    : model === Model.MeshEXT || model === Model.MeshNV;
}
