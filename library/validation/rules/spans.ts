/** From `start` up to, but not including, `end`. */
export type Span<T extends number | bigint = number> = readonly [start: T, end: T];

export function overlap<T extends number | bigint>(a: Span<T>, b: Span<T>): boolean {
  return a[0] < b[1] && b[0] < a[1] && a[0] < a[1] && b[0] < b[1];
}

export function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}
