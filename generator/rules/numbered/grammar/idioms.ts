import type { Predicate } from '../../../../runtime/rules/predicate.js';
import type { TraitName } from '../../../../runtime/rules/vocabulary.js';
import { bullets, listOf } from '../lists.js';
import { and, not, notIf, TRUE } from '../logic.js';
import { chainedTo, memberOf, memberTaking } from '../members.js';
import {
  andThen,
  either,
  map,
  phrase,
  production,
  Rescoped,
  words,
  type Parser,
} from '../parser.js';
import { equals, forItems, includes, isPresent, isTrue, onlyIncludes } from '../relations.js';
import { naming, type Scope } from '../scope.js';
import { constantValue, isA, type Value } from '../value.js';
import { complements, hasTrait } from './complements.js';
import { constants } from './contents.js';
import { constant } from './lexicon.js';
import { fact, imageLimit } from './measures.js';
import { chainOwner, structMention } from './chains.js';
import { element } from './elements.js';
import { path } from './paths.js';
import { reference } from './references.js';
import { capability, subjects } from './subjects.js';
import { about } from './verbs.js';

// Clauses that are not a value and then a verb.

/** `is` or `must be`, whichever the place calls for, and whether it is denied. */
function verb(stated: string, denied: string, base: string): Parser<boolean> {
  const forms = (plain: string, negative: string) =>
    either(
      map(words(plain), () => false),
      map(words(negative), () => true),
    );
  const [ofCondition, ofDemand] = [
    forms(stated, denied),
    forms(`must [also|all|both] ${base}`, `must [also] not [also] ${base}`),
  ];
  return (at, scope) => (scope.isDemand ? ofDemand : ofCondition)(at, scope);
}

const be = verb('(is|are) [also]', '(is|are) not', 'be');

const chained: Parser<Predicate> = production(() => {
  const present = (struct: string, isDenied: boolean, owner: Value, scope: Scope) => {
    const value = chainedTo(scope, owner, struct);
    const test = isPresent(value);
    return (
      test && value && new Rescoped(notIf(isDenied, test), isDenied ? scope : naming(scope, value))
    );
  };
  return [
    phrase`${structMention} ${be} ((included|present) in|in|chained to) ${chainOwner}`(present),
    phrase`there ${be} ${structMention} in ${chainOwner}`((isDenied, struct, owner, scope) =>
      present(struct, isDenied, owner, scope),
    ),
  ];
});

const bits: Parser<Predicate> = production(() => [
  phrase`the ${constant} bit of ${path} ${be} set`((bit, mask, isDenied, scope) => {
    const test = includes({ ...scope, isNegated: isDenied }, mask, bit);
    return test && notIf(isDenied, test);
  }),
  phrase`bits other than ${listOf(constant)} must not be set`(({ items }, scope) =>
    onlyIncludes(scope, items[0] && memberTaking(scope, scope.sentence.root, items[0]), items),
  ),
]);

const equality: Parser<Predicate> = production(() => [
  phrase`${subjects} ${be} (equal|identical|the same)`(
    ({ items: [a, b, ...more], joint }, isDenied, scope) => {
      const test = joint === 'and' && more.length === 0 ? equals(scope, a, b) : undefined;
      return test && notIf(isDenied, test);
    },
  ),
  phrase`${reference} must [each] have (different|unique|distinct) values`(
    ({ term }, { loops }) => {
      const loop = loops.at(-1);
      return loop && !loop.filter
        ? (['distinct', loop.index, loop.list.term, term] as const)
        : undefined;
    },
  ),
]);

const SUBSETS: Readonly<Record<string, TraitName>> = {
  'vertex input': 'vertexInputState',
  'pre-rasterization shader': 'preRasterizationState',
  'fragment shader': 'fragmentShaderState',
  'fragment output interface': 'fragmentOutputState',
  'fragment output': 'fragmentOutputState',
};

const pipelineState: Parser<Predicate> = production(() => {
  const subset = phrase`${words(`(${Object.keys(SUBSETS).join('|')})`)} state`(
    (text) => SUBSETS[text],
  );
  return [
    phrase`the pipeline (requires|is being created with) ${listOf(subset)}`((list, scope) => {
      const { root } = scope.sentence;
      return forItems(list, (trait) =>
        root.type === 'VkGraphicsPipelineCreateInfo' ? hasTrait(scope, root, trait) : undefined,
      );
    }),
  ];
});

const allocator: Parser<Predicate> = production(() => [
  phrase`${words('[no]')} VkAllocationCallbacks were provided when ${path} was created`(
    (no, object, scope) => {
      const test = isA(object, 'handle') ? hasTrait(scope, object, 'customAllocated') : undefined;
      return test && notIf(no !== '', test);
    },
  ),
  phrase`a compatible set of callbacks must be provided here`((scope) => {
    const callbacks = memberOf(scope, scope.sentence.root, 'pAllocator');
    return callbacks && (['valid', callbacks.term, callbacks.type] as const);
  }),
]);

const queueFamily: Parser<Predicate> = production(() => {
  const operation = map(words('(graphics|compute|transfer)'), (kind, { sentence }) =>
    constantValue(sentence.names, `VK_QUEUE_${kind.toUpperCase()}_BIT`),
  );
  const capabilities = either(
    phrase`[either] ${listOf(operation)} operations`((list) => list),
    constants,
  );
  const family =
    phrase`the (VkCommandPool that|queue family used to create the VkCommandPool which) ${path} was allocated from`(
      (buffer, scope) =>
        buffer.type === 'VkCommandBuffer' ? fact(scope, 'queueFlags', buffer) : undefined,
    );
  const support =
    phrase`${verb('[does] (support|supports)', 'does not support', 'support')} ${capabilities}`(
      (isDenied, list) => ({ isDenied, list }),
    );
  return [
    phrase`${family} ${listOf(support)}`((flags, claims, scope) =>
      forItems(claims, ({ isDenied, list }) => {
        const test = forItems(list, (bit) => includes(scope, flags, bit));
        return test && notIf(isDenied, test);
      }),
    ),
  ];
});

const imageSupport: Parser<Predicate> = production(() => [
  phrase`each of the following values \( as described in image creation limits \) must not be undefined : ${listOf(imageLimit)}`(
    (_, scope) => hasTrait(scope, scope.sentence.root, 'supportedImage'),
  ),
]);

const featureList: Parser<Predicate> = production(() => [
  phrase`${words('(none|any|either|one)')} of the following [features] (are|is) enabled ${bullets(either(path, capability))}`(
    (word, items, scope) => {
      const test = forItems({ items, joint: 'or' }, (feature) => isTrue(scope, feature));
      return test && notIf(word === 'none', test);
    },
  ),
  phrase`(at least one|one) of the following features must be enabled ${bullets(either(path, capability))}`(
    (items, scope) => forItems({ items, joint: 'or' }, (feature) => isTrue(scope, feature)),
  ),
]);

const existence: Parser<Predicate> = production(() => [
  andThen(
    phrase`there must be ${element}`((value, scope) =>
      scope.loops.at(-1)?.quantity === 'no' ? value : undefined,
    ),
    (value) =>
      about(
        value,
        phrase`(set to|equal to) ${complements}`((test) => test),
      ),
  ),
]);

/** A barrier that changes neither the layout nor the queue family may name any layout. */
export const layoutsMatter: Parser<Predicate> = phrase`layouts are not ignored`((scope) => {
  const { root } = scope.sentence;
  const isSame = (a: string, b: string) =>
    equals(scope, memberOf(scope, root, a), memberOf(scope, root, b));
  const [layouts, families] = [
    isSame('oldLayout', 'newLayout'),
    isSame('srcQueueFamilyIndex', 'dstQueueFamilyIndex'),
  ];
  const needsFeature = root.type === 'VkImageMemoryBarrier';
  return (
    layouts &&
    families &&
    not(and(layouts, families, needsFeature ? ['feature', 'synchronization2'] : TRUE))
  );
});

export const idiom: Parser<Predicate> = production(() => [
  chained,
  existence,
  layoutsMatter,
  bits,
  equality,
  pipelineState,
  allocator,
  queueFamily,
  imageSupport,
  featureList,
]);
