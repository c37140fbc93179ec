// For each dynamic state, a draw with shader objects that has set all but that one.
import { draw, enable, plainStates, triangle, withObjects } from './parts.js';

export function unsetStates(VK) {
  const BOTH = VK.STENCIL_FACE_FRONT_AND_BACK;
  const LINES = { PrimitiveTopology: [VK.PRIMITIVE_TOPOLOGY_LINE_LIST], LineWidth: [1] };
  const locations = {
    sampleLocationsPerPixel: 4,
    sampleLocationGridSize: { width: 1, height: 1 },
    pSampleLocations: [{}, {}, {}, {}],
  };

  /** What the device needs, the states beside the plain ones, and the rule on leaving each out. */
  const groups = [
    {
      ids: {
        ViewportWithCount: ['viewportCount-03417', 'viewportCount-03419'],
        ScissorWithCount: ['scissorCount-03418', 'viewportCount-03419'],
        RasterizerDiscardEnable: 'None-04876',
        VertexInputEXT: 'None-04914',
        PrimitiveTopology: ['None-07842', 'primitiveTopology-10748'],
        PrimitiveRestartEnable: 'None-04879',
        CullMode: 'None-07840',
        FrontFace: 'None-07841',
        PolygonModeEXT: 'None-07621',
        DepthBiasEnable: 'None-04877',
        DepthTestEnable: 'None-07843',
        StencilTestEnable: 'None-07847',
        RasterizationSamplesEXT: ['None-07622', 'None-08644'],
        SampleMaskEXT: 'None-07623',
        AlphaToCoverageEnableEXT: 'None-07624',
        ColorBlendEnableEXT: ['None-07627', 'None-10864'],
        ColorWriteMaskEXT: 'None-07629',
      },
    },
    {
      states: { DepthTestEnable: [true], DepthWriteEnable: [false], DepthCompareOp: [0] },
      ids: { DepthWriteEnable: 'None-07844', DepthCompareOp: 'None-07845' },
    },
    {
      states: { DepthBiasEnable: [true], DepthBias: [0, 0, 0] },
      ids: { DepthBias: 'None-07834' },
    },
    {
      states: {
        StencilTestEnable: [true],
        StencilOp: [BOTH, 0, 0, 0, 0],
        StencilCompareMask: [BOTH, 1],
        StencilWriteMask: [BOTH, 1],
        StencilReference: [BOTH, 1],
      },
      ids: {
        StencilOp: 'None-07848',
        StencilCompareMask: 'None-07837',
        StencilWriteMask: 'None-07838',
        StencilReference: 'None-07839',
      },
    },
    {
      states: {
        ColorBlendEnableEXT: [0, [true]],
        ColorBlendEquationEXT: [0, [{ srcColorBlendFactor: VK.BLEND_FACTOR_CONSTANT_COLOR }]],
        BlendConstants: [[0, 0, 0, 0]],
      },
      ids: { BlendConstants: 'None-07835', ColorBlendEquationEXT: 'None-10864' },
    },
    {
      needs: ['depthBounds', 'depthClamp', 'alphaToOne', 'logicOp'],
      states: {
        DepthBoundsTestEnable: [true],
        DepthBounds: [0, 1],
        DepthClampEnableEXT: [false],
        AlphaToOneEnableEXT: [false],
        LogicOpEnableEXT: [true],
        LogicOpEXT: [0],
      },
      ids: {
        DepthBoundsTestEnable: 'None-07846',
        DepthBounds: 'None-07836',
        DepthClampEnableEXT: 'None-07620',
        AlphaToOneEnableEXT: 'None-07625',
        LogicOpEnableEXT: 'None-07626',
        LogicOpEXT: 'logicOp-04878',
      },
    },
    {
      needs: [
        'depth_clip_enable',
        'depth_clip_control',
        'provoking_vertex',
        'color_write_enable',
        'attachment_feedback_loop_layout',
        'attachment_feedback_loop_dynamic_state',
      ],
      states: {
        DepthClipEnableEXT: [true],
        DepthClipNegativeOneToOneEXT: [false],
        ProvokingVertexModeEXT: [0],
        ColorWriteEnableEXT: [[true]],
        AttachmentFeedbackLoopEnableEXT: [0],
      },
      ids: {
        DepthClipEnableEXT: 'None-07633',
        DepthClipNegativeOneToOneEXT: 'None-07639',
        ProvokingVertexModeEXT: 'None-07636',
        ColorWriteEnableEXT: 'None-07749',
        AttachmentFeedbackLoopEnableEXT: 'None-08877',
      },
    },
    {
      needs: ['line_rasterization'],
      states: {
        ...LINES,
        LineRasterizationModeEXT: [VK.LINE_RASTERIZATION_MODE_BRESENHAM],
        LineStippleEnableEXT: [true],
        LineStippleEXT: [1, 1],
      },
      ids: {
        LineWidth: 'None-08617',
        LineRasterizationModeEXT: 'None-08666',
        LineStippleEnableEXT: 'None-08669',
        LineStippleEXT: 'None-07849',
      },
    },
    {
      needs: ['sample_locations'],
      states: { SampleLocationsEnableEXT: [true], SampleLocationsEXT: [locations] },
      ids: { SampleLocationsEnableEXT: 'None-07634', SampleLocationsEXT: 'None-06666' },
    },
    {
      needs: ['tessellationShader'],
      stages: { tesc: {}, tese: {} },
      states: {
        PrimitiveTopology: [VK.PRIMITIVE_TOPOLOGY_PATCH_LIST],
        PatchControlPointsEXT: [3],
        TessellationDomainOriginEXT: [0],
      },
      ids: { PatchControlPointsEXT: 'None-04875', TessellationDomainOriginEXT: 'None-07619' },
    },
    {
      needs: ['geometryShader', 'transform_feedback'],
      stages: { geom: {} },
      states: { RasterizationStreamEXT: [0] },
      ids: { RasterizationStreamEXT: 'None-07630' },
    },
  ];

  return groups.flatMap(({ needs = [], stages, states, ids }) =>
    Object.entries(ids).map(([state, id]) =>
      draw(`never-set-${state}`, id, (s, pick) => {
        enable(s, 'shader_object', ...needs);
        const args = { ...plainStates(s), ...states }[state];
        triangle(withObjects(s, { stages, states: { ...states, [state]: pick(args, null) } }));
      }),
    ),
  );
}
