import { IGNORED_ARRAY, IGNORED_BYTES } from '../../../runtime/codec/ignored-pointers.js';
import type { ArraySpec } from '../../../runtime/codec/schema.js';
import type { ObjectState } from '../../state/object-state.js';
import { promisedLength } from '../engine/array-checks.js';
import { catalog, type CatalogEntity } from '../engine/catalog.js';
import type { MetStruct, Strictness } from '../engine/inspection.js';
import type { AllowedValues } from './allowed-values.js';
import type { CheckedCall } from './checked-call.js';
import { planOf, type Plan, type Step, type StepKind } from './screen-plan.js';

type Values = Record<string, unknown>;

/** What can be wrong with an output before the driver has filled it. */
const BEFORE_FILLING: ReadonlySet<StepKind> = new Set(['pointer', 'array', 'count']);

/** A handle that is not null, among the inputs or the outputs of a call. */
export interface MetHandle {
  readonly type: string;
  readonly handle: bigint;
  /** The one live object that it can mean. */
  readonly object: ObjectState | undefined;
  readonly holder: MetStruct;
  readonly member: string;
  readonly index: number | undefined;
  readonly mayBeIgnored: boolean;
}

/** A struct that the layer decoded. Its path is spelt out only for a message. */
class DecodedStruct implements MetStruct {
  readonly entity: CatalogEntity;
  readonly values: Values;
  readonly strictness: Strictness;
  readonly outer: MetStruct | undefined;
  readonly #step: string;
  readonly #index: number | undefined;

  constructor(
    entity: CatalogEntity,
    values: Values,
    strictness: Strictness,
    outer: MetStruct | undefined,
    step: string,
    index: number | undefined,
  ) {
    this.entity = entity;
    this.values = values;
    this.strictness = strictness;
    this.outer = outer;
    this.#step = step;
    this.#index = index;
  }

  get path(): string {
    const step = this.#index === undefined ? this.#step : `${this.#step}[${this.#index}]`;
    return this.outer ? `${this.outer.path}.${step}` : step;
  }

  get isChained(): boolean {
    return this.#step === 'pNext';
  }

  get given(): Values {
    return this.values;
  }

  get isComplete(): boolean {
    return true;
  }
}

/**
 * A quick walk over decoded arguments, which gathers their structs and handles. It says only whether
 * an implicit rule may be broken; the inspection then says which, and how. So it may be too wary, and
 * must never be too trusting.
 */
export class Screen {
  isSuspect = false;
  /** Each after all that it holds. */
  readonly structs: MetStruct[] = [];
  readonly handles: MetHandle[] = [];
  readonly #call: CheckedCall;
  readonly #allowed: AllowedValues;

  constructor(call: CheckedCall, allowed: AllowedValues) {
    this.#call = call;
    this.#allowed = allowed;
  }

  /** Walks the parameters of the call, but for those that are `skipped`. */
  walkCall(values: Values, skipped: readonly string[]): MetStruct {
    const { name } = this.#call;
    const { entity, steps } = planOf(name) as Plan;
    const call = new DecodedStruct(entity, values, 'all', undefined, name, undefined);
    for (let index = 0; index < steps.length; index++) {
      const step = steps[index] as Step;
      if (skipped.length === 0 || !skipped.includes(step.name)) this.#field(step, call);
    }
    this.structs.push(call);
    return call;
  }

  walkOutputs(written: Values): void {
    const { name } = this.#call;
    const { entity, steps } = planOf(name) as Plan;
    const call = new DecodedStruct(entity, written, 'returned', undefined, name, undefined);
    for (const step of steps) if (step.name in written) this.#field(step, call);
  }

  walkStruct(
    name: string,
    values: Values,
    strictness: Strictness,
    outer: MetStruct,
    path: string,
    index?: number,
  ): void {
    const plan = planOf(name);
    if (!plan || plan.entity.omittedSType) return void (this.isSuspect ||= !plan);
    const struct = new DecodedStruct(plan.entity, values, strictness, outer, path, index);
    for (let at = 0; at < plan.steps.length; at++) this.#field(plan.steps[at] as Step, struct);
    this.structs.push(struct);
  }

  #field(step: Step, holder: MetStruct): void {
    const { strictness, values } = holder;
    const isIgnorable = step.mayBeIgnored && strictness === 'all';
    this.#value(step, values[step.name], holder, isIgnorable ? 'types' : strictness, undefined);
  }

  #value(
    step: Step,
    value: unknown,
    holder: MetStruct,
    strictness: Strictness,
    index: number | undefined,
  ): void {
    const isStrict = strictness === 'all';
    if (step.isOutput && isStrict && !BEFORE_FILLING.has(step.kind)) {
      return step.kind === 'struct' ? this.#headers(step.type, value as Values) : undefined;
    }
    switch (step.kind) {
      case 'sType':
        return this.#suspect(isStrict && step.number !== undefined && value !== step.number);
      case 'chain':
        return this.#chain(value as Values[], holder, strictness);
      case 'count':
        return this.#suspect(isStrict && !value);
      case 'enum':
      case 'flags':
        return this.#suspect(isStrict && !this.#isAllowed(step, value as number | bigint));
      case 'handle':
        if (value) return this.#handle(step, value as bigint, holder, strictness, index);
        return this.#suspect(isStrict && step.isRequired);
      case 'pointer':
        return this.#pointer(step, value, holder, strictness, index);
      case 'chars':
        // A character takes at most three bytes.
        return this.#suspect(isStrict && 3 * (value as string).length >= (step.number ?? 0));
      case 'array':
        return this.#array(step, value as ArrayLike<unknown>, holder, strictness);
      case 'struct':
        return this.walkStruct(step.type, value as Values, strictness, holder, step.name, index);
      case 'union':
        return this.#union(step, value as Values, holder, strictness, index);
      case 'other':
        return this.#suspect(isStrict);
    }
  }

  #suspect(isOdd: boolean): void {
    if (isOdd) this.isSuspect = true;
  }

  #isAllowed(step: Step, value: number | bigint): boolean {
    if (!value && (step.kind === 'flags' || !step.isRequired)) return !step.isRequired;
    return !step.isChecked || this.#allowed.has(step.type, value, step.kind === 'flags');
  }

  #pointer(step: Step, value: unknown, holder: MetStruct, how: Strictness, index?: number): void {
    const isNull = value === null || (value === 0n && !step.inner);
    if (isNull) return this.#suspect(how === 'all' && step.isRequired);
    const { countMember } = step.field;
    this.#suspect(countMember !== undefined && !(value as Values)[countMember]);
    if (step.inner) this.#value(step.inner, value, holder, how, index);
  }

  #array(step: Step, list: ArrayLike<unknown>, holder: MetStruct, strictness: Strictness): void {
    if (list === IGNORED_ARRAY || list === IGNORED_BYTES) return;
    const spec = step.array as ArraySpec;
    // Behind an array of pointers, a list may be null.
    const length = (list as typeof list | null)?.length ?? 0;
    if (
      strictness === 'all' &&
      (spec.capacity !== undefined || (length === 0 && step.isRequired))
    ) {
      this.#suspect((promisedLength(spec, holder.values) ?? 0) > length);
    }
    if (!step.inner) return;
    for (let index = 0; index < length; index++) {
      this.#value(step.inner, list[index], holder, strictness, index);
    }
  }

  #chain(links: readonly Values[], head: MetStruct, strictness: Strictness): void {
    if (links.length === 0) return;
    if (strictness === 'all') this.#suspect(!isPlainChain(head.entity.name, links));
    for (const [index, link] of links.entries()) {
      const name = catalog.nameOfSType(link.sType as number);
      if (name) this.walkStruct(name, link, strictness, head, 'pNext', index);
    }
  }

  /** Of a struct that the driver will fill, only `sType` and the chain are set. */
  #headers(name: string, { sType, pNext }: Values): void {
    const own = catalog.codec(name)?.sType;
    this.#suspect(own !== undefined && (sType !== own || !isPlainChain(name, pNext as Values[])));
  }

  /** Only an arm that a selector picks is known to be in use. */
  #union(step: Step, arms: Values, holder: MetStruct, how: Strictness, index?: number): void {
    const plan = planOf(step.type) as Plan;
    const { selector } = step.field;
    const isHeld = (name: string) => catalog.constant(name) === holder.values[selector ?? ''];
    const arm = selector && plan.steps.find(({ field }) => field.selection?.some(isHeld));
    if (!arm) return;
    const value = arms[arm.name];
    const isFollowed = typeof value !== 'bigint' || arm.inner === undefined;
    if (value === undefined || !isFollowed) return this.#suspect(true);
    const union = new DecodedStruct(plan.entity, arms, how, holder, step.name, index);
    this.#value(arm, value, union, how, undefined);
  }

  #handle(step: Step, handle: bigint, holder: MetStruct, how: Strictness, index?: number): void {
    const { type, name: member } = step;
    const { objects } = this.#call;
    const object = how === 'returned' ? undefined : objects.only(type, handle);
    const mayBeIgnored = how !== 'all' || !step.isChecked;
    this.handles.push({ type, handle, object, holder, member, index, mayBeIgnored });
    if (how === 'returned') return;
    if (object) this.#suspect(!this.#isAtHome(object, step, holder));
    else this.#suspect(!mayBeIgnored || objects.withHandle(handle).length > 0);
  }

  /** It comes from the call's own device or instance, and from the sibling that it must. */
  #isAtHome(object: ObjectState, { field }: Step, holder: MetStruct): boolean {
    const own = this.#call.target?.root;
    const { root } = object;
    if (!own || own.isAdopted || (root !== own && root !== own.parent?.root)) return false;
    const shared = holder.entity.commonparent?.[0];
    if (shared && shared !== 'VkDevice' && shared !== 'VkInstance') return false;
    const sibling = field.parent && holder.values[field.parent];
    let ancestor = object.parent;
    while (ancestor && ancestor.handle !== sibling) ancestor = ancestor.parent;
    const siblingType = sibling && holder.entity.fields.get(field.parent ?? '')?.type;
    return !sibling || ancestor?.type === siblingType;
  }
}

/** Each element extends the head itself, and none comes twice. */
function isPlainChain(head: string, links: readonly Values[]): boolean {
  return links.every(({ sType }, index) => {
    const table = catalog.table(catalog.nameOfSType(sType as number) ?? '');
    const isFirst = links.findIndex((other) => other.sType === sType) === index;
    return table?.extends?.includes(head) && (isFirst || table.allowDuplicate);
  });
}
