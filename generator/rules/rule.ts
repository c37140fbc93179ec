// runtime/codec/schema.ts lists these kinds too, as the generator may not import the codecs.

/** The kinds of rule on arguments. */
export const RULE_KINDS = [
  'sType',
  'pNext',
  'unique',
  'parameter',
  'requiredbitmask',
  'zerobitmask',
  'arraylength',
  'parent',
  'commonparent',
] as const;
export type RuleKind = (typeof RULE_KINDS)[number];

/** The kinds of rule on when a command may be called. */
export const SCOPE_RULE_KINDS = [
  'recording',
  'cmdpool',
  'renderpass',
  'suspended',
  'videocoding',
  'bufferlevel',
  'queuetype',
  'queuecount',
] as const;

/** A valid usage rule that follows from the registry's attributes alone. */
export type ImplicitRule = {
  /** Such as `VUID-VkSubmitInfo-pWaitSemaphores-parameter`. */
  readonly id: string;
  /** The struct, union or command, by its canonical name. */
  readonly entity: string;
} & Demand;

export type Demand =
  | {
      readonly kind: Exclude<RuleKind, 'parent' | 'commonparent'>;
      /** For the count `pInfo->count`, this is `pInfo::count`. */
      readonly field: string;
      /** Set when `field` is an arm of the union that this member holds. */
      readonly union?: string;
    }
  | { readonly kind: 'parent'; readonly field: string; readonly parent: string }
  | {
      readonly kind: 'commonparent';
      readonly fields: readonly string[];
      /** The handle type that they must share. */
      readonly ancestor: string;
    }
  | ScopeDemand;

export interface ScopeDemand {
  readonly kind: (typeof SCOPE_RULE_KINDS)[number];
  /** The parameter that its id names, if it names one. */
  readonly subject?: string;
  /** The queue capabilities, the level or the side of a scope, of which it needs one. */
  readonly needs?: readonly string[];
}

export function ruleOf(entity: string, demand: Demand): ImplicitRule {
  const named = 'field' in demand ? demand.field : 'subject' in demand && demand.subject;
  const anchor = named ? `${named}-${demand.kind}` : demand.kind;
  return { id: `VUID-${entity}-${anchor}`, entity, ...demand };
}
