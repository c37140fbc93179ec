import { decodeEntities } from '../../parse/valid-usage.js';

export interface Token {
  /** A `name` is a member, a parameter, a feature or a limit. Punctuation is a `word`. */
  readonly kind: 'word' | 'name' | 'constant' | 'type' | 'command' | 'extension' | 'number';
  readonly text: string;
  /** The anchor that it links to, such as `features-wideLines`. */
  readonly link?: string;
}

/** What the grammar sees of a bulleted list and of a superscript. */
const MARKS: Readonly<Record<string, string>> = { li: '•', '/ul': '◦', sup: '^' };

const IN_CODE = /0x[\da-fA-F]+|\d+(?:\.\d+)?(?!\w)|VK_\w+\*\w*|\w+|::|->|\S/g;
const IN_PROSE = /0x[\da-fA-F]+|\d+(?:\.\d+)?(?!\w)|\w[\w′]*(?:[-/][a-z]+)*|’s|::|->|\S/g;

/** The words of a rule, told apart by their markup and their spelling. */
export function tokensOf(html: string): Token[] {
  const tokens: Token[] = [];
  let link: string | undefined;
  let isCode = false;
  // The name of Y′CbCr has subscripts, which would cut it up.
  const source = html.replace(/Y(?:&#8242;|′)C<sub>B<\/sub>C<sub>R<\/sub>/g, 'YCbCr');
  for (const [piece, tag] of source.matchAll(/<(\/?\w+)[^<>]*>|[^<]+/g)) {
    if (tag === 'a' || tag === '/a') link = /href="[^"#]*#([^"]+)"/.exec(piece)?.[1];
    else if (tag === 'code' || tag === '/code') isCode = tag === 'code';
    else if (tag && Object.hasOwn(MARKS, tag))
      tokens.push({ kind: 'word', text: MARKS[tag] ?? '' });
    if (tag) continue;
    const words = decodeEntities(piece).replace(/'s\b/g, '’s');
    for (const text of words.match(isCode ? IN_CODE : IN_PROSE) ?? []) {
      const kind = kindOf(text, isCode);
      tokens.push({ kind, text: kind === 'word' ? text.toLowerCase() : text, link });
    }
  }
  return /^[.,]$/.test(tokens.at(-1)?.text ?? '') ? tokens.slice(0, -1) : tokens;
}

function kindOf(text: string, isCode: boolean): Token['kind'] {
  if (/^(0x[\da-f]+|\d+(\.\d+)?)$/i.test(text)) return 'number';
  if (/^VK_[A-Z]+\d*_[a-z\d][a-z\d_]*[a-z\d]$/.test(text) && /[a-z]{2}/.test(text))
    return 'extension';
  if (text.startsWith('VK_')) return 'constant';
  if (/^Vk[A-Z]/.test(text)) return 'type';
  if (/^vk[A-Z]/.test(text)) return 'command';
  return /^\w/.test(text) && (isCode || /^[a-z]+\d*[A-Z]/.test(text)) ? 'name' : 'word';
}
