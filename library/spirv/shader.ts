import {
  builtInLength,
  mayWritePointSize,
  workgroupSize,
  type WorkgroupSize,
} from './built-ins.js';
import type { Specialization } from './constants.js';
import type { EntryPoint } from './declarations.js';
import { descriptorOf, type Descriptor } from './descriptors.js';
import { staticUses } from './functions.js';
import { locationsOf, type Locations } from './locations.js';
import { blockRange, packedSize, type ByteRange } from './memory-layout.js';
import type { SpirvModule } from './module.js';
import { BuiltIn, Capability, Decoration, Model, StorageClass } from './numbers.js';
import { Types, withoutArrays } from './types.js';

/** The lengths of ClipDistance and CullDistance. */
export interface Distances {
  readonly clip: number;
  readonly cull: number;
}

/** One entry point, once specialized. It is plain data, and keeps nothing of its module alive. */
export interface Shader {
  readonly modes: ReadonlyMap<number, readonly number[]>;
  readonly descriptors: readonly Descriptor[];
  /** Of the push constant block, if it uses one. */
  readonly pushConstants: ByteRange | undefined;
  readonly inputs: Locations;
  readonly outputs: Locations;
  /** Among its inputs, and among its outputs. */
  readonly distances: readonly Distances[];
  /** Of a vertex shader. */
  readonly mayWritePointSize: boolean;
  /** Of a compute shader. */
  readonly workgroupSize: WorkgroupSize;
  /** The least that its Workgroup variables can take. */
  readonly workgroupBytes: number;
}

/** A module may be specialized in ever new ways for as long as it lives. */
const MAX_REMEMBERED = 64;

const remembered = new WeakMap<EntryPoint, Map<string, Shader>>();

/** `undefined` if the module's decorations are not all known. */
export function shaderOf(
  module: SpirvModule,
  entry: EntryPoint,
  specialization: Specialization,
): Shader | undefined {
  if (module.declarations.hasDecorationGroups) return undefined;
  let known = remembered.get(entry);
  if (!known || known.size > MAX_REMEMBERED) remembered.set(entry, (known = new Map()));
  const key = specialization.size > 0 ? [...specialization].join() : '';
  let shader = known.get(key);
  if (!shader) known.set(key, (shader = readShader(module, entry, specialization)));
  return shader;
}

function readShader(
  module: SpirvModule,
  entry: EntryPoint,
  specialization: Specialization,
): Shader {
  const { declarations } = module;
  const { decorations, capabilities } = declarations;
  const types = new Types(declarations, specialization);
  const uses = staticUses(module.functions, entry.id);

  const descriptors: Descriptor[] = [];
  let pushConstants: ByteRange | undefined;
  let workgroupBytes = 0;
  for (const id of uses.variables) {
    const storage = declarations.variables.get(id);
    if (storage === StorageClass.PushConstant) {
      const block = types.ofVariable(id);
      if (block.kind === 'struct') pushConstants ??= blockRange(decorations, block);
    } else if (storage === StorageClass.Workgroup) {
      const type = types.ofVariable(id);
      const inner = withoutArrays(type);
      // Blocks of shared memory all lie over one another.
      const isAliased = inner.kind === 'struct' && decorations.has(inner.id, Decoration.Block);
      const size = packedSize(type);
      workgroupBytes = isAliased ? Math.max(workgroupBytes, size) : workgroupBytes + size;
    } else {
      const descriptor = descriptorOf(module, types, id);
      const isCompared = uses.sampled.get(id);
      if (descriptor)
        descriptors.push({ ...descriptor, isSampled: isCompared !== undefined, isCompared });
    }
  }

  // A compiler declares both arrays in every gl_PerVertex, and the capability where one is used.
  const lengthOf = (storage: number, name: 'ClipDistance' | 'CullDistance') =>
    capabilities.has(Capability[name])
      ? builtInLength(declarations, types, entry, storage, BuiltIn[name])
      : 0;
  const outputs = locationsOf(declarations, types, entry, StorageClass.Output);
  const passesThrough = capabilities.has(Capability.GeometryShaderPassthroughNV);
  return {
    modes: declarations.modes(entry),
    descriptors,
    pushConstants,
    inputs: locationsOf(declarations, types, entry, StorageClass.Input),
    outputs: passesThrough ? { ...outputs, isComplete: false } : outputs,
    distances: [StorageClass.Input, StorageClass.Output].map((storage) => ({
      clip: lengthOf(storage, 'ClipDistance'),
      cull: lengthOf(storage, 'CullDistance'),
    })),
    mayWritePointSize:
      entry.model === Model.Vertex && mayWritePointSize(declarations, types, entry, uses),
    workgroupSize: entry.model === Model.GLCompute ? workgroupSize(declarations, types, entry) : [],
    workgroupBytes,
  };
}
