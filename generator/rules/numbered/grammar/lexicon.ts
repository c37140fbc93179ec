import { extended, map, phrase, token, words, either, type Parser } from '../parser.js';
import type { Token } from '../tokens.js';
import { constantValue, numberValue, type Value } from '../value.js';

// Single tokens, and words that say nothing which could be checked.

function ofKind(kind: Token['kind']): Parser<Token> {
  return token((found) => found.kind === kind);
}

export const nameToken = ofKind('name');

export const name = map(nameToken, ({ text }) => text);

export const typeName = map(ofKind('type'), ({ text }, { sentence }) =>
  sentence.names.canonical(text),
);

export const structName = map(typeName, (type, { sentence }) =>
  sentence.names.struct(type) ? type : undefined,
);

export const commandName = map(ofKind('command'), ({ text }, { sentence }) =>
  sentence.names.canonical(text),
);

export const extensionName = map(ofKind('extension'), ({ text }, { sentence }) =>
  sentence.names.api.extensions.has(text) ? text : undefined,
);

export const constant = map(ofKind('constant'), ({ text }, { sentence }) =>
  constantValue(sentence.names, text),
);

const NUMBER_WORDS = ['zero', 'one', 'two', 'three', 'four'];

export const numeral: Parser<number> = either(
  map(ofKind('number'), ({ text }) =>
    Number(text) <= Number.MAX_SAFE_INTEGER ? Number(text) : undefined,
  ),
  map(words(`(${NUMBER_WORDS.join('|')})`), (text) => NUMBER_WORDS.indexOf(text)),
);

export const number: Parser<Value> = either(
  map(numeral, numberValue),
  phrase`(-|−) ${numeral}`((value) => numberValue(-value)),
  phrase`2 ^ ${numeral}`((exponent) => (exponent <= 52 ? numberValue(2 ** exponent) : undefined)),
);

/** The words of a link to a part of the specification. */
const section = extended(
  token(({ link }) => /^[a-z]/.test(link ?? '')),
  (first) => token(({ link }) => link === first.link),
);

/** Where to read more, or which query reports a limit. */
export const citation: Parser<true> = either(
  phrase`\( as (defined|described) in [the] ${section} [section] \)`(() => true as const),
  phrase`, as (defined|described) in [the] ${section} [section]`(() => true as const),
  phrase`\( see [the] ${section} [section] \)`(() => true as const),
);
