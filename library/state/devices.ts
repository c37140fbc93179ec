import type { DeviceCommands, InstanceCommands } from '../../generated/commands.js';
import type { ExtensionName } from '../../generated/index.js';
import type { FeatureName, OrAbsent } from '../common/names.js';
import { chainedMember, type ChainHead } from '../common/optional.js';
import { isOfType, ObjectState } from './object-state.js';
import type { Submission } from './submission.js';

/** What an instance or a device was created with. Of one that other code made, nothing is known. */
export class EnabledNames<Name extends string> {
  readonly names: ReadonlySet<string> | undefined;

  constructor(names: readonly (string | null)[] | undefined) {
    this.names = names && new Set(names.filter((name) => name !== null));
  }

  /** `undefined` if that is not known. */
  has(name: OrAbsent<Name>): boolean | undefined {
    return this.names?.has(name);
  }
}

export class InstanceState extends ObjectState<'VkInstance'> {
  readonly extensions = extensionsIn(this.createInfo);
  /** What it asked for, which is 0 if it named none. */
  readonly apiVersion = apiVersionIn(this.createInfo);
  /** The driver's own commands for it, once they have been needed. */
  commands: InstanceCommands | undefined;
}

export class DeviceState extends ObjectState<'VkDevice'> {
  readonly extensions = extensionsIn(this.createInfo);
  readonly features = featuresIn(this.createInfo);
  /** Apart from its other children, which may be a hundred thousand. */
  readonly queues = new Set<QueueState>();
  /** The driver's own commands for it, once they have been needed. */
  commands: DeviceCommands | undefined;

  override addChild(child: ObjectState): void {
    super.addChild(child);
    if (isOfType(child, 'VkQueue')) this.queues.add(child);
  }
}

export class QueueState extends ObjectState<'VkQueue'> {
  family: number | undefined;
  index: number | undefined;
  /** Oldest first. */
  readonly pending: Submission[] = [];

  /** Its work waits for a timeline value that nothing has been submitted to signal. */
  get isStalled(): boolean {
    return this.pending.some(({ waits }) =>
      [...waits].some(([semaphore, value]) => semaphore.isTimeline && value > semaphore.promised),
    );
  }

  finishAll(isProven = true): void {
    while (this.pending[0]) this.pending[0].finish(isProven);
  }
}

function apiVersionIn(info: { pApplicationInfo: { apiVersion: number } | null } | undefined) {
  return info && (info.pApplicationInfo?.apiVersion ?? 0);
}

function extensionsIn(info: { ppEnabledExtensionNames: (string | null)[] } | undefined) {
  return new EnabledNames<ExtensionName>(info?.ppEnabledExtensionNames);
}

export function featuresIn(info: (ChainHead & { pEnabledFeatures: object | null }) | undefined) {
  const core = chainedMember(info, 'VkPhysicalDeviceFeatures2', 'features');
  const structs = info && [core ?? info.pEnabledFeatures ?? {}, ...info.pNext];
  return new EnabledNames<FeatureName>(
    structs?.flatMap((struct) =>
      Object.entries(struct).flatMap(([name, value]) => (value === true ? name : [])),
    ),
  );
}
