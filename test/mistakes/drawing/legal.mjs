// Draws that only look wrong.
import { legal } from '../cases.js';
import { bind, bindShaders, enable, rendering, setStates, triangle } from './parts.js';

export default (VK) => [
  legal('unset-states-that-have-no-effect', (s) => {
    const states = ['LINE_WIDTH', 'DEPTH_BIAS', 'BLEND_CONSTANTS', 'STENCIL_REFERENCE'];
    triangle(s.drawing({ dynamic: states.map((state) => VK[`DYNAMIC_STATE_${state}`]) }));
  }),
  legal('unset-states-while-discarding', (s) => {
    const dynamic = [VK.DYNAMIC_STATE_RASTERIZER_DISCARD_ENABLE, VK.DYNAMIC_STATE_CULL_MODE];
    const cmd = s.drawing({ dynamic });
    cmd.setRasterizerDiscardEnable(true);
    triangle(cmd);
  }),
  legal('static-state-set-before-the-pipeline', (s) => {
    const cmd = s.drawing();
    cmd.setLineWidth(1);
    bind(s, cmd);
    triangle(cmd);
  }),
  legal('state-kept-across-instances-and-compute', (s) => {
    const cmd = s.drawing({ dynamic: [VK.DYNAMIC_STATE_VIEWPORT] });
    cmd.setViewport(0, [s.viewport()]);
    cmd.endRendering();
    cmd.bindPipeline(VK.PIPELINE_BIND_POINT_COMPUTE, s.compute());
    s.beginRendering(cmd);
    triangle(cmd);
  }),
  legal('shader-objects-after-a-pipeline', (s) => {
    enable(s, 'shader_object');
    const cmd = s.drawing();
    triangle(cmd);
    setStates(s, cmd);
    bindShaders(s, cmd, { vert: {}, frag: {} });
    triangle(cmd);
  }),
  legal('vertices-that-end-with-the-buffer', (s) => {
    const cmd = s.drawing({ vert: 'position.vert', pVertexInputState: s.vertexInput() });
    cmd.bindVertexBuffers(0, [s.buffer(VK.BUFFER_USAGE_VERTEX_BUFFER_BIT, 32)], [8]);
    triangle(cmd);
  }),
  legal('formats-of-attachments-that-are-unused', (s) => {
    enable(s, 'dynamic_rendering_unused_attachments');
    const cmd = rendering(s, { pColorAttachments: [] });
    const depthAttachmentFormat = VK.FORMAT_D16_UNORM;
    bind(s, cmd, {
      pStages: [s.stage('plain.vert')],
      rendering: { depthAttachmentFormat },
      pDepthStencilState: {},
    });
    triangle(cmd);
  }),
  legal('depth-writes-with-no-depth-test', (s) => {
    const layout = VK.IMAGE_LAYOUT_DEPTH_STENCIL_READ_ONLY_OPTIMAL;
    const cmd = rendering(s, { uses: ['depth'], layout });
    bind(s, cmd, {
      rendering: { depthAttachmentFormat: VK.FORMAT_D32_SFLOAT_S8_UINT },
      pDepthStencilState: { depthWriteEnable: true },
    });
    triangle(cmd);
  }),
];
