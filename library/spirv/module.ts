import { Declarations } from './declarations.js';
import { readFunctions, type Functions } from './functions.js';
import { Malformed } from './instructions.js';
import { Capability, HEADER_WORDS, MAGIC, SWAPPED_MAGIC } from './numbers.js';

export interface SpirvModule {
  readonly kind: 'module';
  /** As the header has it: 1.3 is `0x10300`. */
  readonly version: number;
  readonly declarations: Declarations;
  readonly functions: Functions;
}

export type Reading =
  | SpirvModule
  /** It does not start with the magic number, in either byte order. */
  | { readonly kind: 'foreign'; readonly firstWord: number }
  | { readonly kind: 'malformed'; readonly problem: string };

/** Reads words in one pass, whatever they are. The result holds no reference to them. */
export function readModule(code: Uint32Array): Reading {
  const firstWord = code[0] ?? 0;
  if (firstWord !== MAGIC && firstWord !== SWAPPED_MAGIC) return { kind: 'foreign', firstWord };
  try {
    return moduleIn(code);
  } catch (error) {
    if (error instanceof Malformed) return { kind: 'malformed', problem: error.message };
    throw error;
  }
}

/** The whole words among some bytes, which need not be aligned. */
export function wordsOf(bytes: Uint8Array): Uint32Array {
  const aligned = bytes.byteOffset % 4 ? new Uint8Array(bytes) : bytes;
  return new Uint32Array(aligned.buffer, aligned.byteOffset, aligned.length >>> 2);
}

function moduleIn(code: Uint32Array): SpirvModule {
  if (code[0] === SWAPPED_MAGIC) {
    throw new Malformed("the bytes of its words are swapped, and must be in the host's order");
  }
  if (code.length < HEADER_WORDS) throw new Malformed('it ends in the middle of the header');
  const version = code[1] ?? 0;
  if (version & 0xff0000ff || version < 0x10000) {
    throw new Malformed(`its second word is 0x${version.toString(16)}, which is no version`);
  }

  const declarations = new Declarations(code);
  const { words, variables, entryPoints, capabilities, hasMemoryModel } = declarations;
  const functions = readFunctions(code, words.length, variables);
  if (!hasMemoryModel) throw new Malformed('it has no OpMemoryModel');
  const lost = entryPoints.find(({ id }) => !functions.byId.has(id));
  if (lost) throw new Malformed(`it ends with no function for the entry point "${lost.name}"`);
  // A module that is to be linked needs none, and nor does one that holds only graphs.
  const mayLackEntry = capabilities.has(Capability.Linkage) || declarations.extensions.size > 0;
  if (entryPoints.length === 0 && !mayLackEntry) throw new Malformed('it has no entry point');
  return { kind: 'module', version, declarations, functions };
}
