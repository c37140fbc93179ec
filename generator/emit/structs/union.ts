import type { StructLayout } from '../../layout/index.js';
import { isPointer } from '../../layout/shape.js';
import type { Context } from '../context.js';
import { docComment, entityDoc } from '../doc.js';
import { readCode, writeCode } from '../shape-code.js';
import { decodedType, inputType, unionOf } from '../shape-types.js';
import { use } from '../symbols.js';
import { offsetsCode, placeOf } from './siblings.js';
import { usesView, viewsUsedBy } from './views.js';

export function unionCode({ api, abi, render }: Context, layout: StructLayout): string {
  const { struct, size, align } = layout;
  const arms = layout.members.map((member) => {
    const { field, shape } = member;
    const place = placeOf(layout, member);
    const read = readCode(shape, place);
    const values = (field.selection ?? []).filter((value) => api.values.has(value));
    const followed = values.length > 0 ? [decodedType(api, shape)] : [];
    return {
      name: field.name,
      values,
      type: isPointer(shape) ? unionOf([...followed, 'bigint']) : decodedType(api, shape),
      initType: unionOf([inputType(api, shape), ...(isPointer(shape) ? ['bigint'] : [])]),
      write: writeCode(abi, shape, place, `value.${field.name}`, true),
      read,
      readUnselected: isPointer(shape) ? `${use('addressAt')}(view, at)` : read,
    };
  });
  return render('union', {
    doc: entityDoc(api, struct, ['A union: give it one arm.']),
    initDoc: docComment([`A \`${struct.name}\` as input: one of its arms.`]),
    name: struct.name,
    size,
    align,
    offsets: offsetsCode(layout),
    arms,
    selections: arms.filter(({ values }) => values.length > 0),
    writesTo: viewsUsedBy(
      arms.map(({ write }) => write),
      true,
    ),
    readsView: usesView(arms.map(({ readUnselected }) => readUnselected)),
  });
}
