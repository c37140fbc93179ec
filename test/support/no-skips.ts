import type { Reporter, TestModule } from 'vitest/node';

/** Says why tests were skipped, and under VKTS_NO_SKIPS fails the run for them. */
export default class NoSkips implements Reporter {
  onTestRunEnd(modules: readonly TestModule[]): void {
    const reasons = new Map<string, number>();
    for (const test of modules.flatMap((module) => [...module.children.allTests('skipped')])) {
      const result = test.result();
      const reason = (result.state === 'skipped' && result.note) || 'no reason given';
      reasons.set(reason, (reasons.get(reason) ?? 0) + 1);
    }
    for (const [reason, count] of reasons) console.error(`${count} skipped: ${reason}`);
    if (reasons.size > 0 && process.env.VKTS_NO_SKIPS) process.exitCode = 1;
  }
}
