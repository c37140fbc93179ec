/** In the order that reports list them. */
export const CHANGE_KINDS = [
  'version',
  'extension',
  'handle',
  'struct',
  'union',
  'enum',
  'flags',
  'enumerant',
  'constant',
  'macro',
  'typedef',
  'callback',
  'command',
  'vuid',
] as const;
export type ChangeKind = (typeof CHANGE_KINDS)[number];

export const VERBS = ['added', 'removed', 'renamed', 'deprecated', 'changed'] as const;

/** One thing that happened to one name. A name that was renamed and changed has two. */
export interface Change {
  readonly kind: ChangeKind;
  /** After a rename, the new name. */
  readonly name: string;
  readonly change: (typeof VERBS)[number];
  /** A program that uses the generated package may stop compiling, or get different bytes. */
  readonly breaking: boolean;
  /** Phrases for people, those that break first. Their wording may change. */
  readonly details: readonly string[];
  /** Set for a rename. */
  readonly oldName?: string;
  /** The core version or the extension that it belongs to. */
  readonly provider?: string;
  /** Only provisional extensions provide it, so it was never promised to stay. */
  readonly provisional?: true;
  /** The entity of a VUID, the struct of an sType, or the extension of a name or a revision. */
  readonly partOf?: string;
  /** For an added or reworded VUID whose sentence compiles: its predicate, in words that may change. */
  readonly demands?: string;
  /** Set when the size, the alignment, the members or their offsets are different. */
  readonly layout?: { readonly before: Placement; readonly after: Placement };
}

export interface Placement {
  readonly size: number;
  readonly align: number;
  readonly members: readonly {
    readonly name: string;
    /** As C spells it. */
    readonly type: string;
    readonly offset: number;
    /** Within the 32-bit unit at `offset`. */
    readonly bits?: { readonly shift: number; readonly width: number };
  }[];
}

export interface Diff {
  /** The two releases. */
  readonly from: string;
  readonly to: string;
  readonly changes: readonly Change[];
  /** What was compared. */
  readonly scope: {
    readonly api: string;
    readonly abi: string;
    readonly only: readonly string[];
    /** Whether both sides had a validusage.json. */
    readonly numberedRules: boolean;
  };
  readonly warnings: readonly string[];
}

/** One difference between two definitions of a name. */
export interface Finding {
  readonly text: string;
  readonly breaking: boolean;
}

export const note = (text: string): Finding => ({ text, breaking: false });
export const breakage = (text: string): Finding => ({ text, breaking: true });

/** Findings, among which a comparison that found nothing leaves something falsy. */
export type Findings = readonly (Finding | false | undefined)[];

export type Subject = Pick<Change, 'kind' | 'name' | 'provider' | 'provisional' | 'partOf'>;

export function changeOf(
  { kind, name, ...place }: Subject,
  change: Change['change'],
  findings: Findings,
  more?: Partial<Change>,
): Change {
  const found = findings.filter((finding) => !!finding);
  const details = found.toSorted((a, b) => +b.breaking - +a.breaking).map(({ text }) => text);
  return {
    kind,
    name,
    change,
    breaking: found.some((f) => f.breaking),
    details,
    ...place,
    ...more,
  };
}
