/** The parts of a chunk that the code writes through. */
export function viewsUsedBy(code: readonly string[], needsView = usesView(code)): string {
  const arrays = ['words', 'longs'].filter((name) =>
    code.some((line) => line.startsWith(`${name}[`)),
  );
  return [...(needsView ? ['view'] : []), ...arrays].join(', ');
}

export function usesView(code: readonly string[]): boolean {
  return code.some((line) => /(?<![\w.'])view[.,]/.test(line));
}
