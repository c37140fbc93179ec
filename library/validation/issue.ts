import { referencePage } from '../../generated/reference-page.js';

/** One broken rule. */
export interface Issue {
  /** `VUID-…`, `GUARANTEE-…`, `PLATFORM-…` or `TYPE-…`. */
  readonly id: string;
  readonly severity: 'error' | 'warning';
  /** From the struct or command that was checked: `VkSubmitInfo.pWaitSemaphores[2]`. */
  readonly path: string;
  readonly message: string;
  /** The reference page of the struct or command that the rule is about. */
  readonly url: string;
}

/** Gives an issue its `url`, from the name of the struct, command or extension that it is about. */
export function issueAbout(entity: string, issue: Omit<Issue, 'url'>): Issue {
  const { id, severity, path, message } = issue;
  const anchor = id.startsWith('VUID-') ? `#${id}` : '';
  return { id, severity, path, message, url: referencePage(entity) + anchor };
}

/** The path and the message as one sentence, in which the whole path is the subject if it can be. */
export function describeIssue({ path, message }: Pick<Issue, 'path' | 'message'>): string {
  const [subject = ''] = message.split(' ', 1);
  return `.${path}`.endsWith(`.${subject}`)
    ? path + message.slice(subject.length)
    : `${path}: ${message}`;
}

/** The last step of a path, such as `pFences[2]`. */
export function subjectOf(path: string): string {
  return path.slice(path.lastIndexOf('.') + 1);
}

/** Thrown by `assertValid`, and by a validation layer that has no `onIssue`. */
export class ValidationError extends Error {
  override readonly name = 'ValidationError';
  /** At least one is an error. */
  readonly issues: readonly Issue[];

  constructor(issues: readonly Issue[]) {
    super(issues.map((issue) => `${describeIssue(issue)} [${issue.id}]`).join('\n'));
    this.issues = issues;
  }
}

export function throwOnError(issues: readonly Issue[]): void {
  if (issues.some(({ severity }) => severity === 'error')) throw new ValidationError(issues);
}
