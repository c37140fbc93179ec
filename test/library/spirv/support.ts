import { readModule, wordsOf, type SpirvModule } from '../../../library/spirv/module.js';
import { shaderOf, type Shader } from '../../../library/spirv/shader.js';
import { program } from '../../support/needs.js';

export const compilers = [
  program('glslangValidator', 'glslang-tools'),
  program('spirv-as', 'spirv-tools'),
];

export function moduleOf(bytes: Uint8Array): SpirvModule {
  const reading = readModule(wordsOf(bytes));
  if (reading.kind !== 'module') throw new Error(JSON.stringify(reading));
  return reading;
}

/** Its first entry point, with these values for the constants from 0 on. */
export function read(bytes: Uint8Array, ...values: number[]): Shader {
  const module = moduleOf(bytes);
  return shaderOf(module, module.declarations.entryPoints[0]!, new Map(values.entries()))!;
}

/** A vertex shader that lists and loads `%variable`, which `declarations` must define. */
export const loading = (declarations: string) => `
  OpCapability Shader
  OpMemoryModel Logical GLSL450
  OpEntryPoint Vertex %main "main" %variable
  %void = OpTypeVoid
  %signature = OpTypeFunction %void
  %uint = OpTypeInt 32 0
  ${declarations}
  %main = OpFunction %void None %signature
  %start = OpLabel
  %value = OpLoad %uint %variable
  OpReturn
  OpFunctionEnd`;
