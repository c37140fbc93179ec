import { InputError, quote } from '../errors.js';

/** Far above any real declaration, and low enough that no parser can overflow the stack. */
const MAX_TOKENS = 400;

const TOKEN = /[A-Za-z_]\w*|\d[\w.]*|->|::|<<|>>|\S/g;

/** A cursor over C-like tokens, shared by the declarator, expression and `depends` parsers. */
export class Tokens {
  readonly #text: string;
  readonly #what: string;
  readonly #tokens: readonly string[];
  #position = 0;

  constructor(text: string, what: string) {
    this.#text = text;
    this.#what = what;
    this.#tokens = text.match(TOKEN) ?? [];
    if (this.#tokens.length > MAX_TOKENS) throw this.error(`it has over ${MAX_TOKENS} tokens`);
  }

  peek(ahead = 0): string | undefined {
    return this.#tokens[this.#position + ahead];
  }

  next(): string {
    const token = this.peek();
    if (token === undefined) throw this.error('it ends too early');
    this.#position++;
    return token;
  }

  /** Takes the next token if it is `token`. */
  accept(token: string): boolean {
    if (this.peek() !== token) return false;
    this.#position++;
    return true;
  }

  expect(token: string): void {
    if (!this.accept(token)) throw this.unexpected(quote(token));
  }

  identifier(): string {
    if (!/^[A-Za-z_]/.test(this.peek() ?? '')) throw this.unexpected('a name');
    return this.next();
  }

  end(): void {
    if (this.peek() !== undefined) throw this.unexpected('the end');
  }

  unexpected(wanted: string): InputError {
    const token = this.peek();
    return this.error(
      `it ${token === undefined ? 'ends' : `has ${quote(token)}`} where ${wanted} should be`,
    );
  }

  error(cause: string): InputError {
    const text = quote(this.#text.trim().replace(/\s+/g, ' '));
    return new InputError(`the ${this.#what} ${text} cannot be read: ${cause}`);
  }
}
