import { listOf, type List } from '../lists.js';
import { membersOf, structNamed } from '../lookup.js';
import { chainedTo, createInfoOf } from '../members.js';
import { andThen, either, map, maybe, phrase, production, words, type Parser } from '../parser.js';
import { mentioning } from '../scope.js';
import { isA, type Value } from '../value.js';
import { citation, structName } from './lexicon.js';
import { derivedValue } from './measures.js';
import { chainedStruct } from './chains.js';
import { element, filtered, sameElement } from './elements.js';
import { follow, path, relativePath } from './paths.js';

// Every way to name one value.

const NOUNS = {
  image: 'VkImage',
  buffer: 'VkBuffer',
  'image view': 'VkImageView',
  'query pool': 'VkQueryPool',
  pipeline: 'VkPipeline',
  'logical device': 'VkDevice',
  'command buffer': 'VkCommandBuffer',
};

/** `the image`: the one that has come up or is a member, or the one that is being created. */
export const commonNoun: Parser<Value> =
  phrase`(the|this|the resultant) ${words(`(${Object.keys(NOUNS).join('|')})`)}`((noun, scope) => {
    const { root, names } = scope.sentence;
    const type = NOUNS[noun as keyof typeof NOUNS];
    if (names.createInfosOf(type).includes(root.type)) return root;
    const isOne = (value: Value) => isA(value, 'handle') && value.type === type;
    const [member, ...others] = membersOf(scope, root).filter(isOne);
    return scope.mentioned.find(isOne) ?? (others.length === 0 ? member : undefined);
  });

/** What has members: a struct, an object, or each element of an array of them. */
export const holder: Parser<Value> = production(() => [
  map(reference, (value, scope) =>
    value.shape === 'array' ? undefined : mentioning(scope, value),
  ),
  chainedStruct,
  phrase`[the] ${structName} [structure]`((struct, scope) => structNamed(scope, struct)),
  phrase`this (structure|struct)`(({ sentence }) => sentence.root),
]);

const kindOfMember = words(
  '[member|members|parameter|parameters|field|fields|value|values|flags|mask]',
);

/** `the a and b members of each element of c`. */
export const memberList: Parser<List<Value>> = production(() => [
  phrase`[the] [value of|values of|value of the|values of the] ${listOf(relativePath)} ${kindOfMember} (of|in|from) ${holder}`(
    ({ items, joint }, _, owner, scope) => {
      const values = items.map((steps) => follow(scope, owner, steps));
      return values.every((value) => value !== undefined) ? { items: values, joint } : undefined;
    },
  ),
  phrase`(its|their) ${listOf(relativePath)} ${kindOfMember}`(({ items, joint }, _, scope) => {
    const owners = [...scope.named, ...scope.subjects, ...scope.mentioned];
    const owner = owners.find((candidate) =>
      items.every((steps) => follow(scope, candidate, steps)),
    );
    return owner && { items: items.flatMap((steps) => follow(scope, owner, steps) ?? []), joint };
  }),
]);

const createdWith = words('(specified|given|provided|used) [in|by]');

/** A value that the sentence names, with no arithmetic. */
export const reference: Parser<Value> = production(() => {
  const single = map(memberList, ({ items }) => (items.length === 1 ? items[0] : undefined));
  const all = either(
    phrase`[the] [value of|value of the] ${path} [member|parameter|limit|property|value|field] ${maybe(citation)}`(
      (value) => value,
    ),
    single,
    andThen(single, filtered),
    element,
    sameElement,
    commonNoun,
    derivedValue,
    phrase`[the] ${relativePath} [value] ${createdWith} ${maybe(structName)} when ${path} was (created|allocated)`(
      (steps, _, struct, object, scope) =>
        follow(scope, object, steps) ??
        follow(scope, chainedTo(scope, createInfoOf(scope, object), struct ?? ''), steps),
    ),
    phrase`[the] [value of] ${relativePath} [value] used to (create|allocate) ${path}`(
      (steps, object, scope) => follow(scope, object, steps),
    ),
    phrase`[the] ${relativePath} ${path} was created with`((steps, object, scope) =>
      isA(object, 'handle') ? follow(scope, object, steps) : undefined,
    ),
  );
  return [map(all, (value, scope) => mentioning(scope, value))];
});
