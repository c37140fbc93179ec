import type { Driver, DriverFunction, DriverMemory, DriverScope, Signature } from 'vkts/commands';
import type { DriverCallback } from 'vkts/commands';

/** A driver written by hand, with no member that is optional. Buffer `n` lies at `n << 32`. */
export class ToyDriver implements Driver {
  readonly functions: Record<string, DriverFunction> = {};
  readonly scopes = new Map<string, DriverScope>();
  readonly callbacks = new Map<bigint, { signature: Signature; callback: DriverFunction }>();
  readonly #buffers: ArrayBufferLike[] = [];
  #nextCallback = 0x7000n;

  memory: DriverMemory = {
    addressOf: (buffer) =>
      BigInt(this.#buffers.indexOf(buffer) + 1 || this.#buffers.push(buffer)) << 32n,
    view: (address, size) => this.#from(address).subarray(0, size),
    stringLength: (address) => this.#from(address).indexOf(0),
  };

  lookup(name: string, scope: DriverScope): DriverFunction | undefined {
    this.scopes.set(name, scope);
    return this.functions[name];
  }

  registerCallback(signature: Signature, callback: DriverFunction): DriverCallback {
    const address = this.#nextCallback++;
    this.callbacks.set(address, { signature, callback });
    return { address, release: () => void this.callbacks.delete(address) };
  }

  /** What a pointer points to. */
  at(pointer: number | bigint): DataView {
    const { buffer, byteOffset } = this.#from(BigInt(pointer));
    return new DataView(buffer, byteOffset);
  }

  #from(address: bigint): Uint8Array {
    return new Uint8Array(this.#buffers[Number(address >> 32n) - 1], Number(address & 0xffffffffn));
  }
}
