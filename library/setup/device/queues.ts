import {
  VK_QUEUE_COMPUTE_BIT as COMPUTE,
  VK_QUEUE_GRAPHICS_BIT as GRAPHICS,
  VK_QUEUE_TRANSFER_BIT as TRANSFER,
} from '../../../generated/index.js';
import type { Requires } from '../../common/names.js';
import type { Candidate } from './candidate.js';
import { canPresent } from './presenting.js';
import type { DeviceRequirements, QueueRole } from './requirements.js';

export const requires: Requires = ['vkGetPhysicalDeviceQueueFamilyProperties'];

interface Family {
  readonly index: number;
  readonly flags: number;
  readonly presents: boolean;
}

/** A family that draws or computes also transfers, whether or not it says so. */
const ABLE: Readonly<Record<QueueRole, number>> = {
  graphics: GRAPHICS,
  compute: COMPUTE,
  transfer: GRAPHICS | COMPUTE | TRANSFER,
};

/** What makes one family better than another for a role, most important first. */
const MERITS: Readonly<Record<QueueRole, (family: Family) => boolean[]>> = {
  graphics: ({ flags, presents }) => [(flags & COMPUTE) !== 0, presents],
  compute: ({ flags }) => [!(flags & GRAPHICS)],
  transfer: ({ flags }) => [!(flags & GRAPHICS), !(flags & COMPUTE)],
};

/** The family for each role, and a sentence for each role that has none. */
export function chooseQueueFamilies(
  { vki, handle }: Candidate,
  { queues = ['graphics'], surface }: DeviceRequirements,
) {
  const families = vki
    .vkGetPhysicalDeviceQueueFamilyProperties(handle)
    .map(({ queueFlags }, index): Family => ({
      index,
      flags: queueFlags,
      presents: surface !== undefined && canPresent(vki, handle, index, surface),
    }));

  const chosen = new Map<QueueRole | 'present', Family>();
  const problems: string[] = [];
  for (const role of new Set(queues)) {
    const score = (family: Family) => MERITS[role](family).reduce((sum, has) => 2 * sum + +has, 0);
    const [best] = families
      .filter(({ flags }) => flags & ABLE[role])
      .sort((a, b) => score(b) - score(a));
    if (best) chosen.set(role, best);
    else problems.push(`It has no ${role} queue.`);
  }
  if (surface !== undefined) {
    const best = [chosen.get('graphics'), ...chosen.values(), ...families].find(
      (one) => one?.presents,
    );
    if (best) chosen.set('present', best);
    else problems.push('It has no queue that presents to the surface.');
  }
  return { families: new Map([...chosen].map(([role, { index }]) => [role, index])), problems };
}
