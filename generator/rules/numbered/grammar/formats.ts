import type { Predicate } from '../../../../runtime/rules/predicate.js';
import type { TraitName } from '../../../../runtime/rules/vocabulary.js';
import { listOf } from '../lists.js';
import { and, not, or } from '../logic.js';
import { read } from '../members.js';
import { either, map, phrase, production, words, type Parser } from '../parser.js';
import { forItems } from '../relations.js';
import { subjectOf, type Scope } from '../scope.js';
import { includedItems } from './contents.js';
import { name, numeral } from './lexicon.js';
import { fact, formatOf } from './measures.js';
import { about } from './verbs.js';

// What is said of a format. The subject is a format, or an image or a view that has one.

type Test = (is: (trait: TraitName) => Predicate) => Predicate;

function kind(pattern: string, test: Test): Parser<Predicate> {
  return map(words(pattern), (_, scope) => {
    const format = formatOf(scope, subjectOf(scope));
    return format && test((trait) => ['is', read(scope, format), trait]);
  });
}

function measured(
  scope: Scope,
  measure: 'chroma' | 'planeCount',
  value: number,
): Predicate | undefined {
  const found = fact(scope, measure, formatOf(scope, subjectOf(scope)));
  return found && ['==', found.term, value];
}

const adjective = either(
  kind('color', (is) => is('colorFormat')),
  kind('depth', (is) => is('depthFormat')),
  kind('stencil', (is) => is('stencilFormat')),
  kind('(depth/stencil|depth-stencil)', (is) => or(is('depthFormat'), is('stencilFormat'))),
  kind('depth-only', (is) => and(is('depthFormat'), not(is('stencilFormat')))),
  kind('stencil-only', (is) => and(is('stencilFormat'), not(is('depthFormat')))),
  kind('(compressed|block-compressed|compressed image)', (is) => is('compressedFormat')),
  kind('(uncompressed|non-compressed)', (is) => not(is('compressedFormat'))),
  kind('multi-planar [image]', (is) => is('multiPlanarFormat')),
  kind('single-plane', (is) => not(is('multiPlanarFormat'))),
  kind('signed integer [color]', (is) => is('signedIntegerFormat')),
  kind('unsigned integer [color]', (is) => is('unsignedIntegerFormat')),
  kind('non-integer color', (is) =>
    and(is('colorFormat'), not(is('signedIntegerFormat')), not(is('unsignedIntegerFormat'))),
  ),
  kind('integer [color]', (is) => or(is('signedIntegerFormat'), is('unsignedIntegerFormat'))),
);

const component = either(
  kind('depth', (is) => is('depthFormat')),
  kind('stencil', (is) => is('stencilFormat')),
  kind('color', (is) => is('colorFormat')),
);

/** `a depth component`, or `both depth and stencil aspects`. */
export const components: Parser<Predicate> = production(() => [
  phrase`[a|both|either|both a|either a] ${listOf(phrase`[a] ${component} [component|aspect]`((test) => test))} (component|components|aspect|aspects)`(
    (list) => forItems(list, (test) => test),
  ),
]);

/** `a stencil component`, after `only`. */
export const soleComponent: Parser<Predicate> = either(
  kind('(the|a) depth (component|aspect)', (is) =>
    and(is('depthFormat'), not(is('stencilFormat'))),
  ),
  kind('(the|a) stencil (component|aspect)', (is) =>
    and(is('stencilFormat'), not(is('depthFormat'))),
  ),
);

export const suffix: Parser<Predicate> = phrase`a ${listOf(name)} suffix`((list, scope) =>
  forItems(list, (text) =>
    /^_4\d\d$/.test(text) ? measured(scope, 'chroma', Number(text.slice(1))) : undefined,
  ),
);

export const needsConversion = kind('[a] sampler ycbcr conversion', (is) => is('ycbcrFormat'));

const detail: Parser<Predicate> = production(() => [
  phrase`(that|which) (includes|include|has|contains) ${components}`((test) => test),
  phrase`(that|which) includes only ${soleComponent}`((test) => test),
  phrase`with ${components}`((test) => test),
  kind('with both depth and stencil', (is) => and(is('depthFormat'), is('stencilFormat'))),
  kind('that is (single-plane|not a multi-planar format)', (is) => not(is('multiPlanarFormat'))),
  phrase`(that|which) (require|requires) ${needsConversion}`((test) => test),
  phrase`with [only|exactly] ${numeral} planes`((count, scope) =>
    measured(scope, 'planeCount', count),
  ),
  (at, scope) => {
    const features = fact(scope, 'potentialFeatures', formatOf(scope, subjectOf(scope)));
    const contents =
      phrase`(whose potential format features [must]|with potential format features that) (contain|include) ${includedItems}`(
        (test) => test,
      );
    return features ? about(features, contents)(at, scope) : [];
  },
]);

/** `a compressed or depth/stencil format`, or `a format that includes a depth aspect`. */
export const formatKind: Parser<Predicate> = production(() => {
  const noun = words('(format|formats|VkFormat|image format|image formats)');
  const described = phrase`[a|an] ${listOf(adjective)} ${noun}`((list) =>
    list.joint === 'and' ? undefined : forItems(list, (test) => test),
  );
  return [
    described,
    phrase`${described} ${detail}`((first, second) => and(first, second)),
    phrase`[a|an|one of the|any of the] ${noun} ${detail}`((_, test) => test),
  ];
});
