import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { spirv } from '../../test/mistakes/glsl.js';
import { ROOT } from '../timing.js';

// The scenes stand on the reference material's own, which is plain JavaScript.
/* oxlint-disable typescript/no-explicit-any */

export type Scene = any;
export type LayerName = 'vkts' | 'khronos';

/** A script from the folder that holds the corpus. */
export async function sharedScript(path: string): Promise<any> {
  const corpus = process.env.VKTS_CORPUS;
  if (!corpus)
    throw new Error('this suite needs VKTS_CORPUS, with mistakes/ and traces/ beside it');
  return import(pathToFileURL(join(corpus, '..', path)).href);
}

function refuse({ id, message }: { id: string; message: string }): never {
  throw new Error(`A valid frame drew ${id}: ${message}`);
}

/** A new device on lavapipe, under one of the two layers. */
export async function openScene(layer: LayerName, features: string[] = []): Promise<Scene> {
  const { openPackage } = await sharedScript('mistakes/load.mjs');
  const { Scene } = await sharedScript('mistakes/scene.mjs');
  const { byMessenger } = await sharedScript('mistakes/khronos.mjs');
  const product = await openPackage(ROOT, ['commands', 'native', 'validate']);
  const driver = await product.native.nativeDriver();
  return layer === 'vkts'
    ? new Scene(product, product.validate.withValidation(driver, { onIssue: refuse }), { features })
    : new Scene(product, driver, { features, layer: byMessenger(product.VK, refuse) });
}

const OBJECTS = 3000;

/**
 * Each object has its own set, its own place in a buffer and its own constants, so no call repeats
 * another. It gives the nanoseconds that a call took.
 */
export function variedFrame(s: Scene): () => number {
  const { VK, vk } = s;
  const type = VK.DESCRIPTOR_TYPE_UNIFORM_BUFFER;
  const [graphics, vertex] = [VK.PIPELINE_BIND_POINT_GRAPHICS, VK.SHADER_STAGE_VERTEX_BIT];
  const setLayout = s.setLayout(type);
  const layout = s.layout([setLayout], [{ stageFlags: vertex, size: 16 }]);
  const pool = s.descriptorPool(type, {
    maxSets: OBJECTS,
    pPoolSizes: [{ type, descriptorCount: OBJECTS }],
  });
  const pBufferInfo = [{ buffer: s.buffer(VK.BUFFER_USAGE_UNIFORM_BUFFER_BIT), range: 256 }];
  const sets = Array.from({ length: OBJECTS }, () => s.allocateSet(pool, setLayout));
  const writes = sets.map((dstSet) => ({ dstSet, descriptorType: type, pBufferInfo }));
  vk.vkUpdateDescriptorSets(s.device, writes, []);
  const indices = s.buffer(VK.BUFFER_USAGE_INDEX_BUFFER_BIT, 8 * OBJECTS);
  const pipeline = s.graphics({ vert: 'uniform.vert', layout });
  const [constants, short] = [new Float32Array(4), VK.INDEX_TYPE_UINT16];
  return () => {
    const cmd = s.commands();
    const { handle } = cmd;
    s.beginRendering(cmd);
    cmd.bindPipeline(graphics, pipeline);
    const start = performance.now();
    for (let i = 0; i < OBJECTS; i++) {
      constants[0] = i;
      vk.vkCmdBindDescriptorSets(handle, graphics, layout, 0, [sets[i]], []);
      vk.vkCmdBindIndexBuffer(handle, indices, 2 * i, short);
      vk.vkCmdPushConstants(handle, layout, vertex, 0, constants);
      vk.vkCmdDrawIndexed(handle, 3, 1, 0, 0, i);
    }
    const spent = performance.now() - start;
    cmd.endRendering();
    cmd.end();
    s.destroy(cmd.pool);
    return (spent * 1e6) / (4 * OBJECTS);
  };
}

/**
 * A whole frame: it makes a buffer, puts that in an array of `descriptors` which a shader uses,
 * records, submits, waits, and destroys the last frame's buffer.
 */
export function wholeFrame(s: Scene, descriptors: number): () => void {
  const { VK, vk, device } = s;
  const [type, compute] = [VK.DESCRIPTOR_TYPE_STORAGE_BUFFER, VK.PIPELINE_BIND_POINT_COMPUTE];
  const setLayout = s.setLayout(type, {
    descriptorCount: descriptors,
    stageFlags: VK.SHADER_STAGE_COMPUTE_BIT,
  });
  const layout = s.layout([setLayout]);
  const pool = s.descriptorPool(type, { pPoolSizes: [{ type, descriptorCount: descriptors }] });
  const dstSet = s.allocateSet(pool, setLayout);
  const usage = VK.BUFFER_USAGE_STORAGE_BUFFER_BIT;
  const write = (buffer: bigint, count: number) => {
    const pBufferInfo = Array.from({ length: count }, () => ({ buffer, range: 256 }));
    vk.vkUpdateDescriptorSets(device, [{ dstSet, descriptorType: type, pBufferInfo }], []);
  };
  write(s.buffer(usage), descriptors);

  const source = `layout(binding = 0) buffer B { uint x; } all[${descriptors}]; void main() { all[0].x = 1; }`;
  const module = s.create('ShaderModule', {
    pCode: spirv('comp', source, { target: 'vulkan1.1' }),
  });
  const pipeline = s.compute('plain.comp', layout, { module });
  const [memory, fence, cmd] = [s.memory(4096), s.create('Fence'), s.allocateCommands()];
  let last = 0n;
  return () => {
    const buffer = vk.vkCreateBuffer(device, { size: 256, usage });
    vk.vkBindBufferMemory(device, buffer, memory, 0);
    write(buffer, 1);
    vk.vkDestroyBuffer(device, last);
    last = buffer;
    cmd.begin();
    cmd.bindPipeline(compute, pipeline);
    cmd.bindDescriptorSets(compute, layout, 0, [dstSet], []);
    cmd.dispatch(0, 0, 0);
    cmd.end();
    s.submit(cmd, fence);
    vk.vkWaitForFences(device, [fence], true, 2n ** 64n - 1n);
    vk.vkResetFences(device, [fence]);
    vk.vkResetCommandPool(device, cmd.pool, 0);
  };
}
