import {
  isStructCodec,
  type ParamInfo,
  type PointerParam,
  type StringParam,
  type ValueParam,
} from '../../../runtime/call/command-info.js';
import { copyFromDriver } from '../../../runtime/call/driver-arena.js';
import type { DriverMemory } from '../../../runtime/call/driver.js';
import type { IncomingCall } from '../../../runtime/call/incoming-call.js';
import { wideWord } from '../../../runtime/call/words.js';
import { POINTER_SIZE } from '../../../runtime/codec/abi.js';
import { addressAt } from '../../../runtime/codec/arena.js';
import { HEADER_SIZE, MAX_CHAIN_LENGTH, NEXT_OFFSET } from '../../../runtime/codec/chains.js';
import { hexText } from '../../common/wording.js';
import type { CatalogEntity } from '../engine/catalog.js';

const ADDRESS_LIMIT = 1n << BigInt(8 * POINTER_SIZE);

export interface ReadArguments {
  /** By parameter. One that is skipped is its address. */
  readonly values: Record<string, unknown>;
  /** Pointers whose targets are not read: bare outputs, and any that cannot be. */
  readonly skipped: string[];
  /** What is wrong with a pointer itself. */
  faults: Map<string, string> | undefined;
  /** Every input, and the chain of every output, could be read. */
  isWhole: boolean;
}

/** Reads a call before the driver has it, touching nothing that its caller need not have set. */
export function readCallArguments(call: IncomingCall, entity: CatalogEntity): ReadArguments {
  const read: ReadArguments = { values: {}, skipped: [], faults: undefined, isWhole: true };
  const { params } = call.info;
  for (let index = 0; index < params.length; index++) {
    const param = params[index] as ParamInfo;
    read.values[param.name] =
      param.kind === 'value' ? readValue(call, index) : readPointer(call, index, entity, read);
  }
  return read;
}

function readValue(call: IncomingCall, index: number): unknown {
  const value = call.readAt(index);
  const { type } = call.info.params[index] as ValueParam;
  return type === 'float32' ? Math.fround(value as number) : value;
}

function readPointer(
  call: IncomingCall,
  index: number,
  entity: CatalogEntity,
  read: ReadArguments,
) {
  const param = call.info.params[index] as StringParam | PointerParam;
  const address = wideWord(call.words[index]);
  if (address === 0n) return param.kind !== 'string' && param.length !== undefined ? [] : null;

  const fault = pointerFault(call, param, address);
  if (fault) (read.faults ??= new Map()).set(param.name, fault);
  const isFilled = param.kind === 'output' && entity.fields.get(param.name)?.marks.has('output');
  const value = fault
    ? undefined
    : ifReadable(() => (isFilled ? readUnfilled(call, param) : call.readAt(index)));
  if (value !== undefined) return value;
  read.skipped.push(param.name);
  if (!isFilled || hasChain(param)) read.isWhole = false;
  return address;
}

/** The number of elements, or 0 if its count cannot be read. */
export function safeLengthOf(call: IncomingCall, param: PointerParam): number {
  return ifReadable(() => call.lengthOf(param)) ?? 0;
}

const long = new BigUint64Array(1);
const lowBytes = new Uint8Array(long.buffer);

/** Nearly every pointer is one of these, and telling takes no arithmetic on bigints. */
function isPlainlySound(memory: DriverMemory, address: bigint): boolean {
  long[0] = address;
  const isAligned = (lowBytes[0] as number) % POINTER_SIZE === 0;
  return memory.copy !== undefined && isAligned && address > 0n && address < ADDRESS_LIMIT;
}

function pointerFault(call: IncomingCall, param: ParamInfo, address: bigint): string | undefined {
  if (isPlainlySound(call.memory, address)) return undefined;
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

const headerBytes = new Uint8Array(HEADER_SIZE);
const header = new DataView(headerBytes.buffer);

/** Of a struct that the driver will fill, only `sType` and the chain are set. */
function readHeaders(memory: DriverMemory, address: bigint): object {
  const headers = [];
  while (address !== 0n && headers.length <= MAX_CHAIN_LENGTH) {
    copyFromDriver(memory, address, headerBytes);
    headers.push({ sType: header.getInt32(0, true) });
    address = addressAt(header, NEXT_OFFSET);
  }
  const [head, ...pNext] = headers;
  return { ...head, pNext };
}
