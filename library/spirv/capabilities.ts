// The Vulkan registry names capabilities, and a module has their numbers.

/** Each that some Vulkan release has, with every name that one has given it. */
const IN_VULKAN = `
  0:Matrix 1:Shader 2:Geometry 3:Tessellation 9:Float16 10:Float64 11:Int64 12:Int64Atomics
  22:Int16 23:TessellationPointSize 24:GeometryPointSize 25:ImageGatherExtended
  27:StorageImageMultisample 28:UniformBufferArrayDynamicIndexing
  29:SampledImageArrayDynamicIndexing 30:StorageBufferArrayDynamicIndexing
  31:StorageImageArrayDynamicIndexing 32:ClipDistance 33:CullDistance 34:ImageCubeArray
  35:SampleRateShading 39:Int8 40:InputAttachment 41:SparseResidency 42:MinLod 43:Sampled1D
  44:Image1D 45:SampledCubeArray 46:SampledBuffer 47:ImageBuffer 48:ImageMSArray
  49:StorageImageExtendedFormats 50:ImageQuery 51:DerivativeControl 52:InterpolationFunction
  53:TransformFeedback 54:GeometryStreams 55:StorageImageReadWithoutFormat
  56:StorageImageWriteWithoutFormat 57:MultiViewport 61:GroupNonUniform 62:GroupNonUniformVote
  63:GroupNonUniformArithmetic 64:GroupNonUniformBallot 65:GroupNonUniformShuffle
  66:GroupNonUniformShuffleRelative 67:GroupNonUniformClustered 68:GroupNonUniformQuad
  69:ShaderLayer 70:ShaderViewportIndex 4165:CoreBuiltinsARM 4166:TileImageColorReadAccessEXT
  4167:TileImageDepthReadAccessEXT 4168:TileImageStencilReadAccessEXT 4174:TensorsARM
  4175:StorageTensorArrayDynamicIndexingARM 4176:StorageTensorArrayNonUniformIndexingARM
  4191:GraphARM 4212:Float8EXT 4213:Float8CooperativeMatrixEXT 4228:Float6EXT 4229:Float4EXT
  4230:Float8UnsignedE8M0EXT 4231:MXInt8EXT 4232:BitcastExtractEXT 4422:FragmentShadingRateKHR
  4423:SubgroupBallotKHR 4427:DrawParameters 4428:WorkgroupMemoryExplicitLayoutKHR
  4429:WorkgroupMemoryExplicitLayout8BitAccessKHR 4430:WorkgroupMemoryExplicitLayout16BitAccessKHR
  4431:SubgroupVoteKHR 4433:StorageBuffer16BitAccess 4434:UniformAndStorageBuffer16BitAccess
  4435:StoragePushConstant16 4436:StorageInputOutput16 4437:DeviceGroup 4439:MultiView
  4441:VariablePointersStorageBuffer 4442:VariablePointers 4447:SampleMaskPostDepthCoverage
  4448:StorageBuffer8BitAccess 4449:UniformAndStorageBuffer8BitAccess 4450:StoragePushConstant8
  4464:DenormPreserve 4465:DenormFlushToZero 4466:SignedZeroInfNanPreserve 4467:RoundingModeRTE
  4468:RoundingModeRTZ 4472:RayQueryKHR 4473:UntypedPointersKHR
  4478:RayTraversalPrimitiveCullingKHR 4479:RayTracingKHR 4484:TextureSampleWeightedQCOM
  4485:TextureBoxFilterQCOM 4486:TextureBlockMatchQCOM 4495:TileShadingQCOM
  4496:CooperativeMatrixConversionQCOM 4498:TextureBlockMatch2QCOM 4539:MultipleWaitQueuesQCOM
  4543:ImageGatherLinearQCOM 4544:ImageGatherExtendedModesQCOM 5009:ImageGatherBiasLodAMD
  5010:FragmentMaskAMD 5013:StencilExportEXT 5015:ImageReadWriteLodAMD 5016:Int64ImageEXT
  5055:ShaderClockKHR 5067:ShaderEnqueueAMDX 5087:QuadControlKHR 5116:BFloat16TypeKHR
  5117:BFloat16DotProductKHR 5118:BFloat16CooperativeMatrixKHR 5120:AbortKHR
  5128:DescriptorHeapEXT 5146:ConstantDataKHR 5249:SampleMaskOverrideCoverageNV
  5251:GeometryShaderPassthroughNV 5254:ShaderViewportIndexLayerEXT:ShaderViewportIndexLayerNV
  5255:ShaderViewportMaskNV 5260:PerViewAttributesNV 5265:FragmentFullyCoveredEXT
  5266:MeshShadingNV 5282:ImageFootprintNV 5283:MeshShadingEXT
  5284:FragmentBarycentricKHR:FragmentBarycentricNV
  5288:ComputeDerivativeGroupQuadsKHR:ComputeDerivativeGroupQuadsNV
  5291:FragmentDensityEXT:ShadingRateNV
  5297:GroupNonUniformPartitionedEXT:GroupNonUniformPartitionedNV 5301:ShaderNonUniform
  5302:RuntimeDescriptorArray 5303:InputAttachmentArrayDynamicIndexing
  5304:UniformTexelBufferArrayDynamicIndexing 5305:StorageTexelBufferArrayDynamicIndexing
  5306:UniformBufferArrayNonUniformIndexing 5307:SampledImageArrayNonUniformIndexing
  5308:StorageBufferArrayNonUniformIndexing 5309:StorageImageArrayNonUniformIndexing
  5310:InputAttachmentArrayNonUniformIndexing 5311:UniformTexelBufferArrayNonUniformIndexing
  5312:StorageTexelBufferArrayNonUniformIndexing 5336:RayTracingPositionFetchKHR 5340:RayTracingNV
  5341:RayTracingMotionBlurNV 5345:VulkanMemoryModel 5346:VulkanMemoryModelDeviceScope
  5347:PhysicalStorageBufferAddresses
  5350:ComputeDerivativeGroupLinearKHR:ComputeDerivativeGroupLinearNV 5357:CooperativeMatrixNV
  5363:FragmentShaderSampleInterlockEXT 5372:FragmentShaderShadingRateInterlockEXT
  5373:ShaderSMBuiltinsNV 5378:FragmentShaderPixelInterlockEXT
  5379:DemoteToHelperInvocation:DemoteToHelperInvocationEXT
  5381:RayTracingOpacityMicromapKHR:RayTracingOpacityMicromapEXT 5383:ShaderInvocationReorderNV
  5388:ShaderInvocationReorderEXT 5391:RayQueryPositionFetchKHR 5394:CooperativeVectorNV
  5404:AtomicFloat16VectorNV 5414:RawAccessChainsNV 5418:RayTracingSpheresGeometryNV
  5419:RayTracingLinearSweptSpheresGeometryNV 5423:PushConstantBanksNV 5425:LongVectorEXT
  5426:Shader64BitIndexingEXT 5429:CooperativeMatrixConversionsEXT
  5430:CooperativeMatrixReductionsEXT:CooperativeMatrixReductionsNV
  5431:CooperativeMatrixConversionsNV
  5432:CooperativeMatrixPerElementOperationsEXT:CooperativeMatrixPerElementOperationsNV
  5433:CooperativeMatrixTensorAddressingNV 5434:CooperativeMatrixBlockLoadsNV
  5435:CooperativeVectorTrainingNV 5437:RayTracingClusterAccelerationStructureNV
  5438:CooperativeMatrixGetCoordinateEXT 5439:TensorAddressingNV
  5447:CooperativeMatrixDecodeVectorNV 5584:IntegerFunctions2INTEL 5612:AtomicFloat32MinMaxEXT
  5613:AtomicFloat64MinMaxEXT 5616:AtomicFloat16MinMaxEXT 5629:ExpectAssumeKHR
  6016:DotProductInputAll:DotProductInputAllKHR
  6017:DotProductInput4x8Bit:DotProductInput4x8BitKHR
  6018:DotProductInput4x8BitPacked:DotProductInput4x8BitPackedKHR 6019:DotProduct:DotProductKHR
  6020:RayCullMaskKHR 6022:CooperativeMatrixKHR 6024:ReplicatedCompositesEXT
  6026:GroupNonUniformRotateKHR 6029:FloatControls2 6030:FMAKHR
  6032:RayTracingOpacityMicromapExecutionModeKHR 6033:AtomicFloat32AddEXT 6034:AtomicFloat64AddEXT
  6095:AtomicFloat16AddEXT 6141:SplitBarrierEXT 6912:DotProductFloat16AccFloat32VALVE
  6913:DotProductFloat16AccFloat16VALVE 6914:DotProductBFloat16AccVALVE
  6915:DotProductFloat8AccFloat32VALVE`;

/** Those of SPIR-V's core that are for OpenCL or OpenGL alone. */
const ELSEWHERE = `
  4:Addresses 5:Linkage 6:Kernel 7:Vector16 8:Float16Buffer 13:ImageBasic 14:ImageReadWrite
  15:ImageMipmap 17:Pipes 19:DeviceEnqueue 20:LiteralSampler 21:AtomicStorage 36:ImageRect
  37:SampledRect 38:GenericPointer 58:SubgroupDispatch 59:NamedBarrier 60:PipeStorage`;

function namesIn(table: string, capability: number): string[] {
  const start = table.indexOf(` ${capability}:`);
  return start < 0 ? [] : (/[\w:]+/.exec(table.slice(start))?.[0].split(':').slice(1) ?? []);
}

/** None for one that is newer than this table. */
export function capabilityNames(capability: number): string[] {
  return namesIn(IN_VULKAN, capability);
}

/** Its name, if it is known to be no part of Vulkan. */
export function foreignCapability(capability: number): string | undefined {
  return namesIn(ELSEWHERE, capability)[0];
}
