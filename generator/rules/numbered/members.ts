import type { Predicate, Term } from '../../../runtime/rules/predicate.js';
import type { Field } from '../../parse/registry.js';
import { correctionsFor } from './corrected.js';
import { chainedTerm, memberTerm, or } from './logic.js';
import type { Names } from './names.js';
import type { Scope } from './scope.js';
import { factValue, fieldValue, isA, isSameFamily, typed, type Value } from './value.js';

// From one value to another: a member, a chained struct, or what an object was created with.

/** A member of a struct, or a parameter of a call. */
export function memberOf(
  scope: Scope,
  holder: Value | undefined,
  spelling: string,
): Value | undefined {
  if (!isA(holder, 'struct')) return undefined;
  const { names } = scope.sentence;
  const name = correctionsFor('misnamed', holder.type, spelling)[0]?.actual ?? spelling;
  const field = names.fieldsOf(holder.type).find((other) => other.name === name);
  if (field && holder.isOutput && name !== 'pNext') return undefined;
  return derived(scope, holder, name) ?? (field && widened(names, holder, field));
}

/** The term by which a rule reads a value, which is unknown where the value means nothing. */
export function read({ sentence }: Scope, value: Value): Term {
  const { term, holder, name = '' } = value;
  const sentinels = correctionsFor('sentinel', holder?.type ?? '', name)
    .filter(({ constant }) => value.shape === 'single' && !sentence.mentions(constant))
    .map(({ constant }): Predicate => ['==', term, constant]);
  const cases = [...sentinels, ...casesIgnored(value)];
  return cases.length > 0 ? ['unless', or(...cases), term] : term;
}

/** What lies in an ignored member is ignored with it. */
function casesIgnored({ holder, name = '' }: Value): Predicate[] {
  if (!holder) return [];
  const own = correctionsFor('ignored', holder.type, name).map(({ when }) => when(holder.term));
  return [...own, ...casesIgnored(holder)];
}

export function chainedTo(
  scope: Scope,
  head: Value | undefined,
  struct: string,
): Value | undefined {
  const { names, root } = scope.sentence;
  if (!isA(head, 'struct')) return undefined;
  // A chain is flat, so one struct in it finds the next through their head.
  const owner =
    typeof head.term === 'object' && head.term[0] === 'chained' ? (head.term[2] ?? '') : head.term;
  const heads = [
    head.type,
    ...((head.term === root.term && names.struct(head.type)?.extends) || []),
  ];
  const bases = [struct, ...(names.struct(struct)?.extends ?? [])];
  if (!heads.some((type) => bases.some((base) => names.extends(base, type)))) return undefined;
  const term = chainedTerm(struct, owner);
  return { ...typed(names, term, struct), shape: 'pointer', isOutput: head.isOutput };
}

/** What an object was created from. A create info stands for the object that it will make. */
export function createInfoOf(
  scope: Scope,
  object: Value | undefined,
  struct?: string,
): Value | undefined {
  const { names } = scope.sentence;
  if (isA(object, 'struct')) return object;
  if (!isA(object, 'handle')) return undefined;
  const all = names.createInfosOf(object.type);
  const type = all.find((name) => name === struct) ?? all[0];
  return type ? typed(names, ['createInfo', object.type, read(scope, object)], type) : undefined;
}

/** The create info of an image, or of the image of a view. */
export function imageOf(scope: Scope, object: Value | undefined): Value | undefined {
  const info = createInfoOf(scope, object);
  if (info?.type === 'VkImageViewCreateInfo')
    return createInfoOf(scope, memberOf(scope, info, 'image'));
  return info?.type === 'VkImageCreateInfo' ? info : undefined;
}

/** A member of a struct, or whatever of an object's creation goes by that name. */
export function propertyOf(
  scope: Scope,
  owner: Value | undefined,
  name: string,
): Value | undefined {
  const info = createInfoOf(scope, owner);
  const own = memberOf(scope, info, name);
  if (own || owner?.kind !== 'handle') return own;
  if (owner.type === 'VkDeviceMemory' && name === 'size')
    return memberOf(scope, info, 'allocationSize');
  if (owner.type === 'VkImage') return memberOf(scope, memberOf(scope, info, 'extent'), name);
  if (owner.type !== 'VkImageView') return undefined;
  const range = memberOf(scope, info, 'subresourceRange');
  const image = imageOf(scope, owner);
  const extent = image && range && factValue(scope.sentence.names, 'mipExtent', image, range);
  return (
    memberOf(scope, range, name) ??
    memberOf(scope, extent, name) ??
    (name === 'samples' ? memberOf(scope, image, name) : undefined)
  );
}

/** The one member of a struct, or of an object's creation, that can hold a constant. */
export function memberTaking(
  scope: Scope,
  owner: Value | undefined,
  constant: Value,
): Value | undefined {
  const { names } = scope.sentence;
  const info = createInfoOf(scope, owner);
  if (!info || !isA(constant, 'enum', 'flags')) return undefined;
  const takersIn = (holder: Value | undefined) =>
    [...names.fieldsOf(holder?.type ?? '').map(({ name }) => name), 'usage']
      .filter((name, index, all) => all.indexOf(name) === index)
      .flatMap((name) => memberOf(scope, holder, name) ?? [])
      .filter((member) => member.shape === 'single' && isSameFamily(member, constant));
  const own = takersIn(info);
  if (own.length > 0 || owner?.kind !== 'handle') return own.length === 1 ? own[0] : undefined;
  const [only, ...others] = (names.struct(info.type)?.extendedBy ?? [])
    .flatMap((struct) => takersIn(chainedTo(scope, info, struct)))
    .map(orDefault);
  if (only) return others.length === 0 ? only : undefined;
  return owner.type === 'VkImageView'
    ? memberTaking(scope, imageOf(scope, owner), constant)
    : undefined;
}

/** A member of a struct that is not chained reads as zero. */
export function orDefault(member: Value): Value {
  const { holder, name = '', term } = member;
  const fallback = correctionsFor('default', holder?.type ?? '', name)[0]?.constant ?? 0;
  return member.kind === 'struct' && member.shape === 'single'
    ? member
    : { ...member, term: ['orElse', term, fallback] };
}

/** The fact that a name stands for, unless the sentence deals with the sentinel itself. */
function derived(scope: Scope, holder: Value, name: string): Value | undefined {
  const { sentence } = scope;
  const sentinel = correctionsFor('sentinel', holder.type, name)[0];
  if (sentinel && sentence.mentions(sentinel.constant)) return undefined;
  const [direct] = correctionsFor('derived', holder.type, name);
  const isOfObject = typeof holder.term === 'object' && holder.term[0] === 'createInfo';
  if (direct && (isOfObject || !direct.isOfObjects))
    return { ...factValue(sentence.names, direct.fact, holder), name };
  const [nested] = correctionsFor('derived', holder.holder?.type ?? '', `${holder.name}.${name}`);
  return nested && holder.holder && factValue(sentence.names, nested.fact, holder.holder);
}

/** A chained 64-bit mask takes the place of the 32-bit member. */
function widened(names: Names, holder: Value, field: Field): Value {
  const value = fieldValue(names, holder, field);
  const wider =
    field.flagsExtend?.struct ??
    names.struct(holder.type)?.extendedBy.find((struct) => {
      const isFlags2 = /Flags2CreateInfo/.test(struct) && value.kind === 'flags';
      return isFlags2 && names.fieldsOf(struct).some(({ name }) => name === field.name);
    });
  if (!wider || !names.extends(wider, holder.type)) return value;
  const link = chainedTerm(wider, holder.term);
  const member = field.flagsExtend?.member ?? field.name;
  return { ...value, term: ['orElse', memberTerm(link, member), value.term] };
}
