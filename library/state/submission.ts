import type { QueueState } from './devices.js';
import type { SemaphoreState } from './synchronization.js';
import { Usable, type PendingUse } from './usable.js';

/** A program that never waits would otherwise grow the record without end. */
const MAX_PENDING = 4096;

/** One batch on a queue. It is pending until a wait proves that it has finished. */
export class Submission extends Usable {
  readonly queue: QueueState;
  readonly command: string;
  /** The line that submitted it, if origins are kept. */
  readonly origin: string | undefined;
  /** The semaphores that it waits for. The value of a binary one means nothing. */
  readonly waits = new Map<SemaphoreState, bigint>();
  isFinished = false;
  #needs: Usable[] = [];
  /** What is known once it has finished, such as that the work it waited for has too. */
  #consequences: (() => void)[] = [];

  constructor(queue: QueueState, command: string, origin: string | undefined) {
    super();
    this.queue = queue;
    this.command = command;
    this.origin = origin;
    if (queue.pending.length === MAX_PENDING) queue.pending[0]?.finish();
    queue.pending.push(this);
  }

  use(needed: Usable): void {
    this.#needs.push(needed);
    needed.addDependent(this);
  }

  onFinish(consequence: () => void): void {
    this.#consequences.push(consequence);
  }

  /** A signal covers all that was submitted to the queue before it. */
  finish(): void {
    while (!this.isFinished) {
      const oldest = this.queue.pending.shift() ?? this;
      oldest.#retire();
    }
  }

  override pendingUse(): PendingUse {
    return { submission: this, chain: [] };
  }

  #retire(): void {
    const consequences = this.#consequences;
    for (const needed of this.#needs) needed.removeDependent(this);
    this.isFinished = true;
    [this.#needs, this.#consequences] = [[], []];
    this.waits.clear();
    for (const consequence of consequences) consequence();
  }
}
