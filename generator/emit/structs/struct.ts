import type { MemberLayout, StructLayout } from '../../layout/index.js';
import { COUNTED_BY_CHAIN } from '../../layout/pointer-prose.js';
import { matrixElementOf } from '../../layout/shape.js';
import { sTypeOf, type Api, type ApiStruct } from '../../select/api.js';
import type { Context } from '../context.js';
import { codeList, docComment, entityDoc } from '../doc.js';
import { arrayOf, decodedType, inputType, unionOf } from '../shape-types.js';
import { use, useType } from '../symbols.js';
import { describedMembers, isCompact } from './compact.js';
import { readStatements } from './reads.js';
import { isRequired } from './required.js';
import { arraysCountedBy, checkVariables, offsetsCode } from './siblings.js';
import { usesView, viewsUsedBy } from './views.js';
import { writeStatements } from './writes.js';

export function structCode(context: Context, layout: StructLayout): string {
  const { api, render } = context;
  const { struct } = layout;
  const types = render('struct', {
    doc: entityDoc(api, struct, [
      struct.returnedOnly && 'The driver fills it in.',
      Boolean(struct.extends?.length) && `Extends ${codeList(struct.extends ?? [])}.`,
    ]),
    initDoc: initDoc(api, struct),
    name: struct.name,
    members: layout.members.map((member) => ({
      name: member.field.name,
      doc: memberDoc(layout, member),
      isRequired: isRequired(context, layout, member),
      ...memberTypes(api, struct, member),
    })),
  });
  return types + codecCode(context, layout);
}

function codecCode(context: Context, layout: StructLayout): string {
  const { struct, size, align } = layout;
  const sType = sTypeOf(struct);
  const head = { name: struct.name, size, align, sType: sType && use(sType) };
  if (isCompact(context, layout)) {
    return context.render('struct-description', {
      ...head,
      members: describedMembers(context, layout),
    });
  }
  const { readFirst, reads } = readStatements(context, layout);
  const writes = writeStatements(context, layout);
  checkVariables(context.api, layout, [...writes, ...reads]);
  return context.render('struct-codec', {
    ...head,
    sType: head.sType ?? 'undefined',
    offsets: offsetsCode(layout),
    writes,
    writesTo: viewsUsedBy(writes),
    readFirst,
    reads,
    readsView: usesView([...readFirst, ...reads]),
  });
}

function initDoc(api: Api, struct: ApiStruct): string {
  return entityDoc(api, struct, [
    `A \`${struct.name}\` as input. A member that is left out is zero${sTypeOf(struct) ? ', but `sType` is filled in' : ''}.`,
    Boolean(struct.extends?.length) &&
      `In the \`pNext\` of ${codeList(struct.extends ?? [])} it needs its \`sType\`: see \`ChainElement\`.`,
  ]);
}

function memberTypes(
  api: Api,
  { extendedBy }: ApiStruct,
  { field, shape }: MemberLayout,
): { type: string; initType: string } {
  if (field.value) {
    const literal = String(api.values.get(field.value)?.value);
    return { type: literal, initType: literal };
  }
  if (shape.kind === 'chain' && extendedBy.length > 0) {
    const inputs = unionOf(extendedBy.map((name) => useType(`${name}Init`)));
    const type = arrayOf(unionOf(extendedBy.map(useType)));
    return { type, initType: `${useType('Chain')}<${inputs}>` };
  }
  return { type: decodedType(api, shape), initType: inputType(api, shape) };
}

function memberDoc(layout: StructLayout, { field, shape, bits }: MemberLayout): string {
  const counted = arraysCountedBy(layout, field.name).map((array) => array.field.name);
  return docComment([
    counted.length > 0 && `Filled in from ${codeList(counted)}.`,
    COUNTED_BY_CHAIN.has(`${layout.struct.name}.${field.name}`) &&
      'With none of them, it is filled in from `pNext`.',
    bits && bits.width > 1 && `${bits.width} bits.`,
    shape.kind === 'fixedArray' && `Holds ${shape.capacity}.`,
    matrixElementOf(shape) && 'Input may also be one flat list, row by row.',
    shape.kind === 'array' &&
      !shape.length &&
      'Its length is unknown, so it decodes as an address.',
    field.deprecated && '@deprecated',
  ]);
}
