import { readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { errorCode, fileError, InputError } from '../errors.js';

const LOCK_NAME = '.vkts-lock';
/** A run holds the lock only while it moves finished files in, which takes well under a second. */
const PATIENCE_MS = 30_000;

/** Runs `step` while no other run writes to the folder. */
export async function withLock<T>(folder: string, step: () => T): Promise<T> {
  const path = join(folder, LOCK_NAME);
  const deadline = Date.now() + PATIENCE_MS;
  while (!tryLock(folder, path)) {
    if (Date.now() > deadline) {
      throw new InputError(`${folder}: another vkts is writing here. If none is, delete ${path}`);
    }
    await sleep(20);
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
      if (isAbandoned(path)) rmSync(path, { force: true });
      return false;
    }
    // On a full disk the file is made, and only its content fails.
    if (statSync(path, { throwIfNoEntry: false })) rmSync(path);
    throw fileError(folder, 'write', error);
  }
}

function isAbandoned(path: string): boolean {
  try {
    const pid = Number(readFileSync(path, 'utf8'));
    // An empty lock is one that its owner is about to fill, unless it stays so.
    if (!(pid > 0)) return Date.now() - statSync(path).mtimeMs > 2000;
    process.kill(pid, 0);
    return false;
  } catch (error) {
    return errorCode(error) === 'ESRCH';
  }
}
