import { Tokens } from './tokens.js';

/** A `depends` expression. A name is a version, an extension or `Struct::member`. */
export type Depends =
  | { readonly kind: 'name'; readonly name: string }
  | { readonly kind: 'and' | 'or'; readonly left: Depends; readonly right: Depends };

/** `+` is and, `,` is or; they have equal precedence and group from the left. */
export function parseDepends(text: string): Depends {
  const tokens = new Tokens(text, 'depends expression');
  const depends = readSequence(tokens);
  tokens.end();
  return depends;
}

export function isSatisfied(depends: Depends, has: (name: string) => boolean): boolean {
  if (depends.kind === 'name') return has(depends.name);
  const left = isSatisfied(depends.left, has);
  const right = isSatisfied(depends.right, has);
  return depends.kind === 'and' ? left && right : left || right;
}

export function operandsOf(depends: Depends): string[] {
  if (depends.kind === 'name') return [depends.name];
  return [...operandsOf(depends.left), ...operandsOf(depends.right)];
}

function readSequence(tokens: Tokens): Depends {
  let left = readOperand(tokens);
  for (;;) {
    const kind = tokens.accept('+') ? 'and' : tokens.accept(',') ? 'or' : undefined;
    if (!kind) return left;
    left = { kind, left, right: readOperand(tokens) };
  }
}

function readOperand(tokens: Tokens): Depends {
  if (tokens.accept('(')) {
    const inner = readSequence(tokens);
    tokens.expect(')');
    return inner;
  }
  const name = tokens.identifier();
  return { kind: 'name', name: tokens.accept('::') ? `${name}::${tokens.identifier()}` : name };
}
