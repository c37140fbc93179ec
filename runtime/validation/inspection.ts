import type { Catalog, CatalogEntity, CatalogField } from './catalog.js';
import { implicitId } from './implicit-ids.js';
import type { Issue } from './issue.js';
import type { FieldRuleKind } from './tables.js';

/**
 * Which rules hold for a value: `all` for an input, `headers` (`sType` and the chain) for what the
 * driver will fill, `types` for what it may ignore, and only the prose rules for what it `returned`.
 */
export type Strictness = 'all' | 'headers' | 'types' | 'returned';

/** One struct or call that is being inspected. */
export interface InspectedEntity {
  readonly entity: CatalogEntity;
  readonly path: string;
  readonly strictness: Strictness;
  /** The struct that holds it, points to it, or heads its chain. */
  readonly outer: InspectedEntity | undefined;
  readonly isChained: boolean;
  /** Its fields as they were given, with counts filled in. */
  readonly given: Record<string, unknown>;
  /** Its fields in their decoded shape. */
  readonly values: Record<string, unknown>;
  /** The structs in its chain. `undefined` if a raw address hides some. */
  chain: ReadonlySet<string> | undefined;
  readonly handles: HandleUse[];
  /** Whether `values` tells all: there is no wrong type and no raw address in it. */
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

const HEADER_RULES: ReadonlySet<string> = new Set(['sType', 'pNext', 'unique']);

// These bound the work on values that share, or make up, their parts without end.
const MAX_STEPS = 4_000_000;
const MAX_ISSUES = 10_000;

/** The state of one walk over a value. */
export class Inspection {
  readonly catalog: Catalog;
  readonly issues: Issue[] = [];
  /** Every struct and call met, each after all that it holds. */
  readonly finished: InspectedEntity[] = [];
  /** The objects that the walk is inside of. */
  readonly open = new Set<unknown>();
  /** How many implicit rules were broken. */
  violations = 0;
  /** How many values could not be read. */
  gaps = 0;
  #steps = 0;

  /** Told of the handles of each struct and call, once its fields are read. */
  onHandles: ((owner: InspectedEntity) => void) | undefined;

  constructor(catalog: Catalog) {
    this.catalog = catalog;
  }

  get isSpent(): boolean {
    return this.#steps > MAX_STEPS || this.issues.length >= MAX_ISSUES;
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
  broke(slot: InspectedSlot, kind: FieldRuleKind, message: string): boolean {
    if (!this.enforces(slot, kind)) return false;
    this.violated(slot.owner, [slot.field.name, kind], slot.path, message);
    return true;
  }

  violated({ entity }: InspectedEntity, anchor: string[], path: string, message: string): void {
    this.violations++;
    this.report(entity.name, { id: implicitId(entity.name, ...anchor), path, message });
  }

  /** Reports what cannot be encoded, under the slot's own rule if it has one. */
  unencodable(slot: InspectedSlot, kind: FieldRuleKind, message: string): void {
    if (this.broke(slot, kind, message)) this.gaps++;
    else this.mistyped(slot, message);
  }

  mistyped({ owner, field, path }: InspectedSlot, message: string): void {
    this.mistypedAt(owner.entity.name, field.name, path, message);
  }

  mistypedAt(entity: string, member: string, path: string, message: string): void {
    this.gaps++;
    this.report(entity, {
      id: member ? `TYPE-${entity}-${member}` : `TYPE-${entity}`,
      path,
      message,
    });
  }

  report(entity: string, issue: Omit<Issue, 'url' | 'severity'> & Partial<Issue>): void {
    this.issues.push(
      this.catalog.issueAbout(entity, { ...issue, severity: issue.severity ?? 'error' }),
    );
  }
}

export function isPlainRecord(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
