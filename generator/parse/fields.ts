import { parseDeclarator } from './declarator.js';
import type { Field, Named, TypeUse } from './registry.js';
import { flagAttribute, listAttribute, textOf, type XmlElement } from './xml.js';

/** What any entity may say of itself besides its name. */
export function parseNamed(name: string, element: XmlElement): Named {
  return { name, apis: listAttribute(element, 'api'), deprecated: element.attributes.deprecated };
}

/** Parses a `<member>` or a `<param>`. */
export function parseField(element: XmlElement): Field {
  const { attributes } = element;
  const { name, type, pointers, isConst, dimensions, bitWidth } = parseDeclarator(textOf(element));
  const { flagsextend: struct, flagsextendmember: member } = attributes;
  const { apis, deprecated } = parseNamed(name, element);
  // Spelt out, as spreading into an object this large takes a tenth of the whole parse.
  return {
    name,
    apis,
    deprecated,
    type,
    pointers,
    isConst,
    dimensions,
    bitWidth,
    len: parseLen(element),
    optional: listAttribute(element, 'optional')?.map((entry) => entry === 'true'),
    noAutoValidity: flagAttribute(element, 'noautovalidity'),
    value: listAttribute(element, 'values')?.[0],
    selector: attributes.selector,
    selection: listAttribute(element, 'selection'),
    stride: attributes.stride,
    objectType: attributes.objecttype,
    validStructs: listAttribute(element, 'validstructs'),
    flagsExtend: struct && member ? { struct, member } : undefined,
  };
}

/** The return type in a `<proto>`. */
export function parseReturnType(proto: XmlElement): TypeUse {
  const { type, pointers, isConst } = parseDeclarator(textOf(proto));
  return { type, pointers, isConst };
}

/** `len` may be LaTeX, and then `altlen` says the same in C. */
function parseLen(element: XmlElement): string[] | undefined {
  const lengths = listAttribute(element, 'altlen') ?? listAttribute(element, 'len');
  return lengths?.map((length) => length.replace(/\s+/g, ' ').replace('::', '->'));
}
