import type { Declarations, EntryPoint } from './declarations.js';
import type { Uses } from './functions.js';
import { BuiltIn, Decoration, Mode, Op, StorageClass } from './numbers.js';
import { withoutArrays, type Types } from './types.js';

/** Each is `undefined` where it is not known. */
export type WorkgroupSize = readonly (number | undefined)[];

export function workgroupSize(
  declarations: Declarations,
  types: Types,
  entry: EntryPoint,
): WorkgroupSize {
  // A constant that is decorated as the built-in overrides the execution mode.
  const [id] =
    declarations.decorations
      .all(Decoration.BuiltIn)
      .find(([, is]) => is === BuiltIn.WorkgroupSize) ?? [];
  if (id !== undefined) {
    const words = declarations.definition(id);
    const opcode = (words[0] ?? 0) & 0xffff;
    const isComposite = opcode === Op.ConstantComposite || opcode === Op.SpecConstantComposite;
    return isComposite ? Array.from(words.subarray(3, 6), (part) => types.constant(part)) : [];
  }
  const modes = declarations.modes(entry);
  const ids = modes.get(Mode.LocalSizeId)?.slice(0, 3);
  return ids?.map((part) => types.constant(part)) ?? modes.get(Mode.LocalSize)?.slice(0, 3) ?? [];
}

/** The length of a built-in array, such as ClipDistance, among the inputs or the outputs. */
export function builtInLength(
  declarations: Declarations,
  types: Types,
  entry: EntryPoint,
  storage: number,
  builtIn: number,
): number {
  const { decorations, variables } = declarations;
  const searched = new Set<number>();
  for (const id of entry.variables) {
    if (variables.get(id) !== storage) continue;
    let array =
      decorations.of(id, Decoration.BuiltIn) === builtIn ? types.ofVariable(id) : undefined;
    const block = withoutArrays(types.ofVariable(id));
    if (block.kind === 'struct' && !searched.has(block.id)) {
      searched.add(block.id);
      array = block.members.find(
        (_, index) => decorations.ofMember(block.id, index, Decoration.BuiltIn) === builtIn,
      );
    }
    if (array?.kind !== 'array') continue;
    // An outer array goes over vertices.
    return (array.element.kind === 'array' ? array.element.length : array.length) ?? 0;
  }
  return 0;
}

/** False only if no instruction can reach PointSize, and nothing initializes it. */
export function mayWritePointSize(
  declarations: Declarations,
  types: Types,
  entry: EntryPoint,
  { outputs }: Uses,
): boolean {
  const { decorations, variables } = declarations;
  const reaches = (id: number, index: number) => {
    const type = types.ofVariable(id);
    if (type.kind !== 'struct') return decorations.of(id, Decoration.BuiltIn) === BuiltIn.PointSize;
    const member = types.constant(index);
    const builtIn = decorations.ofMember(type.id, member ?? 0, Decoration.BuiltIn);
    return member === undefined ? builtIn !== undefined : builtIn === BuiltIn.PointSize;
  };
  const hasInitializer = (id: number) =>
    variables.get(id) === StorageClass.Output && declarations.definition(id).length > 4;
  return (
    outputs.some((id, at) => at % 2 === 0 && reaches(id, outputs[at + 1] ?? 0)) ||
    entry.variables.some((id) => hasInitializer(id) && reaches(id, 0))
  );
}
