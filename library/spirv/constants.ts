import type { Declarations } from './declarations.js';
import { Decoration, Op } from './numbers.js';

/** The values given, by `constantID`. One that is not 4 bytes of data is `undefined`. */
export type Specialization = ReadonlyMap<number, number | undefined>;

/** The value of a 32-bit constant. An expression of specialization constants is not evaluated. */
export function constantValue(
  declarations: Declarations,
  specialization: Specialization,
  id: number,
): number | undefined {
  const words = declarations.definition(id);
  const opcode = (words[0] ?? 0) & 0xffff;
  if (words.length !== 4 || (opcode !== Op.Constant && opcode !== Op.SpecConstant))
    return undefined;
  const specId = declarations.decorations.of(id, Decoration.SpecId);
  return specId !== undefined && specialization.has(specId) ? specialization.get(specId) : words[3];
}

/** The size in bytes of each specialization constant, by `constantID`. A boolean is a `VkBool32`. */
export function specializationSizes(declarations: Declarations): Map<number, number> {
  const sizes = new Map<number, number>();
  for (const [id, specId] of declarations.decorations.all(Decoration.SpecId)) {
    const type = declarations.definition(declarations.definition(id)[1] ?? 0);
    const opcode = (type[0] ?? 0) & 0xffff;
    if (opcode === Op.TypeBool) sizes.set(specId, 4);
    else if (opcode === Op.TypeInt || opcode === Op.TypeFloat)
      sizes.set(specId, (type[2] ?? 0) / 8);
  }
  return sizes;
}
