import {
  bareMembers,
  distantMember,
  featureValue,
  limitValue,
  qualifiedMember,
} from '../lookup.js';
import { chainedTo, createInfoOf, memberOf, propertyOf } from '../members.js';
import {
  andThen,
  either,
  extended,
  firstOf,
  map,
  nothing,
  phrase,
  production,
  token,
  type Parser,
} from '../parser.js';
import { openLoop, type Scope } from '../scope.js';
import { elementAt, type Value } from '../value.js';
import { name, nameToken, numeral, structName } from './lexicon.js';

// Names, and the members and elements that follow them: `pInfo->regions[0].size`.

/** Each of several values is a reading of its own. */
function anyOf(values: readonly Value[]): Parser<Value> {
  return either(...values.map((value) => nothing(value)));
}

const bareName: Parser<Value> = andThen(nameToken, ({ text, link = '' }, scope) => {
  const { names, root } = scope.sentence;
  const isOwn = names.holdsFeatures(root.type) && memberOf(scope, root, text) !== undefined;
  const linked = (find: typeof featureValue) => map(nothing(text), (_, s) => find(s, text));
  if (link.startsWith('features-') && !isOwn)
    return firstOf(linked(featureValue), linked(limitValue));
  if (link.startsWith('limits-')) return linked(limitValue);
  const members = bareMembers(scope, text);
  if (members.length > 0) return anyOf(members);
  return firstOf(
    map(nothing(text), (_, s) => distantMember(s, text)),
    linked(featureValue),
  );
});

export const letter = map(
  token(({ text }) => /^[ijkn]$/.test(text)),
  ({ text }) => text,
);

/** `.member`, `->member`, `[0]` or `[i]`. */
function step(holder: Value): Parser<Value> {
  return either(
    phrase`(.|->|::) ${name}`((member, scope) => memberOf(scope, holder, member)),
    phrase`\[ ${numeral} \]`((index) => elementAt(holder, index)),
    phrase`\[ ${letter} \]`((given, scope) => {
      const loop = scope.loops.find((open) => open.letter === given);
      if (loop) return elementAt(holder, loop.index);
      return openLoop(scope, { list: holder, quantity: 'any', letter: given });
    }),
  );
}

/** The steps of a path after a holder that the sentence names later, as in `a.b of each element`. */
export const relativePath: Parser<readonly string[]> = extended<readonly string[]>(
  either(
    map(name, (first) => [first]),
    phrase`${structName} :: ${name}`((struct, first) => [`${struct}::${first}`]),
  ),
  (steps) => phrase`(.|->) ${name}`((next) => [...steps, next]),
);

export function follow(
  scope: Scope,
  holder: Value | undefined,
  steps: readonly string[],
): Value | undefined {
  return steps.reduce((value, step) => {
    const [member = '', struct] = step.split('::').reverse();
    const owner = struct ? createInfoOf(scope, value, struct) : value;
    const isOwn = !struct || owner?.type === struct;
    return isOwn
      ? propertyOf(scope, value, member)
      : memberOf(scope, chainedTo(scope, owner, struct), member);
  }, holder);
}

export const path: Parser<Value> = production(() => [
  extended(
    either(
      bareName,
      phrase`${structName} :: ${name}`((struct, member, scope) =>
        qualifiedMember(scope, struct, member),
      ),
    ),
    step,
  ),
]);
