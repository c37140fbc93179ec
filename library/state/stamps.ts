let last = 0;

/**
 * A number that nothing else has had. State takes a new one whenever it changes, so that a draw need
 * only compare stamps to know that it was checked against the same state before.
 */
export function newStamp(): number {
  return ++last;
}
