import type { ObjectState } from './object-state.js';
import type { Submission } from './submission.js';

/**
 * A node in the graph of what needs what: a submission needs its recordings, those need what they
 * name, a view needs its image, and that its memory. Only the way back is kept, so that recording
 * and submitting cost the same however much lies behind a descriptor set.
 */
export class Usable {
  /** How many times each needs it. */
  #dependents: Map<Usable, number> | undefined;

  addDependent(dependent: Usable): void {
    this.#dependents ??= new Map();
    this.#dependents.set(dependent, (this.#dependents.get(dependent) ?? 0) + 1);
  }

  removeDependent(dependent: Usable): void {
    const count = this.#dependents?.get(dependent) ?? 0;
    if (count > 1) this.#dependents?.set(dependent, count - 1);
    else this.#dependents?.delete(dependent);
  }

  get hasDependents(): boolean {
    return Boolean(this.#dependents?.size);
  }

  get dependents(): Iterable<Usable> {
    return this.#dependents?.keys() ?? [];
  }

  /** From what needs it directly up to a submission that is not known to have finished. */
  pendingUse(excused?: ReadonlySet<Submission>): PendingUse | undefined {
    if (!this.#dependents) return undefined;
    for (const dependent of this.#dependents.keys()) {
      const use = dependent.pendingUse(excused);
      if (use) return { submission: use.submission, chain: [this, ...use.chain] };
    }
    return undefined;
  }

  /** Passes on that `cause` is gone. `via` is what this needed, which may be `cause` itself. */
  lose(cause: ObjectState, _via: Usable): void {
    if (this.#dependents) for (const other of this.#dependents.keys()) other.lose(cause, this);
  }
}

export interface PendingUse {
  readonly submission: Submission;
  /** What was asked about, then what needs that, and so on up to what the submission names. */
  readonly chain: readonly Usable[];
}
