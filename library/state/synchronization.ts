import { chainedMember, optional, type ChainHead } from '../common/optional.js';
import { ObjectState } from './object-state.js';
import type { Present } from './presentation.js';
import type { Submission } from './submission.js';

/** A signal of a timeline that is not known to have happened. */
export interface PendingSignal {
  readonly value: bigint;
  readonly submission: Submission;
}

export class FenceState extends ObjectState<'VkFence'> {
  /** It is signalled, or work that will signal it has been submitted. */
  hasSignal = startsSignalled(this.createInfo);
  /** Others may signal or reset it, as its payload was imported or may be exported. */
  isExternal = mayBeExported(this.createInfo);
  /** What has finished once it is signalled. */
  proves: Submission | undefined;
}

export class SemaphoreState extends ObjectState<'VkSemaphore'> {
  readonly isTimeline = Boolean(
    chainedMember(this.createInfo, 'VkSemaphoreTypeCreateInfo', 'semaphoreType'),
  );
  /** A signal has been submitted that no wait has taken. It says nothing of a timeline. */
  hasSignal = false;
  /** Others may signal it or wait for it, as its payload was imported or may be exported. */
  isExternal = mayBeExported(this.createInfo);
  /** What has finished once a binary semaphore's signal has happened. */
  proves: Submission | undefined;
  /** The image whose present waited for it, until that wait is known to be over. */
  presentedWith: Present | undefined;

  /** The least that a timeline is known to have reached. */
  value: bigint = chainedMember(this.createInfo, 'VkSemaphoreTypeCreateInfo', 'initialValue') ?? 0n;
  /** By rising value. */
  readonly signals: PendingSignal[] = [];
  #highest = 0n;
  /** How far the signals that count as finished take it, whether that is proven or not. */
  #assumed = 0n;

  /** The most that a timeline reaches by what has been submitted. */
  get promised(): bigint {
    return this.#highest > this.value ? this.#highest : this.value;
  }

  /** It is a timeline that nothing has been submitted to raise this far. */
  lacks(value: bigint): boolean {
    return this.isTimeline && !this.isExternal && value > this.promised;
  }

  promise(signal: PendingSignal): void {
    const at = this.signals.findLastIndex(({ value }) => value <= signal.value) + 1;
    this.signals.splice(at, 0, signal);
    if (signal.value > this.#highest) this.#highest = signal.value;
  }

  /** A timeline is at this value or above, so the first signal that gets it there has run. */
  reach(value: bigint, isProven = true): void {
    if (this.value > this.#assumed) this.#assumed = this.value;
    if (isProven && value > this.value) this.value = value;
    const { signals } = this;
    while (signals[0] && (this.#assumed < value || signals[0].value <= this.#assumed)) {
      const signal = signals.shift() as PendingSignal;
      if (signal.value > this.#assumed) this.#assumed = signal.value;
      // Others may have raised a shared one.
      signal.submission.finish(isProven && !this.isExternal);
    }
  }
}

function startsSignalled(info: { flags: number } | undefined): boolean {
  return Boolean(info && info.flags & (optional('VK_FENCE_CREATE_SIGNALED_BIT') ?? 0));
}

/** Any chained struct but a semaphore's type is taken to mean that. */
function mayBeExported(info: ChainHead | undefined): boolean {
  return info?.pNext.some((link) => !('semaphoreType' in link)) ?? false;
}
