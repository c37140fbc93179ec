import { issueAbout, type Issue } from '../issue.js';

const MAX_ISSUES = 10_000;

/** The issues of one value or one call. */
export class Report {
  readonly issues: Issue[] = [];
  /** The errors that are left out of `issues`, as the user ignores their ids. */
  readonly ignoredErrors: Issue[] = [];
  protected readonly ignored: ReadonlySet<string> | undefined;

  constructor(ignored?: ReadonlySet<string>) {
    this.ignored = ignored;
  }

  /** There is no point in looking for more. */
  get isSpent(): boolean {
    return this.issues.length >= MAX_ISSUES;
  }

  report(entity: string, issue: Omit<Issue, 'url' | 'severity'> & Partial<Issue>): void {
    const whole = issueAbout(entity, { ...issue, severity: issue.severity ?? 'error' });
    if (!this.ignored?.has(whole.id)) this.issues.push(whole);
    else if (whole.severity === 'error') this.ignoredErrors.push(whole);
  }
}
