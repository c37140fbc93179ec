// As much of SPIR-V's vocabulary as the reader needs.

export const MAGIC = 0x07230203;
export const SWAPPED_MAGIC = 0x03022307;
export const HEADER_WORDS = 5;

export const Op = {
  Name: 5,
  Extension: 10,
  ExtInst: 12,
  MemoryModel: 14,
  EntryPoint: 15,
  ExecutionMode: 16,
  Capability: 17,
  TypeBool: 20,
  TypeInt: 21,
  TypeFloat: 22,
  TypeVector: 23,
  TypeMatrix: 24,
  TypeImage: 25,
  TypeSampler: 26,
  TypeSampledImage: 27,
  TypeArray: 28,
  TypeRuntimeArray: 29,
  TypeStruct: 30,
  TypePointer: 32,
  Constant: 43,
  ConstantComposite: 44,
  SpecConstantTrue: 48,
  SpecConstantFalse: 49,
  SpecConstant: 50,
  SpecConstantComposite: 51,
  Function: 54,
  FunctionEnd: 56,
  FunctionCall: 57,
  Variable: 59,
  ImageTexelPointer: 60,
  Load: 61,
  Store: 62,
  CopyMemory: 63,
  AccessChain: 65,
  InBoundsAccessChain: 66,
  PtrAccessChain: 67,
  ArrayLength: 68,
  Decorate: 71,
  MemberDecorate: 72,
  DecorationGroup: 73,
  CopyObject: 83,
  ImageWrite: 99,
  AtomicLoad: 227,
  AtomicStore: 228,
  AtomicXor: 242,
  BranchConditional: 250,
  Switch: 251,
  ExecutionModeId: 331,
  TypeAccelerationStructure: 5341,
} as const;

export const Model = {
  Vertex: 0,
  TessellationControl: 1,
  TessellationEvaluation: 2,
  Geometry: 3,
  Fragment: 4,
  GLCompute: 5,
  TaskNV: 5267,
  MeshNV: 5268,
  RayGenerationKHR: 5313,
  IntersectionKHR: 5314,
  AnyHitKHR: 5315,
  ClosestHitKHR: 5316,
  MissKHR: 5317,
  CallableKHR: 5318,
  TaskEXT: 5364,
  MeshEXT: 5365,
} as const;

export const Mode = {
  Invocations: 0,
  LocalSize: 17,
  InputPoints: 19,
  InputLines: 20,
  InputLinesAdjacency: 21,
  Triangles: 22,
  InputTrianglesAdjacency: 23,
  Quads: 24,
  Isolines: 25,
  OutputVertices: 26,
  LocalSizeId: 38,
} as const;

export const StorageClass = {
  UniformConstant: 0,
  Input: 1,
  Uniform: 2,
  Output: 3,
  Workgroup: 4,
  PushConstant: 9,
  StorageBuffer: 12,
} as const;

export const Decoration = {
  SpecId: 1,
  Block: 2,
  BufferBlock: 3,
  RowMajor: 4,
  ArrayStride: 6,
  MatrixStride: 7,
  BuiltIn: 11,
  Patch: 15,
  NonWritable: 24,
  Location: 30,
  Component: 31,
  Binding: 33,
  DescriptorSet: 34,
  Offset: 35,
  PerViewNV: 5272,
  PerTaskNV: 5273,
  PerVertexKHR: 5285,
} as const;

export const BuiltIn = {
  PointSize: 1,
  ClipDistance: 3,
  CullDistance: 4,
  WorkgroupSize: 25,
} as const;

export const Capability = {
  Shader: 1,
  Linkage: 5,
  ClipDistance: 32,
  CullDistance: 33,
  GeometryShaderPassthroughNV: 5251,
} as const;

export const ImageOperand = { SignExtend: 0x1000, ZeroExtend: 0x2000 } as const;
