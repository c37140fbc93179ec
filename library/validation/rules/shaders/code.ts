import type { Requires } from '../../../common/names.js';
import { optional } from '../../../common/optional.js';
import { hexText } from '../../../common/wording.js';
import { capabilityNames, foreignCapability } from '../../../spirv/capabilities.js';
import { tightBlocks } from '../../../spirv/memory-layout.js';
import type { Reading, SpirvModule } from '../../../spirv/module.js';
import { Capability } from '../../../spirv/numbers.js';
import type { World } from '../../compiled/world.js';
import { combine, type Numbered } from '../../rule.js';
import { lacksExtension, rulesWithin, type Check } from '../render-passes/subjects.js';
import { capabilityEnables, extensionEnables, unmet } from './enables.js';
import { isSpirv, named, readCode, type CodeInfo } from './stage.js';

// A whole module against the device, whichever entry point is used later.

export const requires: Requires = ['VkPipelineShaderStageCreateInfo'];

interface Code {
  readonly size: bigint;
  readonly reading: Reading;
}

/** By the minor version of SPIR-V. */
const VERSION_ENABLES: readonly (readonly string[])[] = [
  [],
  ['VK_VERSION_1_1'],
  ['VK_VERSION_1_1'],
  ['VK_VERSION_1_1'],
  ['VK_VERSION_1_2', 'VK_KHR_spirv_1_4'],
  ['VK_VERSION_1_2'],
  ['VK_VERSION_1_3'],
];

const LAYOUT_ENABLES = {
  scalar: ['scalarBlockLayout'],
  std430: ['uniformBufferStandardLayout', 'scalarBlockLayout'],
};

/** For OpenGL and OpenCL. Any other that the registry lacks may be newer than it. */
const FOREIGN_EXTENSIONS = [
  'SPV_KHR_shader_atomic_counter_ops',
  'SPV_KHR_linkonce_odr',
  'SPV_INTEL_subgroups',
];

function codeOf(info: CodeInfo): Code | undefined {
  const reading = readCode(info);
  return reading && { size: info.codeSize, reading };
}

function ofModule(check: Check<SpirvModule>): Check<Code> {
  return ({ reading }, world) => reading.kind === 'module' && check(reading, world);
}

function notSpirv({ reading }: Code): string | false {
  if (reading.kind !== 'foreign') return false;
  const bytes = [0, 8, 16, 24].map((shift) => (reading.firstWord >>> shift) & 0xff);
  const isText = /^[\t\n\r -~]+$/.test(String.fromCharCode(...bytes));
  const start = isText ? 'text' : hexText(reading.firstWord);
  return `pCode starts with ${start}, but must be compiled SPIR-V, which starts with 0x07230203`;
}

function malformed({ reading }: Code): string | false {
  if (reading.kind !== 'malformed') return false;
  const hint = reading.problem.startsWith('it ends') ? '; codeSize counts bytes, not words' : '';
  return `pCode is not valid SPIR-V, as ${reading.problem}${hint}`;
}

function versionProblems({ version }: SpirvModule, world: World): string[] {
  const minor = (version >>> 8) - 0x100;
  const needs = unmet(world, VERSION_ENABLES[minor] ?? []);
  return needs ? [`pCode is SPIR-V 1.${minor}, which needs ${needs}`] : [];
}

function layoutProblems({ declarations }: SpirvModule, world: World): string[] {
  if (world.hasFeature('scalarBlockLayout') !== false) return [];
  return tightBlocks(declarations).flatMap((block) => {
    const needs = unmet(world, LAYOUT_ENABLES[block.layout]);
    return needs
      ? `pCode has a block${named(block)} in the ${block.layout} layout, which needs ${needs}`
      : [];
  });
}

const checks: Numbered<Check<Code>> = {
  'codeSize-08735': ({ size, reading }) =>
    reading.kind !== 'foreign' &&
    size % 4n !== 0n &&
    `codeSize is ${size}, but must be a multiple of 4, as SPIR-V is made of 32-bit words`,

  'pCode-08737': ofModule((module, world) => [
    ...versionProblems(module, world),
    ...layoutProblems(module, world),
  ]),

  // Nearly every other capability of Vulkan's implies Shader.
  'pCode-08738': ofModule(
    ({ declarations: { capabilities } }) =>
      !capabilities.has(Capability.Shader) &&
      [...capabilities].every(foreignCapability) &&
      'pCode does not declare the Shader capability, and must be compiled for Vulkan',
  ),

  'pCode-08739': ofModule(({ declarations }) =>
    [...declarations.capabilities].flatMap((capability) => {
      const name = foreignCapability(capability);
      return name ? `pCode declares the capability ${name}, which Vulkan does not have` : [];
    }),
  ),

  'pCode-08740': ofModule(({ declarations }, world) =>
    [...declarations.capabilities].flatMap((capability) => {
      const needs = capability !== Capability.Shader && unmet(world, capabilityEnables(capability));
      return needs
        ? `pCode declares the capability ${capabilityNames(capability)[0]}, which needs ${needs}`
        : [];
    }),
  ),

  'pCode-08741': ofModule(({ declarations }) =>
    FOREIGN_EXTENSIONS.filter(
      (name) => declarations.extensions.has(name) && extensionEnables(name).length === 0,
    ).map((name) => `pCode declares the extension ${name}, which Vulkan does not have`),
  ),

  'pCode-08742': ofModule(({ declarations }, world) =>
    [...declarations.extensions].flatMap((name) => {
      const needs = unmet(world, extensionEnables(name));
      return needs ? `pCode declares the extension ${name}, which needs ${needs}` : [];
    }),
  ),
};

export default combine(
  rulesWithin(optional('VkShaderModuleCreateInfo'), 'VkShaderModuleCreateInfo', codeOf, {
    ...checks,
    'pCode-07912': (code, world) => lacksExtension(world, 'VK_NV_glsl_shader') && notSpirv(code),
    'pCode-08736': malformed,
  }),
  rulesWithin(
    optional('VkShaderCreateInfoEXT'),
    'VkShaderCreateInfoEXT',
    (info) => (isSpirv(info) ? codeOf(info) : undefined),
    { ...checks, 'pCode-08736': (code) => notSpirv(code) || malformed(code) },
  ),
);
