import { correctionsFor, correctionsOf } from './corrected.js';
import { isBuiltOn, or, same } from './logic.js';
import { chainedTo, createInfoOf, memberOf, orDefault } from './members.js';
import { Rescoped, type Meaning } from './parser.js';
import { loopOver, openLoop, subjectOf, type Scope } from './scope.js';
import { constantValue, elementAt, isA, typed, type Value } from './value.js';

// What a name means where it stands in a sentence.

export function featureValue({ sentence }: Scope, spelling: string): Value | undefined {
  const { names } = sentence;
  const name = names.feature(spelling);
  if (!name) return undefined;
  const extensions = correctionsOf('implies')
    .filter(
      ({ features, extension }) => features.includes(name) && names.api.extensions.has(extension),
    )
    .map(({ extension }) => ['extension', extension] as const);
  return { ...typed(names, name, 'VkBool32'), truth: or(['feature', name], ...extensions) };
}

export function limitValue(scope: Scope, name: string): Value | undefined {
  const { names } = scope.sentence;
  const struct = names.holderOfLimit(name);
  return struct ? memberOf(scope, typed(names, ['properties', struct], struct), name) : undefined;
}

export function membersOf(scope: Scope, holder: Value): Value[] {
  const fields = scope.sentence.names.fieldsOf(holder.type);
  return fields.flatMap(({ name }) => memberOf(scope, holder, name) ?? []);
}

/** Every member that a bare name could be. If more than one makes sense, the sentence is ambiguous. */
export function bareMembers(scope: Scope, name: string): Value[] {
  const own = memberOf(scope, scope.sentence.root, name);
  const [near] = scope.named.flatMap((holder) => memberOf(scope, holder, name) ?? []);
  // The wider mask of a chained struct is what the member of that name now means.
  const replaces = near && own && isBuiltOn(own.term, near.term);
  return [near, replaces ? undefined : own].filter((value) => value !== undefined);
}

/** A bare name that is no member of the rule's struct, nor of an element that is being spoken of. */
export function distantMember(scope: Scope, name: string): Meaning<Value> {
  const { root, names } = scope.sentence;
  const heads = names.struct(root.type)?.extends ?? [];
  const head =
    heads.length === 1 && heads[0] ? typed(names, ['outer', heads[0]], heads[0]) : undefined;
  const [member] = scope.mentioned.flatMap((holder) => memberOf(scope, holder, name) ?? []);
  return (
    scope.mentioned.find((value) => value.name === name) ??
    member ??
    limitValue(scope, name) ??
    elementMember(scope, (element) => memberOf(scope, element, name)) ??
    memberOf(scope, head, name)
  );
}

/** A sentence may name a member of an array's elements before it names the array. */
function elementMember(scope: Scope, find: (element: Value) => Value | undefined): Meaning<Value> {
  const { sentence } = scope;
  const [list, ...others] = membersOf(scope, sentence.root).filter((member) => {
    const element = sentence.mentions(member.name ?? '') ? elementAt(member, 0) : undefined;
    return element && !loopOver(scope, member) && find(element);
  });
  const opened =
    list && others.length === 0
      ? openLoop(scope, { list, quantity: 'each', isImplied: true })
      : undefined;
  const member = opened && find(opened.value);
  return member && new Rescoped(member, opened.scope);
}

/** The one struct of a type that the sentence can mean. */
export function structNamed(scope: Scope, struct: string): Value | undefined {
  const { root, names } = scope.sentence;
  const subject = subjectOf(scope);
  const info = subject.kind === 'handle' ? createInfoOf(scope, subject, struct) : undefined;
  const members = membersOf(scope, root);
  const infos = members.filter((m) => isA(m, 'handle')).map((m) => createInfoOf(scope, m, struct));
  const itself = (value: Value | undefined) =>
    value?.type === struct && isA(value, 'struct') ? value : undefined;
  const inChain = (value: Value | undefined) => chainedTo(scope, value, struct);
  const first = (values: readonly (Value | undefined)[]) => values.find((value) => value);
  const only = (values: readonly (Value | undefined)[]) => {
    const found = values.filter((value) => value !== undefined);
    return found.every((value) => same(value.term, found[0]?.term)) ? found[0] : undefined;
  };
  const isOuter =
    names.extends(root.type, struct) ||
    names.fieldsOf(struct).some(({ type }) => type === root.type);
  return (
    first([...scope.named, root, info, ...scope.mentioned].map(itself)) ??
    (names.holdsLimits(struct) ? typed(names, ['properties', struct], struct) : undefined) ??
    first([root, ...scope.named.filter((value) => value.holder), info].map(inChain)) ??
    only(members.map(itself)) ??
    (isOuter ? { ...typed(names, ['outer', struct], struct), shape: 'pointer' } : undefined) ??
    only(members.map(inChain)) ??
    only(infos.map(itself))
  );
}

/** `Struct::member`. */
export function qualifiedMember(scope: Scope, struct: string, name: string): Meaning<Value> {
  const { names, root } = scope.sentence;
  const isAtHand = [root, ...scope.named].some(({ type }) => type === struct);
  if (names.holdsFeatures(struct) && !isAtHand) {
    const isMember = names.fieldsOf(struct).some((field) => field.name === name);
    return isMember ? featureValue(scope, name) : undefined;
  }
  const holder = structNamed(scope, struct);
  const member = memberOf(scope, holder, name);
  if (!holder || !member) {
    const constant = holder ? undefined : correctionsFor('default', struct, name)[0]?.constant;
    if (constant) return constantValue(names, constant);
    return elementMember(scope, (element) =>
      element.type === struct ? memberOf(scope, element, name) : undefined,
    );
  }
  const isChained = typeof holder.term === 'object' && holder.term[0] === 'chained';
  const isOfObject = isBuiltOn(holder.term, { kind: 'createInfo' });
  const mayBeAbsent = isChained && !scope.named.includes(holder) && (!scope.isDemand || isOfObject);
  return mayBeAbsent ? orDefault(member) : member;
}
