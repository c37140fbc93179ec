import { listOf, type List } from '../lists.js';
import { featureValue } from '../lookup.js';
import { or, usesIndex } from '../logic.js';
import { memberOf } from '../members.js';
import { either, map, phrase, production, token, words, type Parser } from '../parser.js';
import { type Scope } from '../scope.js';
import { typed, type Value } from '../value.js';
import { expression } from './arithmetic.js';
import { constant, extensionName } from './lexicon.js';
import { chainOwner } from './chains.js';
import { element } from './elements.js';
import { path } from './paths.js';
import { memberList } from './references.js';

// What a clause is about.

export interface Subjects extends List<Value> {
  /** They follow `neither` or `none of`. */
  readonly isDenied?: boolean;
}

/**
 * What was promoted to core needs no extension there. A sentence that names a version or a feature
 * has dealt with that itself.
 */
function extensionValue(extension: string, { sentence }: Scope): Value {
  const { api } = sentence.names;
  const { promotedTo = '' } = api.extensions.get(extension) ?? {};
  const isDealtWith =
    sentence.mentions('apiVersion') ||
    sentence.tokens.some(({ link }) => link?.startsWith('features-'));
  const [, major = 0, minor = 0] = /^VK_VERSION_(\d+)_(\d+)$/.exec(promotedTo)?.map(Number) ?? [];
  const truth = or(
    ['extension', extension],
    ...(api.extensions.has(promotedTo) ? [['extension', promotedTo] as const] : []),
    ...(major && !isDealtWith ? [['version', `${major}.${minor}`] as const] : []),
  );
  return { ...typed(sentence.names, extension, 'VkBool32'), truth };
}

export const capability: Parser<Value> = production(() => [
  phrase`[the] ${extensionName} [extension|extensions|device extension]`(extensionValue),
  phrase`[the] ${path} (feature|features)`((value, scope) =>
    value.truth || scope.sentence.names.holdsFeatures(value.holder?.type ?? '')
      ? value
      : featureValue(scope, value.name ?? ''),
  ),
  // A name in lower case may have no markup but its link.
  phrase`[the] ${token(({ kind, link = '' }) => kind === 'word' && link.startsWith('features-'))} [feature]`(
    ({ text }, scope) => featureValue(scope, text),
  ),
]);

const subject: Parser<Value> = production(() => [
  expression,
  capability,
  map(chainOwner, (owner, scope) => memberOf(scope, owner, 'pNext')),
  phrase`[the] ${constant} (bit|flag|dynamic state|dynamic states|state|bits|flags)`(
    (value) => value,
  ),
  phrase`the ${words('(image|image view)')} ${path}`((_, value) => value),
  phrase`the image or each specified disjoint plane`((scope) =>
    scope.mentioned.find(({ type }) => type === 'VkImage'),
  ),
]);

export const subjects: Parser<Subjects> = production(() => {
  const list = either(
    listOf(subject),
    map(memberList, (found) => (found.items.length > 1 ? found : undefined)),
  );
  const several = map(list, (found) => (found.items.length > 1 ? found.items : undefined));
  return [
    list,
    phrase`(both|each of|all of) ${list}`((found) => (found.joint === 'and' ? found : undefined)),
    phrase`(either|either of|any of|at least one of|one of|one or more of) [the bits] ${several}`(
      (items) => ({ items, joint: 'or' as const }),
    ),
    phrase`(neither|neither of|none of) ${several}`((items) => ({
      items,
      joint: 'or' as const,
      isDenied: true,
    })),
    // The members of an element may come before the words that name it.
    phrase`${expression} (of|for|in) ${element}`((value, _element, { loops }) =>
      typeof value.term === 'object' && usesIndex(value.term, loops.at(-1)?.index ?? '')
        ? { items: [value] }
        : undefined,
    ),
  ];
});
