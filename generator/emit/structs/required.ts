import { structIn, type Layout, type MemberLayout, type StructLayout } from '../../layout/index.js';
import { lengthOf, type Scalar } from '../../layout/shape.js';
import type { Field } from '../../parse/registry.js';
import type { Api } from '../../select/api.js';

/** Whether the registry lets a member be zero or null, or makes no rule for it. */
export function mayBeZero(field: Field): boolean {
  return Boolean(field.optional?.[0] || field.noAutoValidity || field.deprecated);
}

/** Whether a field is, or points to, dispatchable handles that the driver will read through. */
export function mustBeDispatchable(api: Api, field: Field): boolean {
  const { type, pointers, optional, noAutoValidity } = field;
  const handle = api.types.get(type);
  const mayBeNull = noAutoValidity || optional?.[pointers ? 1 : 0];
  return handle?.kind === 'handle' && handle.dispatchable && !mayBeNull;
}

/** The same for a member, in a struct that the caller fills in. */
export function isDispatchable(
  api: Api,
  { struct }: StructLayout,
  { field }: MemberLayout,
): boolean {
  return !struct.returnedOnly && mustBeDispatchable(api, field);
}

/** The input type requires a member exactly when zero is never valid for it. */
export function isRequired(layout: Layout, owner: StructLayout, member: MemberLayout): boolean {
  const { field, shape } = member;
  const { returnedOnly, name, members } = owner.struct;
  // The video codec structs have no validity rules at all.
  if (returnedOnly || name.startsWith('StdVideo') || mayBeZero(field) || field.value) return false;
  switch (shape.kind) {
    case 'scalar':
      return !field.flagsExtend && isNeverZero(layout.api, shape);
    case 'struct': {
      const nested = structIn(layout, shape.type);
      const isUnion = nested.struct.kind === 'union';
      return !isUnion && nested.members.some((inner) => isRequired(layout, nested, inner));
    }
    case 'string':
    case 'pointer':
      return true;
    case 'array':
    case 'bytes': {
      const count = members.find((other) => other.name === lengthOf(shape)?.count?.name);
      return !count?.optional?.[0];
    }
    default:
      return false;
  }
}

function isNeverZero(api: Api, { role, type: name }: Scalar): boolean {
  const type = api.types.get(name);
  if (role === 'address' || role === 'handle' || role === 'callback') return true;
  if (type?.kind === 'enum') return type.values.every(({ value }) => value !== 0n);
  if (type?.kind !== 'flags') return name === 'VkDeviceAddress';
  const bits = api.types.get(type.bits ?? '');
  return bits?.kind === 'enum' && bits.values.length > 0;
}
