import { allocAtAlignedAddress } from '../codec/aligned-data.js';
import { writeElements } from '../codec/arrays.js';
import { NO_MEMBERS, type ElementCodec } from '../codec/codec.js';
import { UINT8 } from '../codec/elements.js';
import { isStructCodec, lengthParamOf } from './command-info.js';
import type { CommandSet, ParamInfo, PointerParam } from './command-info.js';
import type { OutgoingCall } from './outgoing-call.js';

type Members = Record<string, unknown>;

export function isOutputParam(param: ParamInfo): param is PointerParam {
  return param.kind === 'output';
}

export function isEnumerated(call: OutgoingCall, param: ParamInfo): boolean {
  return call.paramNamed(lengthParamOf(param) ?? '')?.kind === 'count';
}

/**
 * Allocates an output, with `start` as its initial value. For a struct, `start` holds the chain to
 * fill. For an array of structs it is one value for all elements, or an array with one for each.
 */
export function prepareOutput(call: OutgoingCall, param: PointerParam, start: unknown): void {
  const { scratch } = call;
  const { name, element, length } = param;
  if (start === null && param.optional) return call.point(param, -1);
  const count = call.lengthOf(param);
  // Even an empty output gets an address of its own, as null would mean "only count".
  const size = Math.max(count, 1) * element.size;
  const at = param.align
    ? allocAtAlignedAddress(scratch, size, param.align)
    : scratch.alloc(size, Math.max(element.align, 8));
  call.point(param, at);
  if (!isStructCodec(element) && param.arg === undefined) return;
  if (!isStructCodec(element)) return element.write(scratch, at, start, name);
  if (length === undefined) return element.write(scratch, at, start ?? NO_MEMBERS, name);
  const starts = Array.from({ length: count }, (_, index): unknown =>
    Array.isArray(start) ? (start[index] ?? NO_MEMBERS) : (start ?? NO_MEMBERS),
  );
  writeElements(scratch, at, starts, count, element, name);
}

/** `capacity` bounds an enumeration, whatever count a faulty driver leaves. */
export function readOutput(call: OutgoingCall, param: PointerParam, capacity = Infinity): unknown {
  const { name, element, length } = param;
  const at = call.offsetOf(param);
  if (length === undefined) return at < 0 ? null : element.read(call.scratch, at, name);
  if (at < 0) return element === UINT8 ? new Uint8Array(0) : [];
  return call.scratch.readList(at, Math.min(call.lengthOf(param), capacity), element, name);
}

/**
 * Allocates each array inside a decoded output that the driver has only counted.
 * Returns whether there was any, and so whether the call must be made again.
 */
export function allocateInnerArrays(
  set: CommandSet,
  element: ElementCodec,
  output: unknown,
): boolean {
  if (!isStructCodec(element) || output === null) return false;
  if (Array.isArray(output)) {
    return output.map((item) => allocateInnerArrays(set, element, item)).includes(true);
  }

  const struct = output as Members & { pNext?: readonly { sType: number }[] };
  const found = (struct.pNext ?? []).map((link) => {
    const codec = set.chainedStruct(link.sType);
    return codec !== undefined && allocateInnerArrays(set, codec, link);
  });
  for (const { member, count, element: inner } of set.filledArrays[element.name] ?? []) {
    const length = Number(struct[count]);
    if (length === 0 || (struct[member] as ArrayLike<unknown>).length > 0) continue;
    struct[member] = isStructCodec(inner)
      ? Array.from({ length }, () => NO_MEMBERS)
      : new Uint8Array(length);
    found.push(true);
  }
  return found.includes(true);
}
