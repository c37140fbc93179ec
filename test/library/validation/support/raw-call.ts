/** A pointer argument, given as its address. */
export class Address {
  readonly value: bigint;

  constructor(value: bigint) {
    this.value = value;
  }
}

/**
 * Calls a driver as C would, with every parameter by name and nothing refused. The typed wrappers
 * would stop most invalid calls before they reach a layer.
 */
export function callRaw(vk, driver, name: string, args: Record<string, any>, scope = {}) {
  const info = vk.commandSet.commands.find((command) => command.name === name);
  const arena = new vk.DriverArena(driver.memory);
  const place = (element, values: any[]): bigint => {
    const at = arena.alloc(Math.max(1, values.length) * element.size);
    values.forEach((value, index) => element.write(arena, at + index * element.size, value));
    return arena.addressOf(at);
  };
  const word = (size: number) => ({
    size,
    write: (_: unknown, at: number, value: bigint) =>
      arena.viewAt(at, size).setBigUint64(at, value, true),
  });

  const words = info.params.map((param) => {
    const value = args[param.name];
    if (param.kind === 'value') {
      return /64|size|pointer/.test(param.type) ? BigInt(value ?? 0) : Number(value ?? 0);
    }
    if (value instanceof Address) return value.value;
    if (value == null) return 0n;
    if (param.kind === 'string') {
      const bytes = new TextEncoder().encode(value);
      const at = arena.alloc(bytes.length + 1);
      arena.bytesAt(at, bytes.length).set(bytes);
      return arena.addressOf(at);
    }
    if (param.innerLength) {
      return place(
        word(8),
        value.map((inner) => place(param.element, inner)),
      );
    }
    return place(param.element, param.length === undefined ? [value] : value);
  });
  // The arena goes back too, as its memory must outlive any reading of the outputs.
  return { result: driver.lookup(name, scope)(...words), words, arena };
}
