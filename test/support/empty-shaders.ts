const MAIN = [0x6e69616d, 0];

/** For a mock driver: SPIR-V whose "main" does nothing, in the core stages but for geometry. */
export const EMPTY_SHADERS = [
  [0x07230203, 0x10000, 0, 5, 0],
  [0x20011, 1], // OpCapability Shader
  [0x3000e, 0, 1], // OpMemoryModel Logical GLSL450
  ...[0, 1, 2, 4, 5].map((model) => [0x5000f, model, 3, ...MAIN]), // OpEntryPoint
  [0x30010, 3, 22, 0x40010, 3, 26, 3], // OpExecutionMode Triangles, and OutputVertices 3
  [0x20013, 1, 0x30021, 2, 1], // OpTypeVoid, OpTypeFunction
  [0x50036, 1, 3, 0, 2, 0x200f8, 4, 0x100fd, 0x10038], // OpFunction to OpFunctionEnd
].flat();
