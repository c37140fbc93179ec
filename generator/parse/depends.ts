import { Tokens } from './tokens.js';

/** Something that holds only where a version, an extension or a feature is supported. */
export interface Conditional {
  readonly depends?: string;
  /** `depends`, parsed. */
  readonly dependsTree?: Depends;
}

/** A `depends` expression. A name is a version or an extension, and a feature is `Struct::member`. */
export type Depends =
  | { readonly kind: 'name'; readonly name: string }
  | { readonly kind: 'feature'; readonly struct: string; readonly member: string }
  | { readonly kind: 'and' | 'or'; readonly left: Depends; readonly right: Depends };

export type Operand = Extract<Depends, { kind: 'name' | 'feature' }>;

/** `+` is and, `,` is or; they have equal precedence and group from the left. */
export function parseDepends(text: string): Depends {
  const tokens = new Tokens(text, 'depends expression');
  const depends = readSequence(tokens);
  tokens.end();
  return depends;
}

/** A registry that a program has put together may have the text alone. */
export function dependsOf({ depends, dependsTree }: Conditional): Depends | undefined {
  return dependsTree ?? (depends ? parseDepends(depends) : undefined);
}

export function isOperand(depends: Depends): depends is Operand {
  return depends.kind === 'name' || depends.kind === 'feature';
}

export function operandName(operand: Operand): string {
  return operand.kind === 'name' ? operand.name : `${operand.struct}::${operand.member}`;
}

export function isSatisfied(depends: Depends, has: (name: string) => boolean): boolean {
  if (isOperand(depends)) return has(operandName(depends));
  const left = isSatisfied(depends.left, has);
  const right = isSatisfied(depends.right, has);
  return depends.kind === 'and' ? left && right : left || right;
}

export function operandsOf(depends: Depends): string[] {
  if (isOperand(depends)) return [operandName(depends)];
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
  return tokens.accept('::')
    ? { kind: 'feature', struct: name, member: tokens.identifier() }
    : { kind: 'name', name };
}
