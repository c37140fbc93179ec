import { loadVulkan, type Driver, type DriverFunction } from '../../../generated/commands.js';

const [INSTANCE, DEVICE] = [0x10n, 0x20n];
export { DEVICE, INSTANCE };

/**
 * A driver whose commands a test writes as C would, with offsets from the Vulkan headers. It
 * shares no codec with the code under test.
 */
export function mockDriver(functions: Record<string, (...words: any[]) => any> = {}) {
  const buffers: ArrayBufferLike[] = [];
  const callbacks = new Map<bigint, DriverFunction>();
  const lookups: string[] = [];
  let nextCallback = 0x7000n;

  const view = (address: bigint, size: number) =>
    new Uint8Array(buffers[Number(address >> 32n) - 1]!, Number(address & 0xffffffffn), size);
  const driver: Driver = {
    memory: {
      addressOf: (buffer) => BigInt(buffers.indexOf(buffer) + 1 || buffers.push(buffer)) << 32n,
      view,
      stringLength(address) {
        let length = 0;
        while (view(address + BigInt(length), 1)[0]) length++;
        return length;
      },
    },
    lookup(name) {
      lookups.push(name);
      return functions[name];
    },
    registerCallback(_signature, callback) {
      const address = nextCallback++;
      callbacks.set(address, callback);
      return { address, release: () => void callbacks.delete(address) };
    },
  };

  const at = (address: bigint, offset: number, size: number) => {
    const { buffer, byteOffset } = view(address + BigInt(offset), size);
    return new DataView(buffer, byteOffset, size);
  };
  const c = {
    view,
    u32: (address: bigint, offset = 0) => at(address, offset, 4).getUint32(0, true),
    u64: (address: bigint, offset = 0) => at(address, offset, 8).getBigUint64(0, true),
    f32: (address: bigint, offset = 0) => at(address, offset, 4).getFloat32(0, true),
    setU32: (address: bigint, offset: number, value: number) =>
      at(address, offset, 4).setUint32(0, value, true),
    setU64: (address: bigint, offset: number, value: bigint) =>
      at(address, offset, 8).setBigUint64(0, value, true),
    text: (address: bigint) =>
      new TextDecoder().decode(view(address, driver.memory.stringLength(address))),
    /** Gives bytes an address. */
    place: (bytes: Uint8Array) => driver.memory.addressOf(bytes.buffer),
  };

  const vk = loadVulkan(driver);
  const vki = vk.forInstance(INSTANCE);
  return { driver, functions, buffers, callbacks, lookups, c, vk, vki, vkd: vki.forDevice(DEVICE) };
}
