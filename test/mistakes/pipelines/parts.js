// What the cases of this folder share. It is no `.mjs`, as each of those is a list of cases.
import { mistake } from '../render-passes/parts.js';

/** A case on what `describe` changes in a valid graphics pipeline. An id is the pipeline's unless it says. */
export function graphics(name, ids, describe, more) {
  const whole = (id) => (/^vk/i.test(id) ? id : `VkGraphicsPipelineCreateInfo-${id}`);
  return mistake(name, [ids].flat().map(whole), (s, pick) => s.graphics(describe(pick, s)), more);
}

/** A tessellation stage of triangles that does nothing. */
export function tessellation(s, kind) {
  const op = (code, ...words) => [((words.length + 1) << 16) | code, ...words];
  const [model, modes] = kind === 'CONTROL' ? [1, [26, 3]] : [2, [22]];
  const words = [
    [0x07230203, 0x10000, 0, 5, 0],
    op(17, 3), // OpCapability Tessellation
    op(14, 0, 1), // OpMemoryModel Logical GLSL450
    op(15, model, 1, 0x6e69616d, 0), // OpEntryPoint "main"
    op(16, 1, ...modes), // OpExecutionMode OutputVertices 3, or Triangles
    op(19, 2), // OpTypeVoid
    op(33, 3, 2), // OpTypeFunction
    op(54, 2, 1, 0, 3), // OpFunction
    op(248, 4), // OpLabel
    op(253), // OpReturn
    op(56), // OpFunctionEnd
  ];
  const module = s.create('ShaderModule', {
    pCode: new Uint8Array(Uint32Array.from(words.flat()).buffer),
  });
  return { stage: s.VK[`SHADER_STAGE_TESSELLATION_${kind}_BIT`], module, pName: 'main' };
}
