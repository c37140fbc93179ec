/** This package has no rule that needs facts. */
export type ValidationFacts = Readonly<Record<string, unknown>>;

export function assertFacts(_facts: ValidationFacts): void {}
