import type { MemberLayout, StructLayout } from '../../layout/index.js';
import { sTypeOf, type Api, type ApiStruct } from '../../select/api.js';
import type { Context } from '../context.js';
import { codeList, docComment, entityDoc } from '../doc.js';
import { arrayOf, decodedType, inputType, unionOf } from '../shape-types.js';
import { use, useType } from '../symbols.js';
import { readStatements } from './reads.js';
import { isRequired } from './required.js';
import { arraysCountedBy, checkVariables, offsetsCode } from './siblings.js';
import { writeStatements } from './writes.js';

export function structCode(context: Context, layout: StructLayout): string {
  const { api } = context;
  const { struct, size, align } = layout;
  const sType = sTypeOf(struct);
  const { readFirst, reads } = readStatements(context, layout);
  const writes = writeStatements(context, layout);
  checkVariables(api, layout, [...writes, ...reads]);
  return context.render('struct', {
    doc: entityDoc(api, struct, [
      struct.returnedOnly && 'The driver fills it in.',
      Boolean(struct.extends?.length) && `Extends ${codeList(struct.extends ?? [])}.`,
    ]),
    name: struct.name,
    size,
    align,
    sType: sType ? use(sType) : 'undefined',
    offsets: offsetsCode(layout),
    members: layout.members.map((member) => ({
      name: member.field.name,
      doc: memberDoc(layout, member),
      isRequired: isRequired(context, layout, member),
      ...memberTypes(api, struct, member),
    })),
    writes,
    writesTo: viewsUsedBy(writes),
    readFirst,
    reads,
    readsView: usesView([...readFirst, ...reads]),
  });
}

/** The parts of a chunk that the code writes through. */
export function viewsUsedBy(code: readonly string[]): string {
  const usesWords = code.some((line) => line.startsWith('words['));
  return [usesView(code) && 'view', usesWords && 'words'].filter(Boolean).join(', ');
}

export function usesView(code: readonly string[]): boolean {
  return code.some((line) => /(?<![\w.'])view[.,]/.test(line));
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
    bits && bits.width > 1 && `${bits.width} bits.`,
    shape.kind === 'fixedArray' && `Holds ${shape.capacity}.`,
    shape.kind === 'array' &&
      !shape.length &&
      'Its length is unknown, so it decodes as an address.',
    field.deprecated && '@deprecated',
  ]);
}
