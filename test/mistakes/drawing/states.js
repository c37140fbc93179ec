// Dynamic state beside the pipelines that are bound.
import { bind, draw, enable, linked, rendering, triangle, withObjects } from './parts.js';

export function states(VK) {
  const VIEWPORT = [VK.DYNAMIC_STATE_VIEWPORT];
  const twoColors = (s, states) => {
    const imageLayout = VK.IMAGE_LAYOUT_GENERAL;
    const pColorAttachments = [0, 1].map(() => ({ imageView: s.view(), imageLayout }));
    const both = { ColorBlendEnableEXT: [0, [false, false]], ColorWriteMaskEXT: [0, [15, 0]] };
    return withObjects(s, {
      cmd: rendering(s, { pColorAttachments }),
      states: { ...both, ...states },
    });
  };
  const blending = (changes) => ({
    pColorBlendState: { pAttachments: [{ blendEnable: true, colorWriteMask: 15, ...changes }] },
  });

  return [
    draw('scissor-never-set', 'None-07832', (s, pick) => {
      const cmd = s.drawing({ dynamic: [VK.DYNAMIC_STATE_SCISSOR] });
      if (pick(true, false)) cmd.setScissor(0, [s.area()]);
      triangle(cmd);
    }),
    draw('cull-mode-undone-by-a-pipeline', 'None-07840', (s, pick) => {
      const CULL_MODE = [VK.DYNAMIC_STATE_CULL_MODE];
      const dynamic = s.graphics({ dynamic: CULL_MODE });
      const cmd = rendering(s);
      cmd.setCullMode(0);
      cmd.bindPipeline(VK.PIPELINE_BIND_POINT_GRAPHICS, dynamic);
      triangle(cmd);
      bind(s, cmd, { dynamic: pick(CULL_MODE, undefined) });
      cmd.bindPipeline(VK.PIPELINE_BIND_POINT_GRAPHICS, dynamic);
      triangle(cmd);
    }),
    draw('static-state-set-after-the-pipeline', 'None-08608', (s, pick) => {
      const cmd = s.drawing({ dynamic: pick([VK.DYNAMIC_STATE_LINE_WIDTH], undefined) });
      triangle(cmd);
      cmd.setLineWidth(1);
      triangle(cmd);
    }),
    draw('line-width-for-static-lines', 'None-08617', (s, pick) => {
      const topology = VK[`PRIMITIVE_TOPOLOGY_${pick('TRIANGLE', 'LINE')}_STRIP`];
      const dynamic = [VK.DYNAMIC_STATE_LINE_WIDTH];
      triangle(s.drawing({ dynamic, pInputAssemblyState: { topology } }));
    }),
    draw('blend-constants-for-a-static-equation', 'None-07835', (s, pick) => {
      const dstAlphaBlendFactor = pick(VK.BLEND_FACTOR_ONE, VK.BLEND_FACTOR_CONSTANT_ALPHA);
      const dynamic = [VK.DYNAMIC_STATE_BLEND_CONSTANTS];
      triangle(s.drawing({ dynamic, ...blending({ dstAlphaBlendFactor }) }));
    }),
    draw('equation-for-static-blending', 'None-10862', (s, pick) => {
      enable(s, 'extended_dynamic_state3');
      const dynamic = [VK.DYNAMIC_STATE_COLOR_BLEND_EQUATION_EXT];
      triangle(s.drawing({ dynamic, ...blending({ blendEnable: pick(false, true) }) }));
    }),
    draw('depth-bias-enabled-between-draws', 'None-07834', (s, pick) => {
      const dynamic = [VK.DYNAMIC_STATE_DEPTH_BIAS, VK.DYNAMIC_STATE_DEPTH_BIAS_ENABLE];
      const cmd = s.drawing({ dynamic });
      for (const isEnabled of [false, pick(false, true)]) {
        cmd.setDepthBiasEnable(isEnabled);
        triangle(cmd);
      }
    }),
    draw('dynamic-in-the-library-that-supplies-it', 'None-07831', (s, pick) => {
      enable(s, 'graphics_pipeline_library');
      triangle(linked(s, { [pick('FRAGMENT_SHADER', 'PRE_RASTERIZATION_SHADERS')]: VIEWPORT }));
    }),
    draw('more-viewports-than-scissors', 'viewportCount-03419', (s, pick) => {
      enable(s, 'shader_object', 'multiViewport');
      const viewports = Array(pick(1, 2)).fill(s.viewport());
      triangle(withObjects(s, { states: { ViewportWithCount: [viewports] } }));
    }),
    draw('blend-enable-for-one-of-two', 'firstAttachment-07476', (s, pick) => {
      enable(s, 'shader_object', 'independentBlend');
      triangle(twoColors(s, pick({}, { ColorBlendEnableEXT: [0, [false]] })));
    }),
    draw('write-mask-for-one-of-two', 'firstAttachment-07478', (s, pick) => {
      enable(s, 'shader_object', 'independentBlend');
      triangle(twoColors(s, pick({}, { ColorWriteMaskEXT: [0, [15]] })));
    }),
    draw('write-enable-for-one-of-two', 'attachmentCount-07750', (s, pick) => {
      enable(s, 'shader_object', 'independentBlend', 'color_write_enable');
      triangle(twoColors(s, { ColorWriteEnableEXT: [pick([true, true], [true])] }));
    }),
  ];
}
