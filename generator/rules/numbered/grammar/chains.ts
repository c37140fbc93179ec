import { membersOf, structNamed } from '../lookup.js';
import { chainedTo, createInfoOf, memberOf } from '../members.js';
import { phrase, production, Rescoped, type Parser } from '../parser.js';
import { naming } from '../scope.js';
import type { Value } from '../value.js';
import { structName } from './lexicon.js';
import { path } from './paths.js';
import { reference } from './references.js';

// Words that name a `pNext` chain, or a struct in one.

/** The struct whose `pNext` chain the words name. */
export const chainOwner: Parser<Value> = production(() => [
  phrase`[the] pNext [chain] [of this structure|of this struct]`((scope) => {
    const { root } = scope.sentence;
    const structs = membersOf(scope, root).filter((member) => memberOf(scope, member, 'pNext'));
    return memberOf(scope, root, 'pNext') ? root : structs.length === 1 ? structs[0] : undefined;
  }),
  phrase`[the] pNext (chain|member) of ${reference}`(
    (owner, scope) => memberOf(scope, owner, 'pNext') && owner,
  ),
  phrase`[the] pNext chain of [the] ${structName} [structure]`((struct, scope) =>
    structNamed(scope, struct),
  ),
  phrase`[the] ${path} [chain]`((chain) =>
    chain.kind === 'chain' && chain.holder?.term !== '' ? chain.holder : undefined,
  ),
  phrase`its pNext [chain]`((scope) => {
    const owners = [...scope.subjects, ...scope.named].map((value) => createInfoOf(scope, value));
    return owners.find((owner) => memberOf(scope, owner, 'pNext'));
  }),
]);

export const structMention =
  phrase`[a|an|the|an instance of|an instance of the] ${structName} [structure|struct|instance]`(
    (struct) => struct,
  );

export const chainedStruct: Parser<Value> = production(() => [
  phrase`${structMention} ([included|present] in|chained to) ${chainOwner}`(
    (struct, owner, scope) => {
      const value = chainedTo(scope, owner, struct);
      return value && new Rescoped(value, naming(scope, value));
    },
  ),
]);
