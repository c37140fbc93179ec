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
  /** Its signals follow those of earlier batches. Presents and sparse binds promise no such thing. */
  readonly isOrdered: boolean;
  isFinished = false;
  #needs: Usable[] = [];
  /** What is known once it has finished, such as that the work it waited for has too. */
  #consequences: ((isProven: boolean) => void)[] = [];

  constructor(queue: QueueState, command: string, origin: string | undefined) {
    super();
    this.queue = queue;
    this.command = command;
    this.origin = origin;
    this.isOrdered = command.startsWith('vkQueueSubmit');
    if (queue.pending.length === MAX_PENDING) queue.pending[0]?.finish(false);
    queue.pending.push(this);
  }

  /** It, or a batch that it follows, waits for a timeline value that nothing is yet to signal. */
  get isStalled(): boolean {
    const { pending } = this.queue;
    return pending
      .slice(0, pending.indexOf(this) + 1)
      .filter((other) => other === this || (other.isOrdered && this.isOrdered))
      .some(({ waits }) => [...waits].some(([semaphore, value]) => semaphore.lacks(value)));
  }

  use(needed: Usable): void {
    this.#needs.push(needed);
    needed.addDependent(this);
  }

  onFinish(consequence: (isProven: boolean) => void): void {
    this.#consequences.push(consequence);
  }

  /**
   * A signal covers all that was submitted to the queue before it. Work that is only given the
   * benefit of the doubt is not `isProven`: it holds nothing in use, but raises no timeline either.
   */
  finish(isProven = true): void {
    while (!this.isFinished) {
      const oldest = this.queue.pending.shift() ?? this;
      oldest.#retire(isProven && (oldest === this || (oldest.isOrdered && this.isOrdered)));
    }
  }

  override pendingUse(excused?: ReadonlySet<Submission>): PendingUse | undefined {
    return excused?.has(this) ? undefined : { submission: this, chain: [] };
  }

  #retire(isProven: boolean): void {
    const consequences = this.#consequences;
    for (const needed of this.#needs) needed.removeDependent(this);
    this.isFinished = true;
    [this.#needs, this.#consequences] = [[], []];
    this.waits.clear();
    for (const consequence of consequences) consequence(isProven);
  }
}
