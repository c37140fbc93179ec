import { lengthOf, type Scalar, type Shape, type Variant } from '../layout/shape.js';
import { listText, typeText } from '../notation.js';
import type { Field } from '../parse/registry.js';
import type { Api } from '../select/api.js';
import { breakage, note, type Findings } from './change.js';
import { differs } from './names.js';
import type { Sides } from './sides.js';

/** A member or a parameter. */
export interface Shaped {
  readonly field: Field;
  readonly shape: Shape;
}

/** How one member or parameter has changed. */
export function compareFields(sides: Sides, before: Shaped, after: Shaped): Findings {
  const [old, next] = [before.field, after.field];
  return [
    ...compareDeclarations(sides, before, after),
    sides.shared.has('limitType') &&
      differs(`${next.name}: limit type`, limitText(old), limitText(next), note),
    sides.shared.has('externSync') && differs(`${next.name}:`, syncText(old), syncText(next), note),
  ];
}

/** `noauto` says that there is no rule, as leaving the attribute out does. */
function limitText({ limitType = [] }: Field): string {
  return (
    limitType
      .filter((type) => type !== 'noauto')
      .sort()
      .join(' ') || 'none'
  );
}

function syncText({ externSync }: Field): string {
  if (!externSync) return 'not externally synchronized';
  const { when, paths } = externSync;
  const subject = paths ? `${listText(paths.toSorted())} ` : '';
  return `${subject}${when === 'maybe' ? 'sometimes ' : ''}externally synchronized`;
}

function compareDeclarations(sides: Sides, before: Shaped, after: Shaped): Findings {
  const { name } = after.field;
  const finding = fits(sides, before.shape, after.shape) ? note : breakage;
  const { type, isConst, pointers, dimensions, bitWidth } = before.field;
  const oldType = typeText({
    isConst,
    pointers,
    bitWidth,
    type: sides.successor(type),
    dimensions: dimensions?.map((size) =>
      typeof size === 'string' ? sides.successor(size) : size,
    ),
  });
  const findings = [
    differs(`${name}: type`, oldType, typeText(after.field), finding),
    lengthKey(sides.before.api, before.shape) !== lengthKey(sides.after.api, after.shape) &&
      breakage(`${name}: length ${lengthText(before)} → ${lengthText(after)}`),
  ];
  if (finding === note || findings.some(Boolean)) return findings;
  // The declaration is the same, so it is what it names that has changed.
  return [breakage(`${name}: ${shapeText(before.shape)} → ${shapeText(after.shape)}`)];
}

/** Whether code for one shape compiles with the other, and gets the same bytes. */
export function fits(sides: Sides, before: Shape | Variant, after: Shape | Variant): boolean {
  if (before.kind !== after.kind) return false;
  const like = <T extends Shape | Variant>(_after: T) => before as T;
  switch (after.kind) {
    case 'scalar': {
      const [old, next] = [tagOf(sides.before.api, like(after)), tagOf(sides.after.api, after)];
      const isAssignable = !old || !next || sides.successor(old) === next;
      return isAssignable && rangeOf(like(after)) === rangeOf(after);
    }
    case 'struct':
      return sides.successor(like(after).type) === after.type;
    case 'chars':
      return like(after).capacity === after.capacity;
    case 'fixedArray': {
      const { capacity, element } = like(after);
      return capacity === after.capacity && fits(sides, element, after.element);
    }
    case 'array':
      return fits(sides, like(after).element, after.element);
    case 'pointer':
      return fits(sides, like(after).target, after.target);
    default:
      return true;
  }
}

/** The phantom tag of a generated type. One without a tag is assignable to any, and from any. */
function tagOf(api: Api, { role, type: name }: Scalar): string | undefined {
  if (role === 'number' || role === 'address') return undefined;
  const type = api.types.get(name);
  // A mask that has no bits yet can only have been given zero.
  return type?.kind === 'flags' ? type.bits : name;
}

function rangeOf({ storage }: Scalar): string {
  return storage === 'flags32' ? 'uint32' : storage;
}

/** The same for two lengths that mean the same, however they are spelt. */
function lengthKey(api: Api, shape: Shape): string | undefined {
  return JSON.stringify(lengthOf(shape)?.expression, (_key, part: unknown) => {
    const value = typeof part === 'string' ? (api.values.get(part)?.value ?? part) : part;
    return typeof value === 'bigint' ? String(value) : value;
  });
}

function lengthText({ field, shape }: Shaped): string {
  return (lengthOf(shape) && field.len?.[0]?.replace(/\s+/g, ' ')) ?? 'none';
}

function shapeText(shape: Shape | Variant): string {
  switch (shape.kind) {
    case 'scalar':
      return shape.role === 'address' ? 'an address' : `${shape.type} as ${rangeOf(shape)}`;
    case 'struct':
      return shape.type;
    case 'chars':
      return `char[${shape.capacity}]`;
    case 'fixedArray':
      return `${shape.capacity} of ${shapeText(shape.element)}`;
    case 'array':
      return `an array of ${shapeText(shape.element)}`;
    case 'pointer':
      return `a pointer to ${shapeText(shape.target)}`;
    default:
      return shape.kind;
  }
}
