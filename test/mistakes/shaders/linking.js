// Stages that do not fit the vertex input, the topology or one another.
import { mistake, mistakesOf } from '../cases.js';
import { attributes, geometry, graphics, main, tessellation } from './parts.js';

const ofPipeline = mistakesOf('VkGraphicsPipelineCreateInfo');
const having = (...features) => ({ device: { features } });

const taking = (type) => main(`layout(location = 0) in ${type} a;`, `${type} copy = a;`);

/** Lavapipe has no 64-bit vertex format. */
const NO_DOUBLES = 'VkVertexInputAttributeDescription-format-00623';

const input = (name, ids, describe) =>
  mistake(
    name,
    [ids].flat().map((id) => (id === NO_DOUBLES ? id : `VkGraphicsPipelineCreateInfo-${id}`)),
    (s, pick) => {
      const [type, ...formats] = describe(pick);
      graphics(s, { vert: taking(type) }, attributes(s, ...formats));
    },
    having('shaderFloat64'),
  );

const passing = (s, output, input, location = 0) =>
  graphics(s, {
    vert: main(`layout(location = 0) out ${output} v;`, `v = ${output}(0);`),
    frag: main(`layout(location = ${location}) flat in ${input} v;`, `${input} copy = v;`),
  });

const tessellating = (name, id, describe) =>
  ofPipeline(
    name,
    id,
    (s, pick) => {
      const [control, evaluation] = describe(pick);
      graphics(s, {
        tesc: tessellation('Control', ...control),
        tese: tessellation('Evaluation', ...evaluation),
      });
    },
    having('tessellationShader'),
  );

const THREE = 'OutputVertices 3';

export default (VK) => [
  input('matrix-with-one-attribute', 'Input-07904', (pick) => [
    'mat2',
    'R32G32_SFLOAT',
    pick('R32G32_SFLOAT', null),
  ]),
  input('integers-for-floats', 'Input-08733', (pick) => [
    'vec4',
    pick('R8G8B8A8_UNORM', 'R8G8B8A8_UINT'),
  ]),
  input('unsigned-for-signed', 'Input-08733', (pick) => ['int', pick('R32_SINT', 'R32_UINT')]),
  input('doubles-for-floats', ['pVertexInputState-08929', NO_DOUBLES], (pick) => [
    'float',
    pick('R32_SFLOAT', 'R64_SFLOAT'),
  ]),
  input('floats-for-doubles', 'pVertexInputState-08930', (pick) => [
    pick('float', 'double'),
    'R32_SFLOAT',
  ]),
  input('too-few-doubles', ['pVertexInputState-09198', NO_DOUBLES], (pick) =>
    pick(['vec2', 'R32_SFLOAT'], ['dvec2', 'R64_SFLOAT']),
  ),

  mistake('input-with-no-output', 'RuntimeSpirv-OpEntryPoint-08743', (s, pick) =>
    passing(s, 'vec4', 'vec4', pick(0, 1)),
  ),
  mistake('input-wider-than-its-output', 'RuntimeSpirv-OpEntryPoint-08743', (s, pick) =>
    passing(s, pick('vec3', 'vec2'), 'vec3'),
  ),
  mistake('input-of-another-type', 'RuntimeSpirv-OpEntryPoint-07754', (s, pick) =>
    passing(s, 'vec2', pick('vec2', 'ivec2')),
  ),
  mistake(
    'input-narrower-than-its-output',
    'RuntimeSpirv-maintenance4-06817',
    (s) => passing(s, 'vec4', 'vec3'),
    {
      needs: 'maintenance4',
    },
  ),

  tessellating('no-subdivision', 'pStages-00732', (pick) => [[THREE], pick(['Quads'], [])]),
  tessellating('two-subdivisions', 'pStages-00733', (pick) => [
    [THREE, pick('Quads', 'Triangles')],
    ['Quads'],
  ]),
  tessellating('no-patch-size', 'pStages-00734', (pick) => [pick([THREE], []), ['Quads']]),
  tessellating('two-patch-sizes', 'pStages-00735', (pick) => [
    [THREE],
    ['Quads', pick(THREE, 'OutputVertices 4')],
  ]),

  ofPipeline(
    'triangles-for-a-shader-of-lines',
    'pStages-00738',
    (s, pick) => graphics(s, { geom: geometry(pick('Triangles', 'InputLines')) }),
    having('geometryShader'),
  ),
  ofPipeline('points-with-no-size', 'topology-08773', (s, pick) =>
    graphics(
      s,
      { vert: main('', `gl_Position = vec4(0); ${pick('gl_PointSize = 1;', '')}`) },
      { pInputAssemblyState: { topology: VK.PRIMITIVE_TOPOLOGY_POINT_LIST } },
    ),
  ),
  ofPipeline('fragment-shader-with-nothing-to-shade', 'pStages-06894', (s, pick) =>
    graphics(
      s,
      { frag: main() },
      { pRasterizationState: { rasterizerDiscardEnable: pick(false, true), lineWidth: 1 } },
    ),
  ),
];
