import type { OrAbsent, StructNamed, ValueName } from '../common/names.js';
import { optional } from '../common/optional.js';
import { BindPoint } from './bind-point.js';
import type { CommandBufferState } from './command-buffers.js';
import type { BindingContents } from './descriptors.js';
import type { ObjectState } from './object-state.js';
import { OpenScopes } from './open-scopes.js';
import type { PassInstance } from './pass-instance.js';
import { RecordedLayouts } from './recorded-layouts.js';
import type { QueryUse } from './queries.js';
import type { UsedDescriptor } from '../spirv/interface.js';
import { Usable } from './usable.js';

/** Why a command buffer is in the invalid state. */
export interface Invalidation {
  readonly object: ObjectState;
  /** What became of the object. */
  readonly event: 'destroyed' | 'updated' | 'reset' | 'executed by another command buffer';
  /** The line where that happened. */
  readonly origin: string | undefined;
  /** The line of the first command that needed it. */
  readonly recordedAt: string | undefined;
}

/** The first command that used a binding. */
export interface LateUse {
  readonly used: UsedDescriptor;
  readonly command: string;
  readonly origin: string | undefined;
}

type BeginInfo = StructNamed<'VkCommandBufferBeginInfo' & ValueName>;

/** What a command buffer holds, from one `vkBeginCommandBuffer` until it is reset or freed. */
export class Recording extends Usable {
  readonly commandBuffer: CommandBufferState;
  readonly beginInfo: BeginInfo;
  readonly isOneTime: boolean;
  readonly isSimultaneous: boolean;
  isEnded = false;
  wasSubmitted = false;
  invalidation: Invalidation | undefined;
  /** It holds a command that could not be read, so no rule may judge what it has done so far. */
  isOpaque = false;

  pass: PassInstance | undefined;
  /** Its last render pass instance was suspended, and has not been resumed. */
  isSuspended = false;
  /** Whether its first render pass instance resumes another's. Absent until it has begun one. */
  startsByResuming: boolean | undefined;
  /** A later one resumes, where the one before it was not suspended. */
  resumesNothing = false;
  isVideoCoding = false;
  readonly open = new OpenScopes();
  /** In order, with those of its secondaries. */
  readonly queryUses: QueryUse[] = [];
  graphics = new BindPoint();
  compute = new BindPoint();
  rayTracing = new BindPoint();
  /** The secondaries that it executes, and those that they do. */
  readonly secondaries = new Set<Recording>();

  /** The bindings that its shaders use, and that may be written up until it is submitted. */
  readonly lateBindings = new Map<BindingContents, LateUse>();
  readonly layouts = new RecordedLayouts();

  /** With the line of the first command that needed each. */
  readonly #uses = new Map<Usable, string | undefined>();

  constructor(commandBuffer: CommandBufferState, beginInfo: BeginInfo) {
    super();
    this.commandBuffer = commandBuffer;
    this.beginInfo = beginInfo;
    this.isOneTime = this.hasUsage('VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT');
    this.isSimultaneous = this.hasUsage('VK_COMMAND_BUFFER_USAGE_SIMULTANEOUS_USE_BIT');
  }

  /** It is in the recording state. */
  get isOpen(): boolean {
    return !this.isEnded && this.invalidation === undefined;
  }

  hasUsage(bit: OrAbsent<ValueName> & `VK_COMMAND_BUFFER_USAGE_${string}`): boolean {
    const { flags } = this.beginInfo as { flags: number };
    return (flags & Number(optional(bit) ?? 0)) !== 0;
  }

  /** `place` is asked for its line only the first time, as that is costly. */
  use(needed: Usable, place: { readonly origin: string | undefined }): void {
    if (this.#uses.has(needed)) return;
    this.#uses.set(needed, place.origin);
    needed.addDependent(this);
  }

  recordedAt(needed: Usable): string | undefined {
    return this.#uses.get(needed);
  }

  beginInstance(resumes: boolean): void {
    if (this.startsByResuming === undefined) this.startsByResuming = resumes;
    else if (resumes && !this.isSuspended) this.resumesNothing = true;
    this.isSuspended = false;
  }

  /** As after `vkCmdExecuteCommands`. */
  unbindAll(): void {
    this.graphics = new BindPoint();
    this.compute = new BindPoint();
    this.rayTracing = new BindPoint();
  }

  /** A primary is invalid as soon as a secondary that it executes is. */
  invalidate(invalidation: Invalidation): void {
    if (this.invalidation) return;
    this.invalidation = invalidation;
    for (const primary of this.dependents) {
      if (primary instanceof Recording) primary.invalidate(invalidation);
    }
  }

  override lose(object: ObjectState, via: Usable): void {
    const [origin, recordedAt] = [object.destruction?.origin, this.recordedAt(via)];
    this.invalidate({ object, event: 'destroyed', origin, recordedAt });
  }

  /** Its command buffer was reset or freed. */
  discard(event: Invalidation['event'], origin: string | undefined): void {
    invalidateUsers(this, this.commandBuffer, event, origin);
    for (const needed of this.#uses.keys()) needed.removeDependent(this);
    this.#uses.clear();
  }
}

/** Invalidates each recording that needs `used`, which is `object` or a part of it. */
export function invalidateUsers(
  used: Usable,
  object: ObjectState,
  event: Invalidation['event'],
  origin: string | undefined,
): void {
  for (const user of used.dependents) {
    if (!(user instanceof Recording)) continue;
    user.invalidate({ object, event, origin, recordedAt: user.recordedAt(used) });
  }
}
