import { lengthAt, Malformed } from './instructions.js';
import { Op, StorageClass } from './numbers.js';

/** What a function, or a whole call tree, names outside itself. */
export interface Uses {
  readonly functions: Set<number>;
  readonly variables: Set<number>;
  /** Pairs of an output variable and the id of the first index into it, or 0 for all of it. */
  readonly outputs: number[];
  /** The functions that it calls before any branch. */
  readonly sureCalls: number[];
  /** The variables that it samples before any branch, and whether it ever compares depths there. */
  readonly sampled: Map<number, boolean>;
}

export interface Functions {
  readonly byId: ReadonlyMap<number, Uses>;
  /** Every bit that the image operands of some instruction have. */
  readonly imageOperands: number;
}

// What to do at an instruction. Below 8, it is the word that holds a pointer.
const CHAIN = 8;
const ALL_POINTERS = 9;
const CALL = 10;
const BEGIN = 11;
const END = 12;
const EXTENDED = 13;
const BRANCH = 14;
const LOAD = 15;
/** Plus the word that holds the image operands. */
const IMAGE = 16;

/** Modf and Frexp, the two of GLSL.std.450 that write through a pointer. */
const WRITING_EXTENDED = [35, 51];

/** The instructions that sample through a filter, and those that do so to compare depths. */
const SAMPLING = [87, 88, 91, 92, 305, 306];
const COMPARING = [89, 90, 93, 94, 307, 308];

let table: Uint8Array | undefined;

function actionTable(): Uint8Array {
  const actions = new Uint8Array(512).fill(3, Op.AtomicLoad, Op.AtomicXor + 1);
  const set = (action: number, ...opcodes: number[]) => {
    for (const opcode of opcodes) actions[opcode] = action;
  };
  set(1, Op.Store, Op.AtomicStore);
  set(LOAD, Op.Load);
  set(BRANCH, Op.BranchConditional, Op.Switch);
  set(3, Op.ImageTexelPointer, Op.PtrAccessChain, Op.ArrayLength, Op.CopyObject);
  set(CHAIN, Op.AccessChain, Op.InBoundsAccessChain);
  set(ALL_POINTERS, Op.CopyMemory);
  set(CALL, Op.FunctionCall);
  set(BEGIN, Op.Function);
  set(END, Op.FunctionEnd);
  set(EXTENDED, Op.ExtInst);
  set(IMAGE + 4, Op.ImageWrite);
  // Samples, fetches and reads, with their sparse forms; then those with a reference or a component.
  set(IMAGE + 5, 87, 88, 91, 92, 95, 98, 305, 306, 309, 310, 313, 320);
  set(IMAGE + 6, 89, 90, 93, 94, 96, 97, 307, 308, 311, 312, 314, 315);
  return actions;
}

const noUses = (): Uses => ({
  functions: new Set(),
  variables: new Set(),
  outputs: [],
  sureCalls: [],
  sampled: new Map(),
});

/**
 * Scans the function bodies, which start at `from`. A pointer in an instruction that is not known
 * here is passed over, so a use may be missed but is never made up. It throws `Malformed`.
 */
export function readFunctions(
  code: Uint32Array,
  from: number,
  globals: ReadonlyMap<number, number>,
): Functions {
  const actions = (table ??= actionTable());
  const byId = new Map<number, Uses>();
  let imageOperands = 0;
  let current: Uses | undefined;
  let end = from;
  let hasBranched = false;
  /** The variable that each value was loaded from, up to the first branch. */
  const loaded = new Map<number, number>();

  const word = (at: number) => (at < end ? (code[at] ?? 0) : 0);
  const use = (id: number, index: number) => {
    const storage = globals.get(id);
    if (storage === undefined) return;
    current?.variables.add(id);
    if (storage === StorageClass.Output) current?.outputs.push(id, index);
  };

  const noteSampling = (opcode: number, value: number) => {
    const variable = loaded.get(value);
    if (variable === undefined || !current) return;
    if (COMPARING.includes(opcode)) current.sampled.set(variable, true);
    else if (SAMPLING.includes(opcode) && !current.sampled.has(variable))
      current.sampled.set(variable, false);
  };

  for (let at = from; at < code.length; at = end) {
    end = at + lengthAt(code, at);
    const action = actions[(code[at] ?? 0) & 0xffff];
    if (!action) continue;
    if (action < CHAIN) use(word(at + action), 0);
    else if (action === CHAIN) use(word(at + 3), word(at + 4));
    else if (action === LOAD) {
      use(word(at + 3), 0);
      if (!hasBranched && globals.get(word(at + 3)) === StorageClass.UniformConstant)
        loaded.set(word(at + 2), word(at + 3));
    } else if (action === BRANCH) hasBranched = true;
    else if (action >= IMAGE) {
      imageOperands |= word(at + action - IMAGE);
      if (!hasBranched) noteSampling(word(at) & 0xffff, word(at + 3));
    } else if (action === EXTENDED) {
      if (WRITING_EXTENDED.includes(word(at + 4))) use(word(at + 6), 0);
    } else if (action === CALL) {
      current?.functions.add(word(at + 3));
      if (!hasBranched) current?.sureCalls.push(word(at + 3));
      for (let argument = at + 4; argument < end; argument++) use(word(argument), 0);
    } else if (action === ALL_POINTERS) {
      use(word(at + 1), 0);
      use(word(at + 2), 0);
    } else if (action === END) [current, hasBranched] = [undefined, false];
    else if (current) throw new Malformed(`the function at word ${at} is inside another`);
    else byId.set(word(at + 2), (current = noUses()));
  }
  if (current) throw new Malformed('it ends in the middle of a function');
  return { byId, imageOperands };
}

/** What the call tree of a function uses. */
export function staticUses({ byId }: Functions, root: number): Uses {
  const all = noUses();
  // A set visits what is added while it is walked, and nothing twice.
  for (const id of all.functions.add(root)) {
    const uses = byId.get(id);
    uses?.functions.forEach((callee) => all.functions.add(callee));
    uses?.variables.forEach((variable) => all.variables.add(variable));
    uses?.outputs.forEach((word) => all.outputs.push(word));
  }
  const sure = new Set([root]);
  for (const id of sure) {
    const uses = byId.get(id);
    uses?.sureCalls.forEach((callee) => sure.add(callee));
    for (const [variable, isCompared] of uses?.sampled ?? [])
      all.sampled.set(variable, isCompared || all.sampled.get(variable) === true);
  }
  return all;
}
