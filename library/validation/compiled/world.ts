import type { HandleType, OrAbsent } from '../../common/names.js';
import type { DeviceFacts } from '../../profile/device/facts.js';
import type { StateOf } from '../../state/classes.js';
import type { ObjectState } from '../../state/object-state.js';
import type { LayerCall } from '../call.js';
import { featureHoldersOf } from './features.js';

/** What compiled rules can find out beyond their own struct. `undefined` always means unknown. */
export class World {
  readonly gpu: DeviceFacts | undefined;
  readonly call: LayerCall | undefined;
  /** An answer since this was cleared is only likely, so a rule that fails on it is a warning. */
  isGuess = false;
  /** The destroyed objects that those which have been looked at were created from. */
  #outlived: ObjectState[] | undefined;

  constructor(gpu: DeviceFacts | undefined, call?: LayerCall) {
    this.gpu = gpu;
    this.call = call;
  }

  /** For the next rule, to which a handle that the last found in a create info means nothing. */
  reset(): this {
    this.isGuess = false;
    this.#outlived = undefined;
    return this;
  }

  /** With no device to ask, a feature that is on offer may or may not be enabled. */
  hasFeature(name: string): boolean | undefined {
    const device = this.call?.ancestor('VkDevice');
    if (device) return device.features.names?.has(name);
    return this.offersFeature(name) === false ? false : undefined;
  }

  offersFeature(name: string): boolean | undefined {
    const answers = featureHoldersOf(name).map((struct) => this.gpu?.offersFeature(struct, name));
    if (answers.length === 0) return undefined;
    return answers.includes(true) || (answers.includes(undefined) ? undefined : false);
  }

  hasExtension(name: string, isOfInstance: boolean): boolean | undefined {
    const owner = this.call?.ancestor(isOfInstance ? 'VkInstance' : 'VkDevice');
    if (owner) return owner.extensions.names?.has(name);
    return !isOfInstance && this.gpu?.offersExtension(name) === false ? false : undefined;
  }

  object<Type extends OrAbsent<HandleType>>(type: Type, handle: bigint): StateOf<Type> | undefined {
    return this.objectOfType(type, handle) as StateOf<Type> | undefined;
  }

  /**
   * A handle may come from the create info of an object that has outlived it, and may have been
   * given to a new object since. Where it could mean two objects, it means none.
   */
  objectOfType(type: string, handle: bigint): ObjectState | undefined {
    const live = this.call?.objects.only(type, handle);
    const object = this.#outlived ? this.#amongOutlived(type, handle, live) : live;
    const count = object?.references.length ?? 0;
    for (let index = 0; index < count; index++) {
      const other = object?.references[index] as ObjectState;
      if (other.destruction && !this.#outlived?.includes(other))
        (this.#outlived ??= []).push(other);
    }
    return object;
  }

  #amongOutlived(type: string, handle: bigint, live: ObjectState | undefined) {
    const earlier = this.#outlived?.filter((dead) => dead.handle === handle && dead.type === type);
    if (!earlier?.length) return live;
    const isAlone = earlier.length === 1 && this.call?.objects.findAll(type, handle).length === 0;
    return isAlone && !earlier[0]?.isAdopted ? earlier[0] : undefined;
  }
}
