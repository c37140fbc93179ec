import type { PointerParam } from './command-info.js';
import type { OutgoingCall } from './outgoing-call.js';
import type { Scratch } from './scratch.js';

type Members = Record<string, unknown>;

/**
 * Some inputs point to memory that the driver writes, such as `VkPresentInfoKHR.pResults`.
 * This copies what it wrote into the caller's own objects.
 */
export function writeBack(call: OutgoingCall): void {
  for (const param of call.command.params) {
    if (param.kind !== 'input' || !param.written) continue;
    writeBackArgument(
      call.scratch,
      param,
      call.argumentOf(param),
      call.offsetOf(param),
      call.lengthOf(param),
    );
  }
}

/** The same for one argument, which was written as `count` elements at `at`. */
export function writeBackArgument(
  scratch: Scratch,
  { name, element, length, written = [] }: PointerParam,
  given: unknown,
  at: number,
  count: number,
): void {
  if (at < 0 || !hasAnyMember(given, written)) return;
  const decoded = scratch.readList(at, count, element, name);
  copyMembers(given, length === undefined ? decoded[0] : decoded, written);
}

function isStructOrArray(value: unknown): value is Members {
  return typeof value === 'object' && value !== null && !ArrayBuffer.isView(value);
}

function hasAnyMember(value: unknown, names: readonly string[]): boolean {
  if (!isStructOrArray(value)) return false;
  for (const key in value) {
    if (names.includes(key) ? value[key] != null : hasAnyMember(value[key], names)) return true;
  }
  return false;
}

function copyMembers(given: unknown, decoded: unknown, names: readonly string[]): void {
  if (!isStructOrArray(given) || !isStructOrArray(decoded)) return;
  for (const [key, member] of Object.entries(given)) {
    if (member == null) continue;
    if (!names.includes(key)) {
      copyMembers(key === 'pNext' ? flatten(member) : member, decoded[key], names);
    } else if (typeof member === 'object') {
      for (const [part, value] of Object.entries(decoded[key] ?? {})) {
        Reflect.set(member, part, value);
      }
    } else if (typeof member === 'number' || typeof decoded[key] === 'bigint') {
      // Any other bigint is an address, where the driver has written for itself.
      Reflect.set(given, key, decoded[key]);
    }
  }
}

/** A chain in the order that it was linked. */
function flatten(chain: unknown): unknown[] {
  if (!Array.isArray(chain)) return [];
  return chain.flatMap((link: Members) => [link, ...flatten(link.pNext)]);
}
