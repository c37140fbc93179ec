import { namesIn, parseExpression } from '../parse/expression.js';
import type { Command, Field, TypeDefinition } from '../parse/registry.js';

export interface References {
  readonly types: readonly string[];
  /** Constants, or macros, which the registry files under types. */
  readonly constants: readonly string[];
}

/** What a definition cannot be written without. */
export function referencesOf(definition: TypeDefinition | Command): References {
  switch (definition.kind) {
    case 'struct':
    case 'union':
      return ofFields(definition.members);
    case 'callback':
    case 'command': {
      const { types, constants } = ofFields(definition.params);
      return { types: [definition.returns.type, ...types], constants };
    }
    case 'flags':
      return { types: definition.bits ? [definition.bits] : [], constants: [] };
    case 'typedef':
      return { types: [definition.type], constants: [] };
    case 'macro': {
      const names = namesIn(parseExpression(definition.body));
      return { types: [], constants: names.filter((name) => !definition.params?.includes(name)) };
    }
    case 'alias':
      return { types: [definition.target], constants: [] };
    default:
      return { types: [], constants: [] };
  }
}

function ofFields(fields: readonly Field[]): References {
  return {
    types: fields.map(({ type }) => type),
    constants: fields.flatMap(({ dimensions = [], len = [] }) => [
      ...dimensions.filter((dimension) => typeof dimension === 'string'),
      ...len.flatMap((length) => length.match(/\bVK_\w+/g) ?? []),
    ]),
  };
}
