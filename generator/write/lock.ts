import { existsSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { errorCode, fileError, InputError } from '../errors.js';

const LOCK_NAME = '.vkts-lock';
/** A run holds the lock only while it moves finished files in, which takes well under a second. */
const LOCK_TIMEOUT_MS = 30_000;

/** Runs `step` while no other run writes to the folder. `signal` ends the wait for that. */
export async function withLock<T>(folder: string, signal: AbortSignal, step: () => T): Promise<T> {
  const path = join(folder, LOCK_NAME);
  const deadline = Date.now() + LOCK_TIMEOUT_MS;
  while (!tryLock(folder, path)) {
    if (Date.now() > deadline) {
      throw new InputError(
        `another vkts process is writing to ${folder}. If none is running, delete ${path}`,
      );
    }
    await sleep(20, undefined, { signal });
  }
  try {
    return step();
  } finally {
    rmSync(path, { force: true });
  }
}

function tryLock(folder: string, path: string): boolean {
  try {
    writeFileSync(path, String(process.pid), { flag: 'wx' });
    return true;
  } catch (error) {
    if (errorCode(error) === 'EEXIST') {
      if (isStale(path)) rmSync(path, { force: true });
      return false;
    }
    // On a full disk the file is made, and only its content fails.
    if (existsSync(path)) rmSync(path);
    throw fileError(folder, 'write', error);
  }
}

function isStale(path: string): boolean {
  try {
    const pid = Number(readFileSync(path, 'utf8'));
    const { mtimeMs } = statSync(path);
    // An empty lock is one that its owner is about to fill, unless it stays so.
    if (!(pid > 0)) return Date.now() - mtimeMs > 2000;
    // In a container, each run tends to get the id of the killed one before it.
    if (pid === process.pid) return mtimeMs < performance.timeOrigin;
    process.kill(pid, 0);
    return false;
  } catch (error) {
    return errorCode(error) === 'ESRCH';
  }
}
