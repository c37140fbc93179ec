import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { VK_SUCCESS, VK_TIMEOUT } from 'vkts';
import { readFileSync } from 'node:fs';
import { compileC } from '../../support/c-program.js';
import { khronosLayer, lavapipe, LAVAPIPE_ENV } from '../../support/lavapipe.js';
import { needs, program } from '../../support/needs.js';
import { runOn, tools } from '../../support/tools.js';

const PROGRAMS = join(import.meta.dirname, 'programs');
/** Only so that a deadlock ends as a failure. */
const timeout = 120_000;

describe.each(['node', 'bun', 'deno'] as const)('from %s', (runtime) => {
  needs(lavapipe, khronosLayer, program('gcc', 'gcc'), ...(runtime === 'node' ? [] : [tools]));

  const runs = new Map<string, Promise<any>>();
  /** What a program saw. It runs once, and must end by itself. */
  function seenBy(name: string, prepare = async () => ({})): Promise<any> {
    const start = async () => {
      const env = { ...LAVAPIPE_ENV, ...(await prepare()) };
      const ran = await runOn(runtime, [join(PROGRAMS, name)], { env, timeout });
      expect(ran).toMatchObject({ status: 0, stderr: '' });
      return JSON.parse(ran.stdout.trimEnd().split('\n').at(-1)!);
    };
    if (!runs.has(name)) runs.set(name, start());
    return runs.get(name)!;
  }

  describe('a mapping', () => {
    const seen = () => seenBy('mappings.mjs');

    test('is emptied through withValidation, or through a second nativeDriver()', async () => {
      expect((await seen()).otherTables).toEqual([0, 0, 0, 0]);
    });

    test('whose buffer was transferred is never freed under the new buffer', async () => {
      const { wasMoved, warnings, ...rest } = (await seen()).transferred;
      expect(rest).toEqual({
        remapped: 7,
        twice: 'vkMapMemory.memory is already mapped: unmap it first',
        length: 0,
        last: 7,
      });
      // Node copies the buffer instead.
      if (runtime !== 'node') expect(wasMoved).toBe(true);
      expect(warnings).toEqual(wasMoved ? [expect.stringContaining('was transferred')] : []);
    });

    test('that is a copy follows flushes and invalidations, and keeps the device’s writes', async () => {
      expect((await seen()).copies).toEqual({
        stale: 1,
        fresh: [1, 2],
        unmapped: [3, 2, 4, 1],
        lengths: [0, 0],
      });
    });
  });

  describe('a messenger', () => {
    const seen = () => seenBy('messengers.mjs');

    test('has heard the thread of Khronos’s layer by the end of the wait', async () => {
      expect((await seen()).wrongLayout).toEqual([['VUID-vkCmdDraw-None-09600', 'größe']]);
    });

    test('that throws on a late message fails no command, but is an uncaught error', async () => {
      expect((await seen()).lateError).toEqual(['late']);
    });

    test('that throws fails the running command, whose new handle the error has', async () => {
      expect((await seen()).thrownWhileCreating).toEqual({
        name: 'RangeError',
        count: 1,
        heard: ['VUID-VkFenceCreateInfo-flags-parameter'],
      });
    });

    test('that throws fails a command of another table', async () => {
      expect((await seen()).otherTable).toBe('mine');
    });
  });

  describe('a driver in C', () => {
    const seen = () =>
      seenBy('threads.mjs', async () => {
        const source = readFileSync(join(PROGRAMS, 'threaded-driver.c'), 'utf8');
        return { THREADED_DRIVER: await compileC(source, ['-shared', '-fPIC', '-pthread']) };
      });

    test('may join a thread that calls back, whose arguments all arrive', async () => {
      expect((await seen()).whileBlocked).toMatchObject([
        0x1000,
        0x2,
        {
          pNext: [{ baseAddress: '5', size: '6' }],
          pMessageIdName: null,
          pMessage: 'größer'.repeat(10_000),
          pQueueLabels: [{ pLabelName: 'a' }, { pLabelName: '', color: [1, 2, 3, 4] }],
          pCmdBufLabels: [],
          pObjects: [
            { objectHandle: '7', pObjectName: null },
            { objectHandle: '8', pObjectName: 'b' },
          ],
        },
        '18446744073709551614',
      ]);
    });

    test('may call back while no command runs', async () => {
      expect((await seen()).whileIdle).toBe('idle');
    });

    test('gets every bit of a 64-bit argument', async () => {
      const expected = 'ffffffffffffffff 8000000000000000 20000000000001 1fffffffffffff 1 0';
      expect((await seen()).wideWords.join(' ')).toBe(expected);
    });
  });

  describe.each(['raw', 'validated'])('vkd.async on the %s driver', (driver) => {
    const seen = async () => (await seenBy('waits.mjs'))[driver];

    test('waits while the event loop turns, with no message from Khronos’s layer', async () => {
      expect(await seen()).toMatchObject({
        query: ['pending', VK_SUCCESS],
        fence: ['pending', VK_SUCCESS],
        semaphore: ['pending', VK_SUCCESS],
        queue: ['pending', 'void'],
        device: ['pending', 'void'],
        timeout: ['ended', VK_TIMEOUT],
        messages: [],
      });
    });

    test('keeps a fence and a mapping alive until the wait ends', async () => {
      expect((await seen()).destroyed).toEqual({ during: 256, result: VK_SUCCESS, after: 0 });
    });
  });
});
