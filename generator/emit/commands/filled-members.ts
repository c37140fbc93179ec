import { COUNTED_OUTPUTS } from '../../layout/command-prose.js';
import { elementShapeOf, type CommandLayout } from '../../layout/command.js';
import type { Layout, MemberLayout, StructLayout } from '../../layout/index.js';
import { isPointer, lengthOf } from '../../layout/shape.js';
import { isStruct, sTypeOf, type Api } from '../../select/api.js';
import { elementOf } from '../shape-code.js';

// A pointer that is not const leads to memory that the caller owns and the driver writes.

function isWritable({ field, shape }: MemberLayout): boolean {
  return isPointer(shape) && shape.kind !== 'chain' && !field.isConst;
}

/** A struct, and all that it can hold, point to or have in its chain. Unions are left out. */
function reachable({ structs }: Layout, roots: readonly string[]): StructLayout[] {
  const names = new Set(roots);
  const found = [];
  for (const name of names) {
    const layout = structs.get(name);
    if (layout?.struct.kind !== 'struct') continue;
    found.push(layout);
    for (const extender of layout.struct.extendedBy) names.add(extender);
    for (const { field } of layout.members) names.add(field.type);
  }
  return found;
}

/** The members, at any depth in an input, that a driver writes to. */
export function writtenMembers(layout: Layout, type: string): string[] {
  const members = reachable(layout, [type])
    .filter(({ struct }) => sTypeOf(struct) && !struct.returnedOnly)
    .flatMap((struct) => struct.members.filter(isWritable));
  return [...new Set(members.map(({ field }) => field.name))];
}

export interface FilledArrays {
  readonly struct: string;
  readonly arrays: readonly { member: string; count: string; element: string }[];
}

/** The arrays inside output structs, which take a call to count and another to fill. */
export function filledArrays(layout: Layout, commands: readonly CommandLayout[]): FilledArrays[] {
  const outputs = commands
    .flatMap((command) => command.outputs.map(({ shape }) => elementShapeOf(shape)))
    .flatMap((element) => (element?.kind === 'struct' ? [element.type] : []));
  return reachable(layout, outputs)
    .map(({ struct, members }) => ({
      struct: struct.name,
      arrays: members.filter(isWritable).flatMap(({ field, shape }) => {
        const count = lengthOf(shape)?.count?.name;
        return count ? [{ member: field.name, count, element: elementOf(shape) }] : [];
      }),
    }))
    .filter(({ arrays }) => arrays.length > 0);
}

/** The arrays in one output that another output counts. One with no `type` is bytes. */
export function countedOutputsOf(api: Api, { command }: CommandLayout) {
  const counted = COUNTED_OUTPUTS.get(command.name);
  const info = api.types.get(command.params.find(({ name }) => name === counted?.info)?.type ?? '');
  if (!counted || !isStruct(info)) return [];
  return info.members.flatMap(({ name, type }) => {
    const count = counted.arrays[name];
    return count ? [{ member: name, count, type: type === 'void' ? undefined : type }] : [];
  });
}
