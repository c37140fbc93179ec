import { about, InputError } from '../errors.js';
import { parseExpression } from '../parse/expression.js';
import type { TypeDefinition, ValueDefinition } from '../parse/registry.js';
import type { Constant } from './api.js';
import type { Definitions } from './definitions.js';
import { evaluate, integer, widthOf, type Evaluated } from './evaluate.js';

/** Real constants take five steps, through `VK_MAKE_API_VERSION`, and go two deep. */
const MAX_STEPS = 200;
const MAX_DEPTH = 8;

/** Works out the values of enumerants, constants and macros, which may name one another. */
export class Constants {
  readonly #values: Definitions<ValueDefinition>;
  readonly #types: Definitions<TypeDefinition>;
  #steps = 0;

  constructor(values: Definitions<ValueDefinition>, types: Definitions<TypeDefinition>) {
    this.#values = values;
    this.#types = types;
  }

  /** The value of an enumerant, a constant, or a macro with no parameters. */
  of(name: string): Constant {
    return about(name, () => {
      const definition = this.#values.byName.has(name) ? this.#values.resolve(name) : undefined;
      if (definition?.kind === 'text') return { kind: 'text', value: definition.text };
      this.#steps = 0;
      const result = this.#lookup(name);
      if (result.kind === 'float') return result;
      const declared = definition?.kind === 'number' ? definition.type : undefined;
      const fitsDeclared = declared === 'uint32_t' && result.value >> 32n === 0n;
      const width = declared?.endsWith('64_t') ? 64 : fitsDeclared ? 32 : widthOf(result.type);
      return { kind: 'integer', value: result.value, width };
    });
  }

  #lookup(name: string, args: readonly Evaluated[] = [], depth = 0): Evaluated {
    if (++this.#steps > MAX_STEPS || depth > MAX_DEPTH) {
      throw new InputError(
        'the constant is defined in terms of itself, or of too many other constants',
      );
    }
    const macro = this.#types.byName.get(name);
    if (macro?.kind === 'macro') {
      const params = macro.params ?? [];
      if (params.length !== args.length) {
        throw new InputError(`${name} takes ${params.length} arguments, not ${args.length}`);
      }
      return evaluate(
        parseExpression(macro.body),
        (inner, innerArgs) =>
          args[params.indexOf(inner)] ?? this.#lookup(inner, innerArgs, depth + 1),
      );
    }
    const value = this.#values.resolve(name);
    if (value.kind === 'text') throw new InputError(`${name} is text, not a number`);
    if (value.kind === 'bit') {
      return integer(1n << BigInt(value.position), value.position < 32 ? 'uint32_t' : 'uint64_t');
    }
    return evaluate(parseExpression(value.expression), (inner, innerArgs) =>
      this.#lookup(inner, innerArgs, depth + 1),
    );
  }
}
