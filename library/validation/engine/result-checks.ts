import { commandSet } from '../../../generated/command-set.js';
import type { CommandInfo } from '../../../runtime/call/command-info.js';
import { enumName } from '../../../runtime/codec/enums.js';
import { nameOf, wordList } from '../../common/wording.js';
import type { Report } from './report.js';

/** Any command may return these, though older registries do not list them. */
const ALWAYS_ALLOWED = /^VK_ERROR_(UNKNOWN|VALIDATION_FAILED)/;

export function resultRuleId(command: string): string {
  return `GUARANTEE-${command}-result`;
}

/** A code that this package has no name for may be a newer driver's, so it is only a warning. */
export function checkResultCode(
  report: Report,
  { name, successCodes, errorCodes = [] }: CommandInfo,
  result: number,
): void {
  if (!successCodes || successCodes.includes(result) || errorCodes.includes(result)) return;
  const { results } = commandSet;
  const found = enumName(results, result);
  if (found && ALWAYS_ALLOWED.test(found)) return;
  const allowed = [...successCodes, ...errorCodes].map((code) => nameOf(results, code));
  report.report(name, {
    id: resultRuleId(name),
    severity: found ? 'error' : 'warning',
    path: name,
    message: `${name} returned ${found ?? result}, but may return only ${wordList(allowed)}`,
  });
}
