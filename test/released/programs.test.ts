import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { needs } from '../support/needs.js';
import type { Ran } from '../support/run.js';
import { tools } from '../support/tools.js';
import { copies, needsDriver, programs } from './frozen.js';
import { Project } from './project.js';

let project: Project;
let compiled: Ran;
beforeAll(async () => {
  project = new Project(programs);
  for (const out of Object.keys(copies)) await project.generate(out);
  compiled = await project.compile();
});
afterAll(() => project.remove());

test.for(Object.entries(copies))('%s has the top files that it had', ([out, { topFiles }]) => {
  const expected = topFiles.map((name) => `${name}.ts`);
  expect(readdirSync(join(project.folder, out))).toEqual(expect.arrayContaining(expected));
});

test('the programs compile under TypeScript 7', () => {
  expect(compiled).toMatchObject({ status: 0, stdout: '' });
});

describe.concurrent('under TypeScript 5', () => {
  needs(tools);
  // It checks every generated copy, while the programs below share the machine.
  test('the programs compile', { timeout: 600_000 }, async () => {
    expect(await project.checkWithTypeScript5()).toMatchObject({ status: 0, stdout: '' });
  });
});

test.concurrent.for(programs.filter((name) => !needsDriver(name)))('%s runs', async (program) => {
  const { status, stderr } = await project.run(program);
  expect(status, stderr).toBe(0);
});
