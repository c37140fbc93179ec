import { isModeHeading } from './block.js';
import { isFormatList } from './formats.js';
import type { Entry } from './lines.js';
import { valueOfName } from './names.js';

/** The members that a whole block ends on, in one release or another. */
const LAST_MEMBER =
  /^(Format|supportedUsageFlags|supportedSurfaceCounters|sharedPresentSupportedUsageFlags|pPresentModes|swapchainSupportedFlags|presentStageQueries|usage)$/;

/**
 * Whether an unterminated last line could be the start of a longer one. No block ends on a bare
 * number, and a name is whole if it has its author's suffix or is known.
 */
export function mayBeTruncated(line: string): boolean {
  const word = /\w*$/.exec(line)?.[0] ?? '';
  if (/^(true|false|None|NULL)$|_(KHR|EXT)$/.test(word)) return false;
  if (/^[01]$/.test(word) && /^supportsProtected|Supported =/.test(line)) return false;
  return (valueOfName('format', line) ?? valueOfName('supportedUsageFlags', line)) === undefined;
}

/** Whether the last block of a text reads as if nothing were missing from its end. */
export function looksComplete(block: readonly Entry[]): boolean {
  const last = block.at(-1);
  if (!last) return false;
  const modes = block.filter(isModeHeading).length;
  if (modes > 0) {
    const offered = block.find(({ key }) => key === 'Present Modes')?.values.length ?? 0;
    return modes >= offered && last.key === 'pPresentModes' && hasAllValues(last);
  }
  if (/^(true|false)$/.test(last.values[0] ?? '') || last.key === 'supportsProtected')
    return last.values.length > 0;
  return LAST_MEMBER.test(last.key) && hasAllValues(last);
}

function hasAllValues({ key, values, count }: Entry): boolean {
  if (count !== undefined) return values.length >= count;
  // Old releases give no count. Usage is printed in the order of its bits, and must have this one.
  if (key === 'supportedUsageFlags')
    return values.some((name) => name.includes('COLOR_ATTACHMENT'));
  return values.length > 0;
}

/** The block without the member that its end cuts through, whose value is therefore unknown. */
export function withoutTruncatedMember(block: readonly Entry[]): Entry[] {
  const last = block.at(-1);
  const list = block.findLast(isFormatList);
  if (!last) return [];
  if (list && /^(SurfaceFormats?|format|colorSpace)$/.test(last.key)) {
    const listed = block.filter(({ key }) => key === 'colorSpace').length;
    return block.slice(0, listed < (list.count ?? Infinity) ? block.indexOf(list) : undefined);
  }
  if (last.key === 'width') return block.slice(0, -2);
  // One name too many is the heading of the next present mode, short of its colon.
  const isComplete = last.count === undefined ? last.isInline : last.values.length === last.count;
  return block.slice(0, isComplete ? undefined : -1);
}
