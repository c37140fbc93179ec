import { describeValue } from '../../../runtime/codec/codec-error.js';
import type { Issue } from '../issue.js';

export interface ValidationOptions {
  /**
   * Gets each issue, after which the call goes on. It may throw to stop the call. With none, an
   * error throws a `ValidationError`, and warnings are dropped.
   */
  readonly onIssue?: (issue: Issue) => void;
  /** Whole ids that are neither thrown nor passed to `onIssue`. Any that vkts lacks do no harm. */
  readonly ignore?: readonly string[];
  /**
   * Has messages say on which line each object in them was made, recorded and destroyed. It costs a
   * stack trace for each of those events.
   */
  readonly origins?: boolean;
}

const USAGE = 'withValidation takes its options as { onIssue, ignore, origins }';

export function readOptions(options: ValidationOptions) {
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw new TypeError(`${USAGE}, not ${describeValue(options)}`);
  }
  const { onIssue, ignore = [], origins = false, ...unknown } = options;
  const [stray] = Object.keys(unknown);
  if (stray !== undefined) throw new TypeError(`${USAGE}, with no ${stray}`);
  if (onIssue && typeof onIssue !== 'function') throw mistyped('onIssue', onIssue, 'a function');
  if (typeof origins !== 'boolean') throw mistyped('origins', origins, 'true or false');
  return { onIssue, ignored: idsIn(ignore), origins };
}

function idsIn(ignore: unknown): ReadonlySet<string> {
  if (!Array.isArray(ignore)) throw mistyped('ignore', ignore, 'an array of ids');
  const ids = Array.from(ignore, (id: unknown, index) => {
    if (typeof id === 'string') return id;
    throw mistyped(`ignore[${index}]`, id, 'an id, as a string');
  });
  return new Set(ids);
}

function mistyped(option: string, given: unknown, expected: string): TypeError {
  return new TypeError(
    `withValidation: ${option} is ${describeValue(given)}, but must be ${expected}`,
  );
}
