import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { InputError } from '../errors.js';
import { readRegistryFile, type LoadedRegistry } from './registry-file.js';

export type Reply = { readonly json: string } | { readonly error: string };

/** Not there when vkts runs from its TypeScript source, or from a bundle. */
const WORKER = new URL('./background-worker.js', import.meta.url);

/** Reads a registry on another core, so that two can be parsed at once. */
export function readInBackground(path: string): Promise<LoadedRegistry> {
  if (path.endsWith('.json') || availableParallelism() < 2 || !existsSync(WORKER)) {
    return readRegistryFile(path);
  }
  return new Promise((resolve, reject) => {
    new Worker(WORKER, { workerData: path, execArgv: [] })
      .once('error', reject)
      .once('message', (reply: Reply) => {
        if ('json' in reply) resolve(JSON.parse(reply.json) as LoadedRegistry);
        else reject(new InputError(reply.error));
      });
  });
}
