import { parseDeclarator } from './declarator.js';
import { LIMIT_TYPES } from './registry.js';
import type { ExternSync, Field, MemberName, Named, TypeUse } from './registry.js';
import { children, choicesAttribute, flagAttribute, listAttribute, textOf } from './xml.js';
import type { XmlElement } from './xml.js';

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
    limitType: choicesAttribute(element, 'limittype', LIMIT_TYPES),
    externSync: parseExternSync(element),
    featureLink: attributes.featurelink,
    aliasOf: parseMemberAlias(element),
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

/** Older releases write `pInfo.member` or `pInfo::member` for `pInfo->member`. */
function parseExternSync(element: XmlElement): ExternSync | undefined {
  const entries = listAttribute(element, 'externsync');
  if (!entries || entries[0] === 'false') return undefined;
  const paths = entries
    .filter((entry) => entry !== 'true' && entry !== 'maybe')
    .map((entry) => entry.replace(/^maybe:|\s/g, '').replace(/(?<=\w)(\.|::)/, '->'));
  return {
    when: entries.some((entry) => /^maybe\b/.test(entry)) ? 'maybe' : 'always',
    paths: paths.length > 0 ? paths : undefined,
  };
}

function parseMemberAlias(element: XmlElement): MemberName | undefined {
  const [struct, member] = children(element, 'name')[0]?.attributes.alias?.split('::') ?? [];
  return struct && member ? { struct, member } : undefined;
}
