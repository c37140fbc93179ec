import { expect, test } from 'vitest';
import { lavapipe, LAVAPIPE_ENV } from '../../support/lavapipe.js';
import { needs } from '../../support/needs.js';
import { ROOT, run } from '../../support/run.js';

needs(lavapipe);

const MIB = 2 ** 20;

/** Koffi's settings last as long as a process, so each test has its own. */
async function runProgram(body: string, ...flags: string[]) {
  const source = `
    import koffi from 'koffi';
    import { nativeDriver, withCopiedMappings } from 'vkts/native';
    import { errorOf, open } from './test/runtime/native/programs/support.mjs';
    ${body}`;
  const args = [...flags, '--input-type=module', '--eval', source];
  const ran = await run(process.execPath, args, { cwd: ROOT, env: LAVAPIPE_ENV });
  expect(ran.status, ran.stderr).toBe(0);
  return { seen: JSON.parse(ran.stdout), stderr: ran.stderr };
}

const stackAfter = (first: string) =>
  runProgram(`${first};
    await nativeDriver();
    await nativeDriver();
    console.log(koffi.config().sync_stack_size);`);

test.each([
  ['', 8],
  ['koffi.config({ sync_stack_size: 16 * 2 ** 20 })', 16],
  ['koffi.config({ sync_stack_size: 8 * 2 ** 20 }); koffi.load(null)', 8],
])('after "%s", the stack has %i MiB', async (first, size) => {
  expect(await stackAfter(first)).toEqual({ seen: size * MIB, stderr: '' });
});

test('a stack that cannot be raised gets one warning, with the remedy', async () => {
  const { seen, stderr } = await stackAfter('koffi.load(null)');
  expect(seen).toBe(2 * MIB);
  expect(stderr).toMatch(/^vkts: .* stays at 2 MiB.* await nativeDriver\(\) .*koffi\.config.*\n$/);
});

test('mapping and unmapping keep nothing, in a loop that never yields', async () => {
  const { seen } = await runProgram(
    `const { device, vkd, hostBuffer } = open(await nativeDriver());
    const { memory } = hostBuffer();
    const heapAfter = (count) => {
      for (let index = 0; index < count; index++) {
        vkd.vkMapMemory(device, memory, 0, 256);
        vkd.vkUnmapMemory(device, memory);
      }
      gc();
      return process.memoryUsage().heapUsed;
    };
    const before = heapAfter(1000);
    console.log((heapAfter(5000) - before) / 5000);`,
    '--expose-gc',
  );
  expect(seen).toBeLessThan(200);
});

test('where external buffers are forbidden, the error names a way that works', async () => {
  const { seen } = await runProgram(`
    koffi.view = () => {
      throw new Error('This runtime does not support external buffers');
    };
    const driver = await nativeDriver();
    const { device, vkd, hostBuffer, tableOf } = open(driver);
    const { memory } = hostBuffer();
    const { message } = errorOf(() => vkd.vkMapMemory(device, memory, 0, 256));
    const copying = tableOf(withCopiedMappings(driver));
    copying.vkMapMemory(device, memory, 0, 256).fill(0).set([1, 2, 3], 8);
    copying.vkFlushMappedMemoryRanges(device, [{ memory, size: 256 }]);
    copying.vkUnmapMemory(device, memory);
    console.log(JSON.stringify([message, [...copying.vkMapMemory(device, memory, 9, 3)]]));`);
  expect(seen).toEqual([expect.stringContaining('withCopiedMappings(driver)'), [2, 3, 0]]);
});

test('where no worker may start, a messenger works on its own thread, after one warning', async () => {
  const { seen, stderr } = await runProgram(`
    import threads from 'node:worker_threads';
    import { syncBuiltinESMExports } from 'node:module';
    threads.Worker = function () {
      throw new Error('no workers here');
    };
    syncBuiltinESMExports();
    const { instance, vki, listen } = open(await nativeDriver());
    const heard = [];
    for (const name of 'ab') listen(() => void heard.push(name));
    vki.vkSubmitDebugUtilsMessageEXT(instance, 0x1000, 0x2, { pMessage: '' });
    console.log(JSON.stringify(heard.sort()));`);
  expect(seen).toEqual(['a', 'b']);
  expect(stderr).toMatch(/^vkts: .*cannot be relayed: no workers here\n$/);
});
