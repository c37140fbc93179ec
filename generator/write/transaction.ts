import { accessSync, constants, existsSync, mkdirSync, renameSync } from 'node:fs';
import { rmdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import * as v from 'valibot';
import { fileError } from '../errors.js';
import { withLock } from './lock.js';
import { readIfPresent, staysInside } from './manifest.js';

// Each new file is first written beside its target, which is where a full disk or a read-only
// folder shows. Only then are they all renamed into place. A journal lists them, so that the run
// after a killed one can undo the first phase or finish the second.

export interface Changes {
  /** The new text of each file, by its own path. */
  readonly writes: ReadonlyMap<string, string>;
  /** Paths within the folder. */
  readonly removals: readonly string[];
}

const STAGED = '.vkts-new';
const STAGING_JOURNAL = '.vkts-staging';
const COMMIT_JOURNAL = '.vkts-commit';
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

const journalSchema = v.object({ writes: v.array(v.string()), removals: v.array(v.string()) });
type Journal = v.InferOutput<typeof journalSchema>;

/** Makes all of the changes that `plan` returns, or none. `plan` runs under the folder's lock. */
export async function transact<T extends Changes>(folder: string, plan: () => T): Promise<T> {
  const newFolders: string[] = [];
  try {
    return await deferringSignals((signal) => {
      makeFolder(folder, newFolders);
      return withLock(folder, signal, () => {
        recover(folder);
        const changes = plan();
        if (changes.writes.size + changes.removals.length > 0) apply(folder, changes, newFolders);
        return changes;
      });
    });
  } catch (error) {
    newFolders.toReversed().forEach(removeIfEmpty);
    throw error;
  }
}

/** Whether a killed run left work for the next transaction in this folder to undo or finish. */
export function isInterrupted(folder: string): boolean {
  return [STAGING_JOURNAL, COMMIT_JOURNAL].some((name) => existsSync(join(folder, name)));
}

function apply(folder: string, { writes, removals }: Changes, newFolders: string[]): void {
  const journal = { writes: [...writes.keys()].map((path) => relative(folder, path)), removals };
  let current = folder;
  try {
    writeFileSync(join(folder, STAGING_JOURNAL), JSON.stringify(journal));
    for (const [path, text] of writes) {
      current = path;
      makeFolder(dirname(path), newFolders);
      writeFileSync(path + STAGED, text);
    }
    for (const path of removals) {
      current = join(folder, path);
      accessSync(dirname(current), constants.W_OK);
    }
    renameSync(join(folder, STAGING_JOURNAL), join(folder, COMMIT_JOURNAL));
  } catch (error) {
    throw fileError(current, 'write', error);
  } finally {
    recover(folder);
  }
}

function recover(folder: string): void {
  replayJournal(folder, STAGING_JOURNAL, ({ writes }) => {
    for (const name of writes) {
      const staged = resolve(folder, name) + STAGED;
      if (existsSync(staged)) rmSync(staged);
      if (staysInside(name.replaceAll(sep, '/'))) removeEmptyParents(folder, name);
    }
  });
  replayJournal(folder, COMMIT_JOURNAL, ({ writes, removals }) => {
    for (const path of writes.map((name) => resolve(folder, name))) {
      if (existsSync(path + STAGED)) renameSync(path + STAGED, path);
    }
    for (const path of removals.filter(staysInside)) {
      rmSync(join(folder, path), { force: true });
      removeEmptyParents(folder, path);
    }
  });
}

function replayJournal(folder: string, name: string, action: (journal: Journal) => void): void {
  const text = readIfPresent(join(folder, name));
  if (text === undefined) return;
  // A journal that was cut short was written before any file that it lists.
  const journal = v.safeParse(v.pipe(v.string(), v.parseJson(), journalSchema), text);
  try {
    if (journal.success) action(journal.output);
    rmSync(join(folder, name));
  } catch (error) {
    throw fileError(folder, 'write', error);
  }
}

function makeFolder(path: string, newFolders: string[]): void {
  if (existsSync(path)) return;
  makeFolder(dirname(path), newFolders);
  try {
    mkdirSync(path, { recursive: true });
    newFolders.push(path);
  } catch (error) {
    throw fileError(path, 'write', error);
  }
}

function removeEmptyParents(folder: string, path: string): void {
  for (let parent = dirname(path); parent !== '.'; parent = dirname(parent)) {
    removeIfEmpty(join(folder, parent));
  }
}

function removeIfEmpty(folder: string): void {
  try {
    rmdirSync(folder);
  } catch {
    // It holds someone else's files.
  }
}

/** Holds back Ctrl-C until `step` is done, then lets it end the process as it would have. */
async function deferringSignals<T>(step: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const interruption = new AbortController();
  const onSignal = (signal: NodeJS.Signals) => interruption.abort(signal);
  for (const signal of SIGNALS) process.on(signal, onSignal);
  try {
    return await step(interruption.signal);
  } finally {
    // Signals are delivered between turns of the event loop.
    await nextTurn();
    await nextTurn();
    for (const signal of SIGNALS) process.off(signal, onSignal);
    const received = interruption.signal.reason as NodeJS.Signals | undefined;
    if (received && process.listenerCount(received) === 0) process.kill(process.pid, received);
  }
}
