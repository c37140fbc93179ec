import { availableParallelism, cpus } from 'node:os';
import { join } from 'node:path';
import { formatRow, TABLE_HEAD, type Row } from './row.js';

// `npm run bench` runs every suite, and `npm run bench -- codecs package` only those.

function release(version: string): string {
  const corpus = process.env.VKTS_CORPUS;
  if (!corpus)
    throw new Error('this suite needs VKTS_CORPUS, a folder that holds registry/VERSION/vk.xml');
  return join(corpus, 'registry', version);
}

const SUITES: Record<string, () => Promise<Iterable<Row> | AsyncIterable<Row>>> = {
  codecs: async () => (await import('./codecs/index.js')).codecRows(),
  arrays: async () => (await import('./array-rows.js')).arrayRows(),
  frame: async () => (await import('./frame-rows.js')).frameRows(),
  commands: async () => (await import('./commands.js')).commandRows(),
  validation: async () => (await import('./validation/index.js')).validationRows(),
  package: async () => (await import('./package-rows.js')).packageRows(),
  generator: async () =>
    (await import('./generator-rows.js')).generatorRows(release('1.4.339'), release('1.4.359')),
};

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SUITES);
console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model}\n`);
console.log(TABLE_HEAD);
for (const name of wanted) {
  try {
    const suite = SUITES[name];
    if (!suite)
      throw new Error(`there is no such suite. The suites are ${Object.keys(SUITES).join(', ')}`);
    for await (const row of await suite()) {
      console.log(formatRow(row));
      if (row.isMet === false) process.exitCode = 1;
    }
  } catch (error) {
    console.error(`${name}: ${(error as Error).message}`);
    process.exitCode = 2;
  }
}
