import { about, InputError, quote } from '../errors.js';
import { parseDeclarator, parseFunctionTypedef } from './declarator.js';
import { parseField, parseNamed, parseReturnType } from './fields.js';
import type { Named, TypeDefinition } from './registry.js';
import { children, childText, flagAttribute, listAttribute, textOf } from './xml.js';
import type { XmlElement } from './xml.js';

export function parseTypes(root: XmlElement): TypeDefinition[] {
  const groups = new Map(children(root, 'enums').map((group) => [group.attributes.name, group]));
  return children(root, 'types', 'type').map((element) => {
    const name =
      element.attributes.name ?? childText(element, 'name') ?? childText(element, 'proto', 'name');
    if (!name) throw new InputError(`a <type> has no name: ${quote(textOf(element).trim())}`);
    return about(name, () => parseType(element, parseNamed(name, element), groups.get(name)));
  });
}

function parseType(element: XmlElement, named: Named, group?: XmlElement): TypeDefinition {
  const { category, alias, requires, bitvalues, objtypeenum } = element.attributes;
  if (alias) return { kind: 'alias', ...named, target: alias };
  switch (category) {
    case 'include':
      return { kind: 'directive', ...named };
    case 'define':
      return parseDefine(element, named);
    case 'basetype':
      return parseBaseType(element, named);
    case 'handle':
      return {
        kind: 'handle',
        ...named,
        dispatchable: isDeclaredAs(
          element,
          'VK_DEFINE_HANDLE',
          'VK_DEFINE_NON_DISPATCHABLE_HANDLE',
        ),
        parents: listAttribute(element, 'parent') ?? [],
        objectType: objtypeenum,
      };
    case 'enum': {
      const isBits = group ? group.attributes.type === 'bitmask' : named.name.includes('FlagBits');
      return { kind: 'enum', ...named, isBits, width: parseBitWidth(group) };
    }
    case 'bitmask': {
      const width = isDeclaredAs(element, 'VkFlags', 'VkFlags64') ? 32 : 64;
      return { kind: 'flags', ...named, width, bits: bitvalues ?? requires };
    }
    case 'struct':
    case 'union':
      return {
        kind: category,
        ...named,
        extends: listAttribute(element, 'structextends'),
        returnedOnly: flagAttribute(element, 'returnedonly'),
        allowDuplicate: flagAttribute(element, 'allowduplicate'),
        members: children(element, 'member').map(parseField),
      };
    case 'funcpointer':
      return parseCallback(element, named);
    default:
      // Also a category from a newer schema: it has no size, so holding one by value is an error.
      return { kind: 'external', ...named };
  }
}

/** Whether the `<type>` child is `first`. Anything but the two has an unknown size. */
function isDeclaredAs(element: XmlElement, first: string, second: string): boolean {
  const type = childText(element, 'type') ?? '';
  if (type !== first && type !== second) {
    throw new InputError(
      `the type is declared as ${quote(type)}, but must be ${first} or ${second}`,
    );
  }
  return type === first;
}

function parseBitWidth(group?: XmlElement): 32 | 64 {
  const width = group?.attributes.bitwidth ?? '32';
  if (width !== '32' && width !== '64') {
    throw new InputError(`bitwidth is ${quote(width)}, but must be 32 or 64`);
  }
  return width === '32' ? 32 : 64;
}

/** The longest real definition has about a thousand characters. */
const MAX_CODE_LENGTH = 20_000;

function codeOf(element: XmlElement): string {
  const text = textOf(element);
  if (text.length > MAX_CODE_LENGTH) {
    throw new InputError(`the C text is longer than the limit of ${MAX_CODE_LENGTH} characters`);
  }
  return text
    .replace(/\/\/.*|\/\*[^]*?(?:\*\/|$)/g, ' ')
    .replace(/[\\\s]+/g, ' ')
    .trim();
}

/** An XML formatter parts a name from its parameters, which then differ from a body by what follows. */
const MACRO = /^#define \w+(?:(?: (?=\((?!u?int\d)[\w ,]*\) [\w(]))?\(([\w ,]*)\))? ([^#;]+)$/;

function parseDefine(element: XmlElement, named: Named): TypeDefinition {
  const code = codeOf(element);
  const [, params, body] = MACRO.exec(code) ?? [];
  if (body) {
    return { kind: 'macro', ...named, params: params?.split(',').map((p) => p.trim()), body };
  }
  // Before 1.2.140, opaque platform structs were declared as defines.
  const declaresType = !code.includes('#define') && /\b(struct|typedef)\b/.test(code);
  return { kind: declaresType ? 'external' : 'directive', ...named };
}

function parseBaseType(element: XmlElement, named: Named): TypeDefinition {
  // Objective-C types have a plain C branch, which is the last typedef.
  const declaration = [...codeOf(element).matchAll(/typedef ([^;]+);/g)].at(-1)?.[1];
  if (!declaration) return { kind: 'external', ...named };
  const { type, pointers, dimensions } = parseDeclarator(declaration);
  if (dimensions) throw new InputError('a typedef of an array cannot be laid out');
  if (pointers) return { kind: 'typedef', ...named, type: 'void', pointers: 1 };
  const isOpaque = type === 'void' || declaration.startsWith('struct ');
  return isOpaque ? { kind: 'external', ...named } : { kind: 'typedef', ...named, type };
}

function parseCallback(element: XmlElement, named: Named): TypeDefinition {
  const [proto] = children(element, 'proto');
  const signature = proto
    ? { returns: parseReturnType(proto), params: children(element, 'param').map(parseField) }
    : parseFunctionTypedef(codeOf(element));
  return { kind: 'callback', ...named, ...signature };
}
