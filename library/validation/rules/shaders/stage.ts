import type {
  VkPipelineShaderStageCreateInfo,
  VkSpecializationInfo,
} from '../../../../generated/index.js';
import { VkShaderStageFlagBits } from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { optional, optionalSType } from '../../../common/optional.js';
import { IS_VULKAN_SC } from '../../../common/vulkan-sc.js';
import type { Specialization } from '../../../spirv/constants.js';
import { readModule, wordsOf, type Reading, type SpirvModule } from '../../../spirv/module.js';
import { Model } from '../../../spirv/numbers.js';
import { shaderOf, type Shader } from '../../../spirv/shader.js';
import type { World } from '../../compiled/world.js';

// A stage of a pipeline, or a shader object, with its code read.

export const requires: Requires = ['VkPipelineShaderStageCreateInfo'];

interface StageInfo {
  readonly stage: number;
  readonly pName: string | null;
  readonly pSpecializationInfo: VkSpecializationInfo | null;
}

/** A module has words, and a shader object has bytes. */
export interface CodeInfo {
  readonly codeSize: bigint;
  readonly pCode: ArrayLike<number>;
}

export interface Stage {
  readonly info: StageInfo;
  readonly module: SpirvModule;
  /** Such as `the vertex shader`. */
  readonly title: string;
  /** The execution models that suit the stage. */
  readonly models: readonly number[];
  readonly hasEntryPoint: boolean;
  /** Absent with no entry point, and where its interface cannot be read. */
  readonly shader: Shader | undefined;
}

export interface ReadStage extends Stage {
  readonly shader: Shader;
}

/** By the end of the name that every release has for the stage. */
const STAGES: readonly (readonly [string, string, ...number[]])[] = [
  ['VERTEX_BIT', 'vertex', Model.Vertex],
  ['FRAGMENT_BIT', 'fragment', Model.Fragment],
  ['COMPUTE_BIT', 'compute', Model.GLCompute],
  ['TESSELLATION_CONTROL_BIT', 'tessellation control', Model.TessellationControl],
  ['TESSELLATION_EVALUATION_BIT', 'tessellation evaluation', Model.TessellationEvaluation],
  ['GEOMETRY_BIT', 'geometry', Model.Geometry],
  ['TASK_BIT_EXT', 'task', Model.TaskEXT, Model.TaskNV],
  ['MESH_BIT_EXT', 'mesh', Model.MeshEXT, Model.MeshNV],
  ['RAYGEN_BIT_KHR', 'ray generation', Model.RayGenerationKHR],
  ['ANY_HIT_BIT_KHR', 'any-hit', Model.AnyHitKHR],
  ['CLOSEST_HIT_BIT_KHR', 'closest hit', Model.ClosestHitKHR],
  ['MISS_BIT_KHR', 'miss', Model.MissKHR],
  ['INTERSECTION_BIT_KHR', 'intersection', Model.IntersectionKHR],
  ['CALLABLE_BIT_KHR', 'callable', Model.CallableKHR],
];

const STAGE_BITS: Readonly<Record<string, number>> = VkShaderStageFlagBits;

// The rules before a call and the observers after it are given the same structs.
const readings = new WeakMap<CodeInfo, Reading>();
const stages = new WeakMap<StageInfo, Stage | undefined>();

/** Nothing where the code is ignored, or another rule says that there is none. */
export function readCode(info: CodeInfo): Reading | undefined {
  const { pCode } = info;
  if (IS_VULKAN_SC || pCode.length === 0) return undefined;
  const reading =
    readings.get(info) ??
    readModule(pCode instanceof Uint8Array ? wordsOf(pCode) : new Uint32Array(pCode));
  readings.set(info, reading);
  return reading;
}

export function isSpirv(info: { readonly codeType: number }): boolean {
  return info.codeType === optional('VK_SHADER_CODE_TYPE_SPIRV_EXT');
}

export function pipelineStage(info: VkPipelineShaderStageCreateInfo, world: World) {
  return stageOf(info, () => {
    if (info.module) return world.object('VkShaderModule', info.module)?.spirv;
    const wanted = optionalSType('VkShaderModuleCreateInfo');
    const chained: object | undefined = info.pNext.find(({ sType }) => sType === wanted);
    return chained && readCode(chained as CodeInfo);
  });
}

export function objectStage(info: StageInfo & CodeInfo & { readonly codeType: number }) {
  return stageOf(info, () => (isSpirv(info) ? readCode(info) : undefined));
}

export function isRead(stage: Stage | undefined): stage is ReadStage {
  return stage?.shader !== undefined;
}

function stageOf(info: StageInfo, read: () => Reading | undefined): Stage | undefined {
  if (!stages.has(info)) {
    const reading = read();
    stages.set(info, reading?.kind === 'module' ? stageIn(reading, info) : undefined);
  }
  return stages.get(info);
}

function stageIn(module: SpirvModule, info: StageInfo): Stage | undefined {
  const row = STAGES.find(([bit]) => STAGE_BITS[`VK_SHADER_STAGE_${bit}`] === info.stage);
  if (!row || info.pName === null) return undefined;
  const [, kind, ...models] = row;
  const entry = module.declarations.entryPoints.find(
    ({ name, model }) => name === info.pName && models.includes(model),
  );
  const shader = entry && shaderOf(module, entry, specializationOf(info.pSpecializationInfo));
  return { info, module, title: `the ${kind} shader`, models, hasEntryPoint: !!entry, shader };
}

function specializationOf(info: VkSpecializationInfo | null): Specialization {
  const values = new Map<number, number | undefined>();
  if (!info) return values;
  const { buffer, byteOffset, length } = info.pData;
  const data = new DataView(buffer, byteOffset, length);
  for (const { constantID, offset, size } of info.pMapEntries) {
    const isWord = size === 4n && offset + 4 <= length;
    values.set(constantID, isWord ? data.getUint32(offset, true) : undefined);
  }
  return values;
}

/** ` ("color")`, where the module kept the name. */
export function named({ name }: { readonly name: string | undefined }): string {
  return name ? ` ("${name}")` : '';
}
