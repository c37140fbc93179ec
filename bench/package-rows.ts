import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
import { limitRow, quantity, ratioRow, type Row } from './row.js';
import { ROOT, timeProcesses } from './timing.js';

const INDEX = join(ROOT, 'dist/generated/index.js');

/** What the package costs a program before it does anything. */
export function* packageRows(): Generator<Row> {
  yield importRow();
  yield bundleRow();
  yield* typeCheckRows();
}

function importRow(): Row {
  const timed = (load: string) => ({
    args: [
      '--input-type=module',
      '--eval',
      `import { createRequire } from 'node:module';
       const start = performance.now();
       ${load};
       console.log('\\n' + (performance.now() - start));`,
    ],
  });
  const [own, nvk] = timeProcesses(
    [
      timed(`await import(${JSON.stringify(pathToFileURL(INDEX))})`),
      timed(`createRequire(process.cwd() + '/')('nvk')`),
    ],
    15,
    ({ stdout }) => Number(stdout.trim().split('\n').at(-1)),
  );
  return ratioRow("`import 'vkts'`, against loading nvk", 'ms', own.ms, nvk.ms, 0.75);
}

function bundleRow(): Row {
  const { outputFiles } = buildSync({
    stdin: {
      contents: "export { encode, VkSurfaceCapabilitiesKHR } from 'vkts';",
      resolveDir: ROOT,
    },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  });
  const size = outputFiles[0]!.contents.length / 1000;
  return limitRow('Bundle of `encode` and VkSurfaceCapabilitiesKHR, minified', 'KB', size, 7.631);
}

const PROGRAMS = {
  'a small program': `
    import { encode, VkExtent2D } from VKTS;
    encode(VkExtent2D, { width: 1, height: 2 });`,
  'the longest chain type, VkDeviceCreateInfo’s': `
    import { decode, encode, findInChain, VkDeviceCreateInfo, VkPhysicalDeviceVulkan12Features as A,
      VkPhysicalDeviceVulkan13Features as B } from VKTS;
    const pNext = [{ sType: A.sType, timelineSemaphore: true }, { sType: B.sType, maintenance4: true }];
    const info = decode(VkDeviceCreateInfo, encode(VkDeviceCreateInfo, { pNext }));
    encode(VkDeviceCreateInfo, info);
    findInChain(info, A)?.timelineSemaphore;`,
};

function* typeCheckRows(): Generator<Row> {
  const folder = mkdtempSync(join(tmpdir(), 'vkts-bench-'));
  try {
    for (const [name, program] of Object.entries(PROGRAMS)) {
      const file = join(folder, 'program.mts');
      writeFileSync(file, program.replace('VKTS', JSON.stringify(INDEX)));
      for (const [version, compiler] of [
        ['5', 'bench/node_modules/typescript-5'],
        ['7', 'node_modules/typescript'],
      ] as const) {
        const tsc = join(ROOT, compiler, 'bin/tsc');
        const compilerOptions = {
          module: 'nodenext',
          lib: ['es2023'],
          types: [],
          strict: true,
          skipLibCheck: true,
          noEmit: true,
        };
        writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
        const [{ ms }] = timeProcesses([{ args: [tsc, '--project', folder] }], 3);
        yield { name: `Type-check ${name}, TypeScript ${version}`, ours: quantity(ms, 'ms') };
      }
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}
