/** The ids of those faults whose rules are written by hand, and not derived from the registry. */
export function handWrittenIds(faults: readonly { rule: string }[]): Set<string> {
  return new Set(faults.map(({ rule }) => rule).filter((id) => !/^VUID-.*\D$/.test(id)));
}
