import type { PointerParam } from './command-info.js';
import type { OutgoingCall } from './outgoing-call.js';
import { readOutput } from './outputs.js';

type Members = Record<string, unknown>;

/**
 * Some inputs point to memory that the driver writes, such as `VkPresentInfoKHR.pResults`.
 * This copies what it wrote into the caller's own objects.
 */
export function writeBack(call: OutgoingCall, param: PointerParam): void {
  const { written = [] } = param;
  const given = call.argumentOf(param);
  if (call.offsetOf(param) < 0 || !holdsAny(given, written)) return;
  copyMembers(given, readOutput(call, param), written);
}

function isWalked(value: unknown): value is Members {
  return typeof value === 'object' && value !== null && !ArrayBuffer.isView(value);
}

function holdsAny(value: unknown, names: readonly string[]): boolean {
  if (!isWalked(value)) return false;
  for (const key in value) {
    if (names.includes(key) ? value[key] != null : holdsAny(value[key], names)) return true;
  }
  return false;
}

function copyMembers(given: unknown, decoded: unknown, names: readonly string[]): void {
  if (!isWalked(given) || !isWalked(decoded)) return;
  for (const [key, member] of Object.entries(given)) {
    if (!names.includes(key)) {
      copyMembers(key === 'pNext' ? flatten(member) : member, decoded[key], names);
    } else if (typeof member === 'object' && member !== null) {
      for (const [part, value] of Object.entries(decoded[key] ?? {})) {
        Reflect.set(member, part, value);
      }
    } else if (typeof member === 'number') {
      Reflect.set(given, key, decoded[key]);
    }
  }
}

/** A chain in the order that it was linked. */
function flatten(chain: unknown): unknown[] {
  if (!Array.isArray(chain)) return [];
  return chain.flatMap((link: Members) => [link, ...flatten(link.pNext)]);
}
