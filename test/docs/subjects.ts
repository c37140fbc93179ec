/** The subjects of docs/validation.md. A struct or command belongs to the first that it matches. */
export const SUBJECTS: readonly (readonly [string, RegExp])[] = [
  ['Inside shaders', /Spirv$|^(?!vk)/i],
  ['Video', /Video/],
  ['Ray tracing', /RayTracing|TraceRays|AccelerationStructure|Micromap|Geometry/],
  [
    'Other vendor extensions',
    /(NVX?|AMDX?|ARM|QCOM|HUAWEI|INTEL|VALVE|FUCHSIA|ANDROID|QNX|OHOS|SEC)$/,
  ],
  ['Surfaces and swapchains', /Surface|Swapchain|Present|AcquireNext|Display/],
  [
    'Draws and dispatches',
    /^vkCmd(Draw|Dispatch|BindVertex|BindIndex|BindPipeline|BindShaders|Set(?!Event|Descriptor))/,
  ],
  ['Descriptors', /Descriptor|PushConstant|PipelineLayout|Heap/],
  [
    'Render passes',
    /RenderPass|Rendering|Subpass|Attachment(Description|Reference)|Framebuffer|ClearAttachments/,
  ],
  ['Pipelines and shader interfaces', /Pipeline(?!Barrier)|Shader|Specialization|Vertex|Viewport/],
  [
    'Command buffers and queries',
    /Command(Buffer|Pool)|ExecuteCommands|Query|Timestamp|TransformFeedback/,
  ],
  ['Queues and barriers', /Queue|Submit|Fence|Semaphore|Event|Barrier|Dependency/],
  ['Copies and clears', /Copy|Blit|Resolve|Clear|FillBuffer|UpdateBuffer/],
  ['Memory and resources', /Memory|Buffer|Image|Sampler/],
  ['The rest', /^/],
];

/** The distinct rule numbers among some ids, by subject. A number counts where it first appears. */
export function numbersBySubject(all: readonly string[], isCounted: (id: string) => boolean) {
  const homes = new Map<string, number>();
  const counted = new Set<string>();
  for (const id of all) {
    const [entity = '', number] = [id.split('-')[1], id.slice(-5)];
    const subject = SUBJECTS.findIndex(([, pattern]) => pattern.test(entity));
    // One that many commands share goes with the commonest of them, and not with a vendor's.
    const isBetter = subject > 3 && (homes.get(number) ?? 0) <= 3;
    if (!homes.has(number) || isBetter) homes.set(number, subject);
    if (isCounted(id)) counted.add(number);
  }
  return SUBJECTS.map((_, subject) => [...counted].filter((n) => homes.get(n) === subject).length);
}
