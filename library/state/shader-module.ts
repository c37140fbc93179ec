import type { SpirvModule } from '../spirv/module.js';
import { ObjectState } from './object-state.js';

export class ShaderModuleState extends ObjectState<'VkShaderModule'> {
  /** Absent for code that could not be read, and once the module is destroyed. */
  spirv: SpirvModule | undefined;
}
