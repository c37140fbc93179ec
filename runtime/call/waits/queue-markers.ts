import type { DriverState } from '../driver-state.js';

/** The part of a device's table that markers need. */
export interface FenceCommands {
  has(command: string): boolean;
  vkCreateFence(device: bigint, info: object): bigint;
  vkDestroyFence(device: bigint, fence: bigint): void;
  vkQueueSubmit(queue: bigint, submits: [], fence: bigint): void;
  vkWaitForFences(device: bigint, fences: bigint[], waitAll: true, timeout: bigint): number;
}

/** A place in some queues. */
export interface Marker {
  /** Whether all the work before it is done, or is within `timeout` nanoseconds. */
  isReached(timeout: bigint): boolean;
}

const FENCE_COMMANDS = ['vkCreateFence', 'vkDestroyFence', 'vkQueueSubmit', 'vkWaitForFences'];
/** A device's own work is done before it is destroyed, and no marker is far behind that. */
const LAST_TIMEOUT = 1_000_000_000n;

/** Finds out whether a device's queues are idle without blocking, by submitting fences to them. */
export class QueueMarkers {
  /** Those that the program has got, as no other can have work. */
  readonly queues = new Set<bigint>();
  readonly #device: bigint;
  readonly #unreached = new Set<Marker>();

  constructor(device: bigint) {
    this.#device = device;
  }

  static of({ markers }: DriverState, device: bigint): QueueMarkers {
    const found = markers.get(device) ?? new QueueMarkers(device);
    markers.set(device, found);
    return found;
  }

  static worksWith(vkd: FenceCommands): boolean {
    return FENCE_COMMANDS.every((name) => vkd.has(name));
  }

  mark(vkd: FenceCommands, queues: Iterable<bigint> = this.queues): Marker {
    for (const earlier of this.#unreached) if (!earlier.isReached(0n)) break;
    const device = this.#device;
    const fences: bigint[] = [];
    const marker: Marker = {
      isReached: (timeout) => {
        if (fences.length > 0 && vkd.vkWaitForFences(device, fences, true, timeout)) return false;
        this.#unreached.delete(marker);
        for (const fence of fences.splice(0)) vkd.vkDestroyFence(device, fence);
        return true;
      },
    };
    this.#unreached.add(marker);
    for (const queue of queues) {
      const fence = vkd.vkCreateFence(device, {});
      try {
        vkd.vkQueueSubmit(queue, [], fence);
      } catch (error) {
        vkd.vkDestroyFence(device, fence);
        throw error;
      }
      fences.push(fence);
    }
    return marker;
  }

  /** Destroys the fences that are left, before their device goes. */
  finish(): void {
    try {
      for (const marker of this.#unreached) if (!marker.isReached(LAST_TIMEOUT)) break;
    } catch {
      // The device is lost, which must not keep it from being destroyed.
    }
  }
}
