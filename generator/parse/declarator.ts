import type { Field, TypeUse } from './registry.js';
import { Tokens } from './tokens.js';

export type Declarator = Pick<Field, keyof TypeUse | 'name' | 'dimensions' | 'bitWidth'>;

/** Parses a declaration such as `const char* const* names`, `float m[3][4]` or `uint32_t a:24`. */
export function parseDeclarator(text: string): Declarator {
  const tokens = new Tokens(text, 'declaration');
  const declarator = readDeclarator(tokens);
  tokens.end();
  return declarator;
}

/** Parses `typedef R (VKAPI_PTR *name)(params);`, as function pointers were written to 1.4.338. */
export function parseFunctionTypedef(text: string): { returns: TypeUse; params: Declarator[] } {
  const tokens = new Tokens(text, 'function pointer');
  tokens.expect('typedef');
  const returns = readTypeUse(tokens);
  tokens.expect('(');
  tokens.accept('VKAPI_PTR');
  tokens.expect('*');
  tokens.identifier();
  tokens.expect(')');
  tokens.expect('(');
  const params: Declarator[] = [];
  if (tokens.peek() === 'void' && tokens.peek(1) === ')') tokens.next();
  else {
    do params.push(readDeclarator(tokens));
    while (tokens.accept(','));
  }
  tokens.expect(')');
  tokens.accept(';');
  tokens.end();
  return { returns, params };
}

function readTypeUse(tokens: Tokens): TypeUse {
  const constBefore = tokens.accept('const');
  tokens.accept('struct');
  const type = tokens.identifier();
  const constAfter = tokens.accept('const');
  let pointers = 0;
  while (tokens.accept('*')) {
    pointers++;
    tokens.accept('const');
  }
  return { type, pointers: pointers || undefined, isConst: constBefore || constAfter || undefined };
}

function readDeclarator(tokens: Tokens): Declarator {
  const use = readTypeUse(tokens);
  const name = tokens.identifier();
  const dimensions: (number | string)[] = [];
  while (tokens.accept('[')) {
    dimensions.push(/^\d/.test(tokens.peek() ?? '') ? readCount(tokens) : tokens.identifier());
    tokens.expect(']');
  }
  const bitWidth = tokens.accept(':') ? readCount(tokens) : undefined;
  return { name, ...use, dimensions: dimensions.length > 0 ? dimensions : undefined, bitWidth };
}

function readCount(tokens: Tokens): number {
  if (!/^[1-9]\d{0,8}$/.test(tokens.peek() ?? '')) throw tokens.unexpected('a positive number');
  return Number(tokens.next());
}
