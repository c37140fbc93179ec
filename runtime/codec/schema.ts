// The format of generated/schema/: plain data, with every type and enumerant by its C name.

export type StorageName =
  | 'uint8'
  | 'int8'
  | 'uint16'
  | 'int16'
  | 'uint32'
  | 'int32'
  | 'flags32'
  | 'bool32'
  | 'float32'
  | 'word32'
  | 'uint64'
  | 'int64'
  | 'float64';

export type ScalarRole = 'enum' | 'flags' | 'handle' | 'callback' | 'address';

/** `bits` is a mask's `FlagBits` type. */
export type ScalarTable = Readonly<
  Record<string, readonly [role: ScalarRole, storage: StorageName, bits?: string]>
>;

/** A name is a storage, `string`, `chain`, or a key of a scalar or entity table. */
export type TypeSpec =
  | string
  | { readonly chars: number }
  | { readonly pointer: TypeSpec }
  | ArraySpec
  /** The type for each value of a sibling. */
  | { readonly selector: string; readonly cases: Readonly<Record<string, TypeSpec>> };

export interface ArraySpec {
  readonly array: TypeSpec;
  /** The sibling that counts it, or a formula over siblings. */
  readonly length?: string | ((valueOf: (field: string, member?: string) => number) => number);
  /** What each element adds to the count. The default is 1. */
  readonly factor?: number;
  /** Set for `T[N]`, which is not a pointer. */
  readonly capacity?: number;
}

/** Each is the last part of the id `VUID-<entity>-<field>-<kind>`. */
export const FIELD_RULE_KINDS = [
  'sType',
  'pNext',
  'unique',
  'parameter',
  'requiredbitmask',
  'zerobitmask',
  'arraylength',
] as const;
export type FieldRuleKind = (typeof FIELD_RULE_KINDS)[number];

/** The rules on when a command may be called. Each is the last part of an id. */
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
export type ScopeRuleKind = (typeof SCOPE_RULE_KINDS)[number];

/** What each rule needs one of: queue capabilities, a level, `inside` or `outside`, or nothing. */
export type ScopeTable = Readonly<Partial<Record<ScopeRuleKind, readonly string[]>>>;

export type FieldMark =
  | FieldRuleKind
  /** It may be null or zero. */
  | 'optional'
  /** Its elements may be. */
  | 'optionalElements'
  /** The driver may ignore it, so what it holds need not be valid. */
  | 'unchecked'
  /** An address that input may give as bytes. */
  | 'takesBytes'
  /** A count that, left out, may come from the array of a chained struct. */
  | 'countsChain'
  /** The driver writes what it points to. */
  | 'output';

export interface FieldDetails {
  /** The `-parent` rule: the sibling that this handle must come from. */
  readonly parent?: string;
  /** The `-arraylength` rule on a member of the struct that this points to. */
  readonly countMember?: string;
  /** A count may be zero while all of these arrays are null. */
  readonly unlessNull?: readonly string[];
  /** The chained struct that takes this member's place. */
  readonly replacedBy?: string;
  /** On a union: the sibling that picks the arm. */
  readonly selector?: string;
  /** On an arm: the values that pick it. */
  readonly selection?: readonly string[];
  readonly bitWidth?: number;
}

export type FieldSpec = TypeSpec | readonly [TypeSpec, ...(FieldMark | FieldDetails)[]];

/** A struct, a union or a command. */
export interface EntityTable {
  readonly fields: Readonly<Record<string, FieldSpec>>;
  /** The `-commonparent` rule: a handle type, then the fields that must share one of it. */
  readonly commonparent?: readonly [ancestor: string, ...fields: string[]];
  readonly scope?: ScopeTable;
  readonly union?: true;
  readonly extends?: readonly string[];
  readonly allowDuplicate?: true;
  /** Set for a struct that `--only` left out, of which a chain can hold just the `sType`. */
  readonly omittedSType?: string;
}

export type EntityTables = Readonly<Record<string, EntityTable>>;

export interface Schema {
  /** `--only` named single commands, so the library may lack what it takes to follow the rest. */
  readonly isPiecemeal?: true;
  readonly scalars: ScalarTable;
  readonly entities: readonly EntityTables[];
}
