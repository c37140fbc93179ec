import { Decoration } from './numbers.js';

const WANTED: ReadonlySet<number> = new Set(Object.values(Decoration));

/** A struct has fewer than 2^16 members, as an instruction has fewer words. */
const memberKey = (struct: number, member: number) => -(struct * 0x10000 + member);

/** The decorations that bear on an interface. One that has no operand reads as 0. */
export class Decorations {
  readonly #byKind = new Map<number, Map<number, number>>();

  add(id: number, kind: number, value: number): void {
    if (!WANTED.has(kind)) return;
    const values = this.#byKind.get(kind);
    if (values) values.set(id, value);
    else this.#byKind.set(kind, new Map([[id, value]]));
  }

  addToMember(struct: number, member: number, kind: number, value: number): void {
    this.add(memberKey(struct, member), kind, value);
  }

  of(id: number, kind: number): number | undefined {
    return this.#byKind.get(kind)?.get(id);
  }

  ofMember(struct: number, member: number, kind: number): number | undefined {
    return this.of(memberKey(struct, member), kind);
  }

  has(id: number, kind: number): boolean {
    return this.of(id, kind) !== undefined;
  }

  /** Each id that has it, with its operand. */
  all(kind: number): [id: number, value: number][] {
    return [...(this.#byKind.get(kind) ?? [])].filter(([id]) => id > 0);
  }
}
