/** One measurement beside its baseline, both taken in this run. */
export interface Row {
  readonly name: string;
  readonly ours: string;
  readonly baseline?: string;
  readonly result?: string;
  readonly target?: string;
  readonly isMet?: boolean;
}

type Unit = 'ns' | 'ms' | 'MB' | 'KB';

export function quantity(value: number, unit: Unit): string {
  return `${value.toLocaleString('en', { maximumSignificantDigits: 3 })} ${unit}`;
}

/** A row whose target is the most that ours may be, as a multiple of the baseline. */
export function ratioRow(
  name: string,
  unit: Unit,
  ours: number,
  baseline: number,
  limit: number,
): Row {
  return {
    name,
    ours: quantity(ours, unit),
    baseline: quantity(baseline, unit),
    result: `${(ours / baseline).toFixed(2)}×`,
    target: `at most ${limit}×`,
    isMet: ours / baseline <= limit,
  };
}

export function limitRow(name: string, unit: Unit, ours: number, limit: number): Row {
  return {
    name,
    ours: quantity(ours, unit),
    target: `at most ${quantity(limit, unit)}`,
    isMet: ours <= limit,
  };
}

export function formatRow({ name, ours, baseline, result, target, isMet }: Row): string {
  const verdict = isMet === false ? `${target}: **missed**` : target;
  return `| ${[name, ours, baseline, result, verdict].map((cell) => cell ?? '').join(' | ')} |`;
}

export const TABLE_HEAD =
  '| Work | vkts | Baseline | Ratio | Target |\n| --- | --- | --- | --- | --- |';
