import { describeValue } from '../../../runtime/codec/codec-error.js';
import type { FieldRuleKind } from '../../../runtime/codec/schema.js';
import { subjectOf } from '../issue.js';
import type { CatalogEntity, CatalogField } from './catalog.js';
import { implicitId } from './implicit-ids.js';
import { Report } from './report.js';

/**
 * Which rules hold for a value: `all` for an input, `headers` (`sType` and the chain) for what the
 * driver will fill, `types` for what it may ignore, and only the prose rules for what it `returned`.
 */
export type Strictness = 'all' | 'headers' | 'types' | 'returned';

/** One struct or call, as the numbered rules see it. */
export interface MetStruct {
  readonly entity: CatalogEntity;
  readonly path: string;
  readonly strictness: Strictness;
  /** The struct that holds it, points to it, or heads its chain. */
  readonly outer: MetStruct | undefined;
  readonly isChained: boolean;
  /** Its fields as they were given, with counts filled in. */
  readonly given: Record<string, unknown>;
  /** Its fields in their decoded shape. */
  readonly values: Record<string, unknown>;
  /** Whether `values` tells all: there is no wrong type and no raw address in it. */
  readonly isComplete: boolean;
}

/** One struct or call that is being inspected. */
export interface InspectedEntity extends MetStruct {
  readonly outer: InspectedEntity | undefined;
  /** The structs in its chain. `undefined` if a raw address hides some. */
  chain: ReadonlySet<string> | undefined;
  readonly handles: HandleUse[];
  isComplete: boolean;
}

/** Where a value lies: in a field, or somewhere behind that field's pointers. */
export interface InspectedSlot {
  /** The struct or call whose name the rules go by. */
  readonly owner: InspectedEntity;
  readonly field: CatalogField;
  readonly path: string;
  readonly strictness: Strictness;
  readonly isOptional: boolean;
}

export interface HandleUse {
  readonly slot: InspectedSlot;
  readonly type: string;
  readonly handle: bigint;
}

/** An enumerant or a mask that the registry has, and that the driver will read. */
export interface EnumUse {
  readonly slot: InspectedSlot;
  /** The enum, which for a mask is its `FlagBits` type. */
  readonly type: string;
  readonly value: number | bigint;
  readonly isMask: boolean;
}

const HEADER_RULES: ReadonlySet<string> = new Set(['sType', 'pNext', 'unique']);

/** It bounds the work on values that share, or make up, their parts without end. */
const MAX_STEPS = 4_000_000;

/**
 * The state of one walk over a value. A `problem` is a sentence without its subject, such as
 * `is null, but must be a VkBuffer`; the subject is the last step of the path.
 */
export class Inspection extends Report {
  /** Every struct and call met, each after all that it holds. */
  readonly finished: InspectedEntity[] = [];
  /** All but zeros, which need no extension. */
  readonly enumUses: EnumUse[] = [];
  /** The objects that the walk is inside of. */
  readonly open = new Set<unknown>();
  /** How many implicit rules were broken. */
  violations = 0;
  /** How many of those are not ignored. */
  reportedViolations = 0;
  /** How many values could not be read. */
  gaps = 0;
  #steps = 0;

  /** The value was decoded with each pointer that the driver ignores left null. */
  holdsOnlyUsedPointers = false;
  /** Told of the handles of each struct and call, once its fields are read. */
  onHandles: ((owner: InspectedEntity) => void) | undefined;

  override get isSpent(): boolean {
    return this.#steps > MAX_STEPS || super.isSpent;
  }

  /** Counts work, and says whether the walk may go on. */
  step(cost = 1): boolean {
    this.#steps += cost;
    if (this.isSpent) this.gaps++;
    return !this.isSpent;
  }

  enforces({ field, strictness }: InspectedSlot, kind: FieldRuleKind): boolean {
    const applies = strictness === 'all' || (strictness === 'headers' && HEADER_RULES.has(kind));
    return applies && field.marks.has(kind);
  }

  /** Reports a broken rule, if the slot has one of that kind. */
  broke(slot: InspectedSlot, kind: FieldRuleKind, problem: string): boolean {
    if (!this.enforces(slot, kind)) return false;
    this.violated(slot.owner, [slot.field.name, kind], slot.path, problem);
    return true;
  }

  violated({ entity }: InspectedEntity, anchor: string[], path: string, problem: string): void {
    const id = implicitId(entity.name, ...anchor);
    this.violations++;
    if (!this.ignored?.has(id)) this.reportedViolations++;
    this.report(entity.name, { id, path, message: sentence(path, problem) });
  }

  /** Reports what cannot be encoded, under the slot's own rule if it has one. */
  unencodable(slot: InspectedSlot, kind: FieldRuleKind, problem: string): void {
    if (this.broke(slot, kind, problem)) this.gaps++;
    else this.mistyped(slot, problem);
  }

  mistyped({ owner, field, path }: InspectedSlot, problem: string): void {
    this.mistypedAt(owner.entity.name, field.name, path, problem);
  }

  mistypedAt(entity: string, member: string, path: string, problem: string): void {
    this.gaps++;
    this.report(entity, {
      id: member ? `TYPE-${entity}-${member}` : `TYPE-${entity}`,
      path,
      message: sentence(path, problem),
    });
  }
}

export function sentence(path: string, problem: string): string {
  return `${subjectOf(path)} ${problem}`;
}

/** The problem with a value of the wrong JavaScript type. */
export function mustBe(expected: string, given: unknown): string {
  return `is ${describeValue(given)}, but must be ${expected}`;
}

export function isPlainRecord(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
