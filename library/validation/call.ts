import type { Driver } from '../../generated/commands.js';
import type { CommandName, HandleType, InputsOf, OrAbsent, OutputsOf } from '../common/names.js';
import type { ChainHead } from '../common/optional.js';
import type { DeviceFacts } from '../profile/device/facts.js';
import type { StateOf } from '../state/classes.js';
import type { LiveObjects } from '../state/live-objects.js';
import type { Identity } from '../state/object-state.js';
import type { Recording } from '../state/recording.js';
import type { World } from './compiled/world.js';

// A call as a rule sees it under `withValidation`. Its handles and pointers are sound by then.

/** Before the call, an output struct holds only the chain that the caller wants filled. */
type Requests<Outputs> = {
  readonly [
    Name in keyof Outputs as Outputs[Name] extends ChainHead | ChainHead[] ? Name : never
  ]: Outputs[Name] extends unknown[] ? readonly ChainHead[] : ChainHead;
};

/** The parameters of a command, by their C names. */
export type ArgsOf<Name> = Name extends unknown
  ? InputsOf<Name> & Requests<OutputsOf<Name>>
  : never;

export interface LayerCall {
  /** The command, by its canonical name. */
  readonly name: string;
  /** The driver under the layer. Calls to it are neither checked nor recorded. */
  readonly driver: Driver;
  readonly objects: LiveObjects;
  /** The object that the call is made on, or its ancestor, such as its `VkDevice`. */
  ancestor<Type extends OrAbsent<HandleType>>(type: Type): StateOf<Type> | undefined;
  /** The handles of a type among its inputs, at any depth, but for null ones. */
  handles(type: OrAbsent<HandleType>): bigint[];
  /** What is known of the physical device that the call is on. */
  readonly gpu: DeviceFacts | undefined;
  readonly world: World;
  /** What its command buffer is recording, unless nothing is or not all of it is known. */
  readonly recording: Recording | undefined;
  /** The line of the program that made the call, if origins are kept. Asking is costly. */
  readonly origin: string | undefined;
  /** Such as `the buffer "vertices"`. A message that has this gains where the object was made. */
  label(object: Identity): string;
  /** The names of the pointers that read as null only because the driver ignores them. */
  readonly unreadMembers: ReadonlySet<string>;
  /** False if the handle is known to be dead, or of another type. */
  mayBeAlive(type: string, handle: bigint): boolean;
  /** Its arguments, if it is a call of this command. */
  argsOf<Name extends OrAbsent<CommandName>>(command: Name): ArgsOf<Name> | undefined;
}

export interface ReturnedCall<Outputs = unknown> extends LayerCall {
  /** The `VkResult`, or 0 if the command returns none. */
  readonly result: number;
  /** What the driver wrote. Empty after an error; a list is absent if only its length was asked. */
  readonly outputs: Partial<Outputs>;
}
