import * as vk from '../../generated/index.js';
import type { OrAbsent, StructNamed, ValueName } from './names.js';

// How a file uses a name that is not among its `requires`, and so cannot be imported.

/** Anything that has a decoded `pNext`. */
export interface ChainHead {
  readonly pNext: readonly { readonly sType: number }[];
}

type ValueNamed<Name> = Name extends ValueName ? (typeof vk)[Name] : never;
type MemberName<Struct> = Struct extends ValueName ? keyof StructNamed<Struct> : string;
// Indexing by `Member & keyof …` would cost the compiler ten seconds.
type MemberOf<Struct, Member extends PropertyKey> = Struct extends ValueName
  ? StructNamed<Struct> extends Record<Member, infer Type>
    ? Type
    : never
  : never;

/** A struct's codec, an enum or a constant, if this package has it. */
export function optional<Name extends OrAbsent<ValueName>>(
  name: Name,
): ValueNamed<Name> | undefined {
  return Reflect.get(vk, name) as ValueNamed<Name> | undefined;
}

/** A struct's `sType`, if this package has that struct. */
export function optionalSType(struct: OrAbsent<ValueName>): number | undefined {
  return (optional(struct) as vk.AnyCodec | undefined)?.sType;
}

/** A member of a chained struct, if this package has that struct and the chain holds one. */
export function chainedMember<
  Struct extends OrAbsent<ValueName>,
  Member extends MemberName<Struct>,
>(head: ChainHead | undefined, struct: Struct, member: Member) {
  const link = head?.pNext.length
    ? (chainedStructIn(head, struct) as object | undefined)
    : undefined;
  return (link && Reflect.get(link, member)) as MemberOf<Struct, Member> | undefined;
}

/** A chained struct, if this package has that struct and the chain holds one. */
export function chainedStructIn<Struct extends OrAbsent<ValueName>>(
  head: ChainHead | undefined,
  struct: Struct,
) {
  const wanted = optionalSType(struct);
  return head?.pNext.find(({ sType }) => sType === wanted) as StructNamed<Struct> | undefined;
}

export function extensionInfo(name: string): vk.ExtensionInfo | undefined {
  return Reflect.get(vk.extensions, name) as vk.ExtensionInfo | undefined;
}
