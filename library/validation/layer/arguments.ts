import {
  isStructCodec,
  type ParamInfo,
  type PointerParam,
} from '../../../runtime/call/command-info.js';
import { copyFromDriver } from '../../../runtime/call/driver-arena.js';
import type { DriverMemory } from '../../../runtime/call/driver.js';
import type { IncomingCall } from '../../../runtime/call/incoming-call.js';
import { POINTER_SIZE } from '../../../runtime/codec/abi.js';
import { addressAt } from '../../../runtime/codec/arena.js';
import { HEADER_SIZE, MAX_CHAIN_LENGTH, NEXT_OFFSET } from '../../../runtime/codec/chains.js';
import { hexText } from '../../common/wording.js';
import type { CatalogEntity } from '../engine/catalog.js';

export interface ReadArguments {
  /** By parameter. One that is skipped is its address. */
  readonly values: Record<string, unknown>;
  /** Pointers whose targets are not read: bare outputs, and any that cannot be. */
  readonly skipped: Set<string>;
  /** What is wrong with a pointer itself. */
  readonly faults: Map<string, string>;
  /** Every input, and the chain of every output, could be read. */
  isWhole: boolean;
}

/** Reads a call before the driver has it, touching nothing that its caller need not have set. */
export function readCallArguments(call: IncomingCall, entity: CatalogEntity): ReadArguments {
  const read: ReadArguments = { values: {}, skipped: new Set(), faults: new Map(), isWhole: true };
  for (const param of call.info.params) {
    const { name } = param;
    const address = param.kind === 'value' ? 0n : call.address(name);
    if (param.kind === 'value' || address === 0n) {
      read.values[name] = call.read(name);
      continue;
    }
    const fault = pointerFault(call, param, address);
    if (fault) read.faults.set(name, fault);
    const isFilled = param.kind === 'output' && entity.fields.get(name)?.marks.has('output');
    const value = fault
      ? undefined
      : ifReadable(() => (isFilled ? readUnfilled(call, param) : call.read(name)));
    if (value === undefined) read.skipped.add(name);
    if (value === undefined && (!isFilled || hasChain(param))) read.isWhole = false;
    read.values[name] = value ?? address;
  }
  return read;
}

/** The number of elements, or 0 if its count cannot be read. */
export function safeLengthOf(call: IncomingCall, param: PointerParam): number {
  return ifReadable(() => call.lengthOf(param)) ?? 0;
}

function pointerFault(call: IncomingCall, param: ParamInfo, address: bigint): string | undefined {
  const hasElement = 'element' in param;
  const count = hasElement ? safeLengthOf(call, param) : 1;
  if (count === 0) return undefined;
  const { size, align } = !hasElement
    ? { size: 1, align: 1 }
    : param.innerLength
      ? { size: POINTER_SIZE, align: POINTER_SIZE }
      : param.element;
  const multiple = Math.min(align, POINTER_SIZE);
  if (BigInt.asUintN(8 * POINTER_SIZE, address) !== address)
    return `is ${address}n, which is not an address`;
  if (address % BigInt(multiple)) {
    return `is the address ${hexText(address)}, but must be a multiple of ${multiple}`;
  }
  // A stride may be anything, even zero.
  const needed = hasElement && param.stride ? size : count * size;
  if (mayReach(call.memory, address, needed)) return undefined;
  return `is ${hexText(address)}, where the driver cannot reach ${needed} bytes`;
}

/** Where views are costly the memory is a process's own, and no view of it is ever refused. */
function mayReach(memory: DriverMemory, address: bigint, size: number): boolean {
  return memory.copy !== undefined || ifReadable(() => memory.view(address, size)) !== undefined;
}

/** The pointer that leads nowhere may be in a member that the driver ignores. */
function ifReadable<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

function hasChain({ element }: PointerParam): boolean {
  return isStructCodec(element) && element.sType !== undefined;
}

function readUnfilled(call: IncomingCall, param: PointerParam): unknown {
  const { name, element, length } = param;
  if (!hasChain(param)) return undefined;
  const address = call.address(name);
  if (length === undefined) return readHeaders(call.memory, address);
  return Array.from({ length: call.lengthOf(param) }, (_, index) =>
    readHeaders(call.memory, address + BigInt(index * element.size)),
  );
}

/** Of a struct that the driver will fill, only `sType` and the chain are set. */
function readHeaders(memory: DriverMemory, address: bigint): object {
  const headers = [];
  const bytes = new Uint8Array(HEADER_SIZE);
  const view = new DataView(bytes.buffer);
  while (address !== 0n && headers.length <= MAX_CHAIN_LENGTH) {
    copyFromDriver(memory, address, bytes);
    headers.push({ sType: view.getInt32(0, true) });
    address = addressAt(view, NEXT_OFFSET);
  }
  const [head, ...pNext] = headers;
  return { ...head, pNext };
}
