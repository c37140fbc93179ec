/** Every sequence of words that a pattern allows. `text` is set where one ends. */
export interface Trie {
  readonly next: Map<string, Trie>;
  text?: string;
}

const tries = new Map<string, Trie>();

/** In a pattern, `[…]` may be left out, `(a|b)` is a choice, and a backslash escapes a bracket. */
export function trieOf(pattern: string): Trie {
  const known = tries.get(pattern);
  if (known) return known;
  const root: Trie = { next: new Map() };
  for (const sequence of expand(pattern.match(/\\?[[\]()|]|[^\s[\]()|\\]+/g) ?? [])) {
    const end = sequence.reduce<Trie>((node, word) => {
      const next = node.next.get(word) ?? { next: new Map() };
      node.next.set(word, next);
      return next;
    }, root);
    end.text = sequence.join(' ');
  }
  tries.set(pattern, root);
  return root;
}

/** Takes pieces up to the bracket that closes the group. */
function expand(pieces: string[]): string[][] {
  const finished: string[][] = [];
  let current: string[][] = [[]];
  for (let piece; (piece = pieces.shift()) && piece !== ']' && piece !== ')';) {
    if (piece === '|') {
      finished.push(...current);
      current = [[]];
      continue;
    }
    const isGroup = piece === '(' || piece === '[';
    const endings = isGroup ? expand(pieces) : [[piece.replace('\\', '')]];
    if (piece === '[') endings.push([]);
    current = current.flatMap((start) => endings.map((ending) => [...start, ...ending]));
  }
  return [...finished, ...current];
}
