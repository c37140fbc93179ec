import { about, InputError } from '../errors.js';
import { parseNamed } from './fields.js';
import type { ValueDefinition } from './registry.js';
import { children, listAttribute, requiredAttribute, wholeNumber, type XmlElement } from './xml.js';

/** Extension enumerants start here, in a block of a thousand for each extension. */
const EXTENSION_BASE = 1_000_000_000;
const EXTENSION_BLOCK = 1000;

interface Context {
  readonly group?: string;
  readonly inherent?: true;
  readonly extensionNumber?: string;
}

/** Every enumerant and constant, from `<enums>` and from require blocks, each listed once. */
export function parseValues(root: XmlElement): ValueDefinition[] {
  const definitions = new Map<string, ValueDefinition>();
  const add = (element: XmlElement, context: Context): void => {
    const name = requiredAttribute(element, 'name');
    const value = about(name, () => parseValue(name, element, context));
    const key = `${name} ${value?.apis?.join() ?? ''}`;
    if (value && !definitions.has(key)) definitions.set(key, value);
  };

  for (const enums of children(root, 'enums')) {
    const { name: group, type } = enums.attributes;
    const isEnum = type === 'enum' || type === 'bitmask';
    for (const element of children(enums, 'enum')) {
      add(element, isEnum ? { group, inherent: true } : {});
    }
  }

  // Disabled extensions come last, so that a stale definition in one never wins.
  const providers = [...children(root, 'feature'), ...children(root, 'extensions', 'extension')];
  for (const provider of providers.toSorted((a, b) => isDisabled(a) - isDisabled(b))) {
    const extensionNumber = provider.tag === 'extension' ? provider.attributes.number : undefined;
    for (const element of children(provider, 'require', 'enum')) {
      add(element, { group: element.attributes.extends, extensionNumber });
    }
  }
  return [...definitions.values()];
}

function isDisabled(provider: XmlElement): number {
  return Number(listAttribute(provider, 'supported')?.includes('disabled') ?? false);
}

/** Returns nothing for an `<enum>` that only refers to a value. */
function parseValue(
  name: string,
  element: XmlElement,
  { group, inherent, extensionNumber }: Context,
): ValueDefinition | undefined {
  const { alias, bitpos, offset, extnumber, dir, value, type } = element.attributes;
  const common = { ...parseNamed(name, element), group, inherent };
  if (alias) return { kind: 'alias', ...common, target: alias };
  if (bitpos) return { kind: 'bit', ...common, position: wholeNumber('bitpos', bitpos) };
  if (offset) {
    const block = wholeNumber('extension number', extnumber ?? extensionNumber ?? '') - 1;
    const magnitude = EXTENSION_BASE + block * EXTENSION_BLOCK + wholeNumber('offset', offset);
    return { kind: 'number', ...common, expression: String(dir === '-' ? -magnitude : magnitude) };
  }
  if (!value && inherent)
    throw new InputError('the enumerant has no value, bitpos or alias, but needs one of them');
  if (!value) return undefined;
  return /^".*"$/s.test(value)
    ? { kind: 'text', ...common, text: value.slice(1, -1) }
    : { kind: 'number', ...common, expression: value, type };
}
