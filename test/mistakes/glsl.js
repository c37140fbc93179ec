// Shaders for the cases, compiled when they are first needed.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const compiled = new Map();

function compile(tool, args, input) {
  const key = JSON.stringify([tool, args, input]);
  if (!compiled.has(key)) {
    const folder = mkdtempSync(join(tmpdir(), 'vkts-shader-'));
    const output = join(folder, 'shader.spv');
    try {
      const { error, status, stdout, stderr } = spawnSync(tool, ['-o', output, ...args], {
        input,
        encoding: 'utf8',
      });
      if (error) throw error;
      if (status !== 0) throw new Error(`${tool} failed:\n${stdout}${stderr}`);
      compiled.set(key, new Uint8Array(readFileSync(output)));
    } finally {
      rmSync(folder, { recursive: true });
    }
  }
  // A case may damage its copy.
  return compiled.get(key).slice();
}

/**
 * GLSL as SPIR-V. `stage` is a file extension, such as `vert`, and `#version 460` is implied.
 * `target` is an environment, such as `vulkan1.3`, and `entry` renames `main`.
 */
export function spirv(stage, source, { target = 'vulkan1.0', entry } = {}) {
  const text = /^\s*#version/.test(source) ? source.trimStart() : `#version 460\n${source}`;
  const renaming = entry ? ['-e', entry, '--source-entrypoint', 'main'] : [];
  const args = ['--target-env', target, ...renaming, '--stdin', '-S', stage];
  return compile('glslangValidator', args, text);
}

/** SPIR-V assembly as SPIR-V, which need not be valid. `target` is a version, such as `spv1.4`. */
export function assembled(text, { target = 'spv1.0' } = {}) {
  return compile('spirv-as', ['--target-env', target, '-'], text);
}
