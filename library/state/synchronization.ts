import { chainedMember, optional, type ChainHead } from '../common/optional.js';
import { ObjectState } from './object-state.js';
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
  presentedWith: { readonly swapchain: ObjectState; readonly image: number } | undefined;

  /** The least that a timeline is known to have reached. */
  value: bigint = chainedMember(this.createInfo, 'VkSemaphoreTypeCreateInfo', 'initialValue') ?? 0n;
  /** By rising value. */
  readonly signals: PendingSignal[] = [];

  /** The most that a timeline reaches by what has been submitted. */
  get promised(): bigint {
    return this.signals.at(-1)?.value ?? this.value;
  }

  promise(signal: PendingSignal): void {
    const at = this.signals.findLastIndex(({ value }) => value <= signal.value) + 1;
    this.signals.splice(at, 0, signal);
  }

  /** A timeline was seen at this value or above, so the first signal that gets it there has run. */
  reach(value: bigint): void {
    while (this.signals[0] && (this.value < value || this.signals[0].value <= this.value)) {
      const signal = this.signals.shift() as PendingSignal;
      if (signal.value > this.value) this.value = signal.value;
      signal.submission.finish();
    }
    if (value > this.value) this.value = value;
  }
}

function startsSignalled(info: { flags: number } | undefined): boolean {
  return Boolean(info && info.flags & (optional('VK_FENCE_CREATE_SIGNALED_BIT') ?? 0));
}

/** Any chained struct but a semaphore's type is taken to mean that. */
function mayBeExported(info: ChainHead | undefined): boolean {
  return info?.pNext.some((link) => !('semaphoreType' in link)) ?? false;
}
