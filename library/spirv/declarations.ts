import { Decorations } from './decorations.js';
import { endOfString, lengthAt, Malformed, stringAt } from './instructions.js';
import { HEADER_WORDS, Op } from './numbers.js';

export interface EntryPoint {
  readonly model: number;
  /** Of its function. */
  readonly id: number;
  readonly name: string;
  /** The variables that it lists. */
  readonly variables: Uint32Array;
}

/** The fewest words of each instruction that is read. The others are passed over. */
const LEAST_WORDS: ReadonlyMap<number, number> = new Map([
  [Op.Name, 3],
  [Op.Extension, 2],
  [Op.MemoryModel, 3],
  [Op.EntryPoint, 4],
  [Op.ExecutionMode, 3],
  [Op.ExecutionModeId, 3],
  [Op.Capability, 2],
  [Op.Decorate, 3],
  [Op.MemberDecorate, 4],
  [Op.DecorationGroup, 2],
  [Op.TypeBool, 2],
  [Op.TypeInt, 4],
  [Op.TypeFloat, 3],
  [Op.TypeVector, 4],
  [Op.TypeMatrix, 4],
  [Op.TypeImage, 9],
  [Op.TypeSampler, 2],
  [Op.TypeSampledImage, 3],
  [Op.TypeArray, 4],
  [Op.TypeRuntimeArray, 3],
  [Op.TypeStruct, 2],
  [Op.TypePointer, 4],
  [Op.TypeAccelerationStructure, 2],
  [Op.Constant, 4],
  [Op.ConstantComposite, 3],
  [Op.SpecConstantTrue, 3],
  [Op.SpecConstantFalse, 3],
  [Op.SpecConstant, 4],
  [Op.SpecConstantComposite, 3],
  [Op.Variable, 4],
]);

/** An index of all that comes before a module's first function. It throws `Malformed`. */
export class Declarations {
  /** A copy of that part alone, so that the rest of the code is not kept. */
  readonly words: Uint32Array;
  readonly capabilities = new Set<number>();
  readonly extensions = new Set<string>();
  readonly entryPoints: EntryPoint[] = [];
  readonly decorations = new Decorations();
  /** The storage class of each global variable. */
  readonly variables = new Map<number, number>();
  hasMemoryModel = false;
  /** They are deprecated and not followed, so `decorations` may lack some. */
  hasDecorationGroups = false;
  // Maps, as the bound on ids may be far above their number.
  readonly #definitions = new Map<number, number>();
  readonly #names = new Map<number, number>();
  readonly #modes = new Map<number, Map<number, number[]>>();
  /** The parts of types that were not defined when they were named. */
  readonly #awaited = new Set<number>();

  constructor(code: Uint32Array) {
    let at = HEADER_WORDS;
    while (at < code.length) {
      const opcode = (code[at] ?? 0) & 0xffff;
      if (opcode === Op.Function) break;
      const length = lengthAt(code, at);
      const least = LEAST_WORDS.get(opcode);
      if (least !== undefined) {
        if (length < least) throw new Malformed(`the instruction at word ${at} lacks operands`);
        this.#read(code, opcode, at, at + length);
      }
      at += length;
    }
    this.words = code.slice(0, at);
  }

  /** The instruction that defines a type, a constant or a global variable. Empty for any other id. */
  definition(id: number): Uint32Array {
    const at = this.#definitions.get(id) ?? 0;
    return this.words.subarray(at, at && at + lengthAt(this.words, at));
  }

  name(id: number): string | undefined {
    const at = this.#names.get(id);
    return (at && stringAt(this.words, at + 2, at + lengthAt(this.words, at))) || undefined;
  }

  /** The operands of each of its execution modes. */
  modes({ id }: EntryPoint): ReadonlyMap<number, readonly number[]> {
    return this.#modes.get(id) ?? new Map();
  }

  #read(code: Uint32Array, opcode: number, at: number, end: number): void {
    const first = code[at + 1] ?? 0;
    const second = code[at + 2] ?? 0;
    const third = at + 3 < end ? (code[at + 3] ?? 0) : 0;
    if (opcode === Op.Decorate) {
      this.decorations.add(first, second, third);
    } else if (opcode === Op.MemberDecorate) {
      this.decorations.addToMember(first, second, third, at + 4 < end ? (code[at + 4] ?? 0) : 0);
    } else if (opcode === Op.Name) {
      this.#names.set(first, at);
    } else if (opcode >= Op.Constant && opcode <= Op.Variable) {
      this.#define(code, second, at);
      if (opcode === Op.Variable) this.variables.set(second, third);
    } else if (opcode === Op.TypePointer) {
      // It alone may be named before it is defined.
      this.#awaited.delete(first);
      this.#define(code, first, at);
    } else if (isType(opcode)) {
      const partsEnd = opcode === Op.TypeStruct ? end : opcode >= Op.TypeVector ? at + 3 : at;
      for (let part = at + 2; part < partsEnd && part < end; part++) this.#await(code[part] ?? 0);
      this.#define(code, first, at);
    } else {
      this.#readPreamble(code, opcode, at, end);
    }
  }

  #readPreamble(code: Uint32Array, opcode: number, at: number, end: number): void {
    const first = code[at + 1] ?? 0;
    const second = code[at + 2] ?? 0;
    if (opcode === Op.Capability) this.capabilities.add(first);
    else if (opcode === Op.MemoryModel) this.hasMemoryModel = true;
    else if (opcode === Op.DecorationGroup) this.hasDecorationGroups = true;
    else if (opcode === Op.Extension) {
      this.extensions.add(stringAt(code, at + 1, endOfString(code, at + 1, end)));
    } else if (opcode === Op.EntryPoint) {
      const nameEnd = endOfString(code, at + 3, end);
      const name = stringAt(code, at + 3, nameEnd);
      this.entryPoints.push({
        model: first,
        id: second,
        name,
        variables: code.slice(nameEnd, end),
      });
    } else {
      const modes = this.#modes.get(first) ?? new Map<number, number[]>();
      this.#modes.set(first, modes.set(second, Array.from(code.subarray(at + 3, end))));
    }
  }

  #await(id: number): void {
    if (!this.#definitions.has(id)) this.#awaited.add(id);
  }

  /** As nothing is defined after its use, no type can hold itself. */
  #define(code: Uint32Array, id: number, at: number): void {
    const bound = code[3] ?? 0;
    if (id === 0 || id >= bound) {
      throw new Malformed(`it defines the id ${id}, but its ids must be from 1 to below ${bound}`);
    }
    if (this.#definitions.has(id)) throw new Malformed(`it defines the id ${id} twice`);
    if (this.#awaited.has(id)) throw new Malformed(`it uses the type ${id} before it defines it`);
    this.#definitions.set(id, at);
  }
}

function isType(opcode: number): boolean {
  return (
    (opcode >= Op.TypeBool && opcode <= Op.TypeStruct) || opcode === Op.TypeAccelerationStructure
  );
}
