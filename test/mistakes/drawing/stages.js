// The pipeline or the shader objects that work needs.
import { mistake, mistakesOf } from '../cases.js';
import {
  codeOf,
  draw,
  enable,
  rendering,
  shader,
  stageOf,
  triangle,
  withObjects,
} from './parts.js';

const mesh = mistakesOf('vkCmdDrawMeshTasksEXT');
const tasks = (cmd) => cmd.drawMeshTasksEXT(1, 1, 1);

function meshPipeline(s) {
  const module = s.create('ShaderModule', { pCode: codeOf(s, 'mesh') });
  return { pStages: [{ stage: stageOf(s, 'mesh'), module, pName: 'main' }, s.stage('plain.frag')] };
}

export function stages(VK) {
  const ALONE = { flags: VK.SHADER_CREATE_NO_TASK_SHADER_BIT_EXT };
  const withMeshes = (s, more) => {
    enable(s, 'shader_object', 'mesh_shader');
    return withObjects(s, { stages: { task: null, mesh: null, ...more } });
  };
  const unnamed = (kind, id) =>
    draw(`never-bound-${kind}`, id, (s, pick) => {
      enable(s, 'shader_object', 'mesh_shader', 'tessellationShader', 'geometryShader');
      const none = { tesc: null, tese: null, geom: null, task: null, mesh: null, frag: null };
      triangle(withObjects(s, { stages: { ...none, [kind]: pick(null, undefined) } }));
    });

  return [
    draw('draw-with-no-pipeline', 'None-08606', (s, pick) =>
      triangle(pick(s.drawing(), rendering(s))),
    ),
    mistake('dispatch-with-no-shader', 'vkCmdDispatch-None-10743', (s, pick) => {
      enable(s, 'shader_object');
      const cmd = s.commands();
      cmd.bindShadersEXT([stageOf(s, 'comp')], [pick(shader(s, 'comp'), 0n)]);
      cmd.dispatch(1, 1, 1);
    }),
    mistake('shader-bound-to-another-stage', 'vkCmdBindShadersEXT-pShaders-08469', (s, pick) => {
      enable(s, 'shader_object');
      s.commands().bindShadersEXT([stageOf(s, pick('vert', 'frag'))], [shader(s, 'vert')]);
    }),

    mesh('never-bound-vert', 'None-08684', (s, pick) =>
      tasks(withMeshes(s, { vert: pick(null, undefined), mesh: ALONE })),
    ),
    unnamed('tesc', 'None-08685'),
    unnamed('tese', 'None-08686'),
    unnamed('geom', 'None-08687'),
    unnamed('frag', 'None-08688'),
    unnamed('task', 'None-08689'),
    unnamed('mesh', 'None-08690'),
    draw('neither-vertex-nor-mesh-shader', 'None-08693', (s, pick) =>
      triangle(withMeshes(s, { vert: pick({}, null) })),
    ),
    draw('task-shader-beside-vertex-shader', ['None-08696', 'None-08885'], (s, pick) => {
      const cmd = withMeshes(s);
      cmd.bindShadersEXT([stageOf(s, 'task')], [pick(0n, shader(s, 'task'))]);
      triangle(cmd);
    }),
    mesh('mesh-tasks-with-a-vertex-shader', 'pStages-10680', (s, pick) =>
      tasks(withMeshes(s, pick({ vert: null, mesh: ALONE }, {}))),
    ),
    mesh('mesh-shader-without-its-task-shader', 'None-08694', (s, pick) =>
      tasks(withMeshes(s, { vert: null, mesh: {}, task: pick({}, null) })),
    ),
    mesh('task-shader-that-is-not-expected', 'None-08695', (s, pick) =>
      tasks(withMeshes(s, { vert: null, mesh: ALONE, task: pick(null, {}) })),
    ),
    draw('vertices-with-a-mesh-pipeline', 'stage-06481', (s, pick) => {
      enable(s, 'mesh_shader');
      const cmd = s.drawing(meshPipeline(s));
      tasks(cmd);
      pick(tasks, triangle)(cmd);
    }),
    mesh('mesh-tasks-with-a-vertex-pipeline', ['stage-06480', 'MeshEXT-07087'], (s, pick) => {
      enable(s, 'mesh_shader');
      tasks(s.drawing(pick(meshPipeline(s), {})));
    }),
    draw('shader-objects-in-a-render-pass-object', 'None-08876', (s, pick) => {
      enable(s, 'shader_object');
      const cmd = s.commands();
      s[pick('beginRendering', 'beginPass')](cmd);
      triangle(withObjects(s, { cmd }));
    }),
  ];
}
