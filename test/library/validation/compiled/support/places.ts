import { lengthOf } from '../../../../../generator/layout/shape.js';
import type { Field } from '../../../../../generator/parse/registry.js';
import { once } from './once.js';
import { samples } from './usual-samples.js';

const BYTE = { kind: 'scalar', storage: 'uint8', role: 'number', type: 'uint8_t' };

/** A position in a value, whether or not a given value has anything there. */
export class Place {
  /** Its path, under which a scene holds what was chosen for it. */
  readonly key: string;
  readonly shape: any;
  /** What it holds if nothing is chosen. */
  readonly sample: any;
  readonly field: Field | undefined;
  /** The struct or call that it is a member of, or whose chain it is in. */
  readonly holder: Place | undefined;
  readonly #inner = new Map<string | number, Place>();

  constructor(key: string, shape: any, sample: unknown, field?: Field, holder?: Place) {
    [this.key, this.shape, this.field, this.holder] = [key, shape, field, holder];
    const isByValue = shape.kind === 'struct' || shape.kind === 'fixedArray';
    this.sample = sample ?? (isByValue ? samples.of(shape, field!) : undefined);
  }

  static root(key: string, type: string, sample?: unknown): Place {
    return new Place(key, { kind: 'struct', type }, sample);
  }

  get type(): string {
    return this.shape.type;
  }

  get isLink(): boolean {
    return this.holder !== undefined && !this.field;
  }

  get isUnion(): boolean {
    return samples.struct(this.type)?.kind === 'union';
  }

  /** The member that says how many elements this array has. */
  get counter(): { place: Place; factor: number } | undefined {
    const { count, expression } = lengthOf(this.shape) ?? {};
    const { name, member } = (expression ?? {}) as Record<string, string>;
    const pointer = member ? this.holder!.member(name!) : undefined;
    const place = count ? this.holder!.member(count.name) : pointer?.element().member(member!);
    return place?.shape.kind === 'scalar' ? { place, factor: count?.factor ?? 1 } : undefined;
  }

  /** The arm of this union that a value of its selector picks. */
  armFor(selected: unknown): string | undefined {
    const isPicked = (name: string) => samples.constant(name) === selected;
    return samples.parts.get(this.type)!.find(({ field }) => field.selection?.some(isPicked))?.field
      .name;
  }

  /** Itself, and each struct that it lies in. */
  lineage(): Place[] {
    return [this, ...(this.holder?.lineage() ?? [])];
  }

  member(name: string): Place {
    return once(this.#inner, name, () => {
      const { field, shape } = samples.part(this.type, name);
      return new Place(`${this.key}.${name}`, shape, this.sample[name], field, this);
    });
  }

  /** An element of an array, or the target of a pointer. */
  element(index = 0): Place {
    return once(this.#inner, index, () => {
      const { element = BYTE, target } = this.shape;
      const shape = target ?? element.cases?.[0].shape ?? element;
      const given = target ? this.sample : this.sample?.[index];
      const sample = given ?? samples.of(shape, this.field!);
      return new Place(`${this.key}[${index}]`, shape, sample, this.field, this.holder);
    });
  }

  /** A struct in the chain that this one heads, or is in. */
  link(type: string): Place {
    if (this.isLink) return this.holder!.link(type);
    const shape = { kind: 'struct', type };
    return once(
      this.#inner,
      type,
      () => new Place(`${this.key}<${type}>`, shape, null, undefined, this),
    );
  }
}
