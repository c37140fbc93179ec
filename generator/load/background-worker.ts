import { parentPort, workerData } from 'node:worker_threads';
import { InputError } from '../errors.js';
import type { Reply } from './background.js';
import { readRegistryFile } from './registry-file.js';

async function reply(path: string): Promise<Reply> {
  try {
    // JSON crosses to the other thread quicker than a structured clone does.
    return { json: JSON.stringify(await readRegistryFile(path)) };
  } catch (error) {
    if (error instanceof InputError) return { error: error.message };
    throw error;
  }
}

parentPort?.postMessage(await reply(workerData as string));
