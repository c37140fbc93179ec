// Where the specification's prose decides a rule otherwise than the registry's attributes do.

/** Required by the registry, though a numbered rule lets it be zero, here under `nullDescriptor`. */
export const MAY_BE_ZERO: ReadonlySet<string> = new Set([
  'VkDescriptorDataEXT.accelerationStructure',
]);

/** Outputs whose chain also names the objects that the command is about. */
export const ALSO_INPUTS: ReadonlySet<string> = new Set([
  'vkExportMetalObjectsEXT.pMetalObjectsInfo',
]);
