import type { CommandInfo } from '../../../runtime/call/command-info.js';
import type { Driver } from '../../../runtime/call/driver.js';
import type { HandleType, OrAbsent } from '../../common/names.js';
import type { DeviceFacts } from '../../profile/device/facts.js';
import type { StateOf } from '../../state/classes.js';
import { CommandBufferState } from '../../state/command-buffers.js';
import type { LiveObjects } from '../../state/live-objects.js';
import type { Identity, ObjectState } from '../../state/object-state.js';
import type { Recording } from '../../state/recording.js';
import type { ArgsOf, ReturnedCall } from '../call.js';
import { World } from '../compiled/world.js';
import type { MetStruct } from '../engine/inspection.js';
import { canonicalName } from '../rule.js';
import type { Layer } from './layer-state.js';
import { labelOf } from './mentions.js';
import { callingLine } from './origins.js';
import type { MetHandle } from './screen.js';

const NO_MEMBERS: ReadonlySet<string> = new Set();
const NO_OUTPUTS = {};

/** One call on its way through a layer. One that has passed may stand for a repeat of itself. */
export class CheckedCall implements ReturnedCall {
  readonly command: CommandInfo;
  /** What it is made on: its first parameter. */
  readonly target: ObjectState | undefined;
  readonly commandBuffer: CommandBufferState | undefined;
  args: Readonly<Record<string, unknown>> = NO_OUTPUTS;
  /** The structs among its inputs, at any depth. */
  structs: readonly MetStruct[] = [];
  /** The handles among its inputs, at any depth. */
  taken: readonly MetHandle[] = [];
  unreadMembers = NO_MEMBERS;
  /** The arguments break no implicit rule, but for ignored ones. */
  isSound = true;
  /** They could all be read, and hold no bad pointer, which the observers rely on. */
  isReadable = true;
  /** They are sound and readable and hold no bad handle, which the numbered rules rely on. */
  isJudgeable = true;
  result = 0;
  outputs: Readonly<Record<string, unknown>> = NO_OUTPUTS;
  /** The objects that its messages name. */
  mentioned: Identity[] | undefined;
  /** The objects that were adopted for its sake, and are given up if it is refused. */
  strays: ObjectState[] | undefined;
  /** The recording that already uses all that it names. */
  usedBy: Recording | undefined;
  readonly #layer: Layer;
  #world: World | undefined;
  #origin: string | undefined;

  constructor(layer: Layer, command: CommandInfo, target: ObjectState | undefined) {
    this.#layer = layer;
    this.command = command;
    this.target = target;
    this.commandBuffer = target instanceof CommandBufferState ? target : undefined;
  }

  /** It stands for a new call. */
  repeat(): void {
    this.#origin = this.mentioned = undefined;
  }

  get name(): string {
    return this.command.name;
  }

  get driver(): Driver {
    return this.#layer.driver;
  }

  get objects(): LiveObjects {
    return this.#layer.objects;
  }

  get gpu(): DeviceFacts | undefined {
    return this.world.gpu;
  }

  get world(): World {
    return (this.#world ??= new World(this.#layer.gpus.factsFor(this.target), this));
  }

  get recording(): Recording | undefined {
    const recording = this.commandBuffer?.recording;
    return recording?.isOpen && !recording.isOpaque ? recording : undefined;
  }

  get origin(): string | undefined {
    return this.#layer.keepsOrigins ? (this.#origin ??= callingLine()) : undefined;
  }

  label(object: Identity): string {
    (this.mentioned ??= []).push(object);
    return labelOf(object);
  }

  ancestor<Type extends OrAbsent<HandleType>>(type: Type): StateOf<Type> | undefined {
    return this.target?.isAdopted ? undefined : this.target?.ancestor(type);
  }

  handles(type: string): bigint[] {
    return this.taken.filter((use) => use.type === type).map(({ handle }) => handle);
  }

  mayBeAlive(type: string, handle: bigint): boolean {
    return this.objects.mayBe(type, handle) || this.#layer.untrackedTypes.has(type);
  }

  argsOf<Name extends string>(name: Name): ArgsOf<Name> | undefined {
    return canonicalName(name) === this.name ? (this.args as ArgsOf<Name>) : undefined;
  }

  noteUnread(member: string): void {
    if (!this.unreadMembers.has(member))
      this.unreadMembers = new Set([...this.unreadMembers, member]);
  }
}
