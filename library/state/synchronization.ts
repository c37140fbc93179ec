import { chainedMember, optional, type ChainHead } from '../common/optional.js';
import { ObjectState } from './object-state.js';

export class FenceState extends ObjectState<'VkFence'> {
  /** It is signalled, or work that will signal it has been submitted. */
  hasSignal = startsSignalled(this.createInfo);
  /** Others may signal or reset it, as its payload was imported or may be exported. */
  isExternal = mayBeExported(this.createInfo);
}

export class SemaphoreState extends ObjectState<'VkSemaphore'> {
  readonly isTimeline = Boolean(
    chainedMember(this.createInfo, 'VkSemaphoreTypeCreateInfo', 'semaphoreType'),
  );
  /** A signal has been submitted that no wait has taken. It says nothing of a timeline. */
  hasSignal = false;
  /** Others may signal it or wait for it, as its payload was imported or may be exported. */
  isExternal = mayBeExported(this.createInfo);
}

function startsSignalled(info: { flags: number } | undefined): boolean {
  return Boolean(info && info.flags & (optional('VK_FENCE_CREATE_SIGNALED_BIT') ?? 0));
}

/** Any chained struct but a semaphore's type is taken to mean that. */
function mayBeExported(info: ChainHead | undefined): boolean {
  return info?.pNext.some((link) => !('semaphoreType' in link)) ?? false;
}
