// Vertex and index buffers.
import { mistake } from '../cases.js';
import { draw, enable, triangle } from './parts.js';

export function buffers(VK) {
  const vertices = (s) => s.buffer(VK.BUFFER_USAGE_VERTEX_BUFFER_BIT);
  const indices = (s) => s.buffer(VK.BUFFER_USAGE_INDEX_BUFFER_BIT, 64);
  const reading = (s, changes, attribute) =>
    s.drawing({ vert: 'position.vert', pVertexInputState: s.vertexInput(attribute), ...changes });

  function setInput(s, attribute) {
    enable(s, 'vertex_input_dynamic_state');
    const cmd = reading(s, { dynamic: [VK.DYNAMIC_STATE_VERTEX_INPUT_EXT] });
    cmd.setVertexInputEXT(
      [{ stride: 8, divisor: 1 }],
      [{ format: VK.FORMAT_R32G32_SFLOAT, ...attribute }],
    );
    cmd.bindVertexBuffers(0, [vertices(s)], [0]);
    triangle(cmd);
  }

  /** Khronos's layer reports each of these under 02721. */
  const misaligned = (name, id, run) => draw(name, 'None-02721', run, { also: id });

  return [
    draw('vertex-buffer-at-another-binding', 'None-04007', (s, pick) => {
      const cmd = reading(s);
      cmd.bindVertexBuffers(pick(0, 1), [vertices(s)], [0]);
      triangle(cmd);
    }),
    draw('strides-never-given', 'pStrides-04913', (s, pick) => {
      const cmd = reading(s, { dynamic: [VK.DYNAMIC_STATE_VERTEX_INPUT_BINDING_STRIDE] });
      cmd.bindVertexBuffers2(0, [vertices(s)], [0], null, pick([8], null));
      triangle(cmd);
    }),
    misaligned('vertex-buffer-inside-a-float', 'format-10390', (s, pick) => {
      const cmd = reading(s);
      for (const offset of [0, pick(4, 2)]) {
        cmd.bindVertexBuffers(0, [vertices(s)], [offset]);
        triangle(cmd);
      }
    }),
    misaligned('stride-of-no-whole-floats', 'format-10390', (s, pick) => {
      const cmd = reading(s, { dynamic: [VK.DYNAMIC_STATE_VERTEX_INPUT_BINDING_STRIDE] });
      cmd.bindVertexBuffers2(0, [vertices(s)], [0], null, [pick(12, 10)]);
      triangle(cmd);
    }),
    misaligned('packed-attribute-inside-a-word', 'format-10389', (s, pick) => {
      const format = VK.FORMAT_A2B10G10R10_UNORM_PACK32;
      const cmd = reading(s, {}, { format, offset: pick(4, 2) });
      cmd.bindVertexBuffers(0, [vertices(s)], [0]);
      triangle(cmd);
    }),
    draw('set-attribute-at-another-location', 'Input-07939', (s, pick) =>
      setInput(s, { location: pick(0, 1) }),
    ),
    draw('set-attribute-of-another-type', 'Input-08734', (s, pick) =>
      setInput(s, pick({}, { format: VK.FORMAT_R32G32_SINT })),
    ),

    mistake('no-index-buffer', 'vkCmdDrawIndexed-None-07312', (s, pick) => {
      const cmd = s.drawing();
      triangle(cmd);
      if (pick(true, false)) cmd.bindIndexBuffer(indices(s), 0, VK.INDEX_TYPE_UINT16);
      cmd.drawIndexed(3, 1, 0, 0, 0);
    }),
    mistake('indices-past-the-buffer', 'vkCmdDrawIndexed-robustBufferAccess2-08798', (s, pick) => {
      const cmd = s.drawing();
      cmd.bindIndexBuffer(indices(s), 16, VK.INDEX_TYPE_UINT32);
      cmd.drawIndexed(9, 1, pick(3, 4), 0, 0);
    }),
    mistake(
      'one-of-many-draws-past-the-indices',
      'vkCmdDrawMultiIndexedEXT-robustBufferAccess2-08798',
      (s, pick) => {
        enable(s, 'multi_draw');
        const cmd = s.drawing();
        cmd.bindIndexBuffer(indices(s), 0, VK.INDEX_TYPE_UINT16);
        const draws = [{ indexCount: 3 }, { firstIndex: pick(29, 30), indexCount: 3 }];
        cmd.drawMultiIndexedEXT(draws, 1, 0, 12, null);
      },
    ),
  ];
}
