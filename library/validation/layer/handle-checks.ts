import { hexText } from '../../common/wording.js';
import type { LiveObjects } from '../../state/live-objects.js';
import type { ObjectState } from '../../state/object-state.js';
import { implicitId } from '../engine/implicit-ids.js';
import {
  sentence,
  type HandleUse,
  type InspectedEntity,
  type Inspection,
} from '../engine/inspection.js';
import type { CheckedCall } from './checked-call.js';

/** An object is private to the nearest of these that it descends from. */
const ROOT_TYPES = ['VkDevice', 'VkInstance'];

/** Checks the handles of one call against what the layer has seen. */
export class HandleChecks {
  readonly #walk: Inspection;
  readonly #objects: LiveObjects;
  /** What the call is made on: its first parameter. */
  readonly #target: ObjectState | undefined;
  readonly #call: CheckedCall;

  constructor(walk: Inspection, call: CheckedCall) {
    this.#walk = walk;
    this.#objects = call.objects;
    this.#target = call.target;
    this.#call = call;
  }

  /** `untracked` are the types of which some objects appear where the layer cannot see. */
  check(owner: InspectedEntity, untracked: ReadonlySet<string>): void {
    const uses = owner.handles.filter(({ type }) => !untracked.has(type));
    const live = uses.filter((use) => this.#checkAlive(use));
    const before = this.#walk.violations;
    for (const use of live) this.#checkParent(use, owner);
    this.#checkCommonParent(live, owner);
    if (this.#walk.violations === before) for (const use of live) this.#checkNotForeign(use);
  }

  /** Returns whether the handle stands for a live object of its type. */
  #checkAlive({ slot, type, handle }: HandleUse): boolean {
    const objects = this.#objects;
    if (objects.findAll(type, handle).length > 0) return true;
    if (!this.#walk.enforces(slot, 'parameter')) return false;

    const cause = objects.destroyedBy(type, handle);
    const other = objects.withHandle(handle).find(({ isAdopted }) => !isAdopted);
    const root = this.#target;
    if (cause) {
      this.#walk.broke(
        slot,
        'parameter',
        `is the ${type} ${hexText(handle)}, which was destroyed by ${cause}`,
      );
    } else if (other && !root?.isAdopted) {
      this.#walk.broke(
        slot,
        'parameter',
        `is the ${other.type} ${hexText(handle)}, but must be a ${type}`,
      );
    } else if (root && !root.isAdopted) {
      // It may be a stray value, or the work of a library that calls the driver itself.
      const entity = slot.owner.entity.name;
      this.#walk.report(entity, {
        id: implicitId(entity, slot.field.name, 'parameter'),
        severity: 'warning',
        path: slot.path,
        message: sentence(
          slot.path,
          `is ${hexText(handle)}, which is no ${type} that was made through this layer, so it is valid only if other code made it`,
        ),
      });
      (this.#call.strays ??= []).push(objects.adopt(type, handle, rootOf(root)));
    }
    return false;
  }

  #checkParent(use: HandleUse, owner: InspectedEntity): void {
    const { name, parent } = use.slot.field;
    const sibling = owner.handles.find(({ slot }) => slot.field.name === parent);
    // A dead or mistyped sibling has its own issue, and nothing can come from it.
    if (!sibling || !this.#objects.mayBe(sibling.type, sibling.handle)) return;
    const found = this.#ancestors(use, sibling.type);
    if (!found || found.includes(sibling.handle)) return;
    const problem = `is ${this.#origin(use, sibling.type)}, but ${parent} is ${hexText(sibling.handle)}`;
    this.#walk.violated(owner, [name, 'parent'], use.slot.path, problem);
  }

  #checkCommonParent(uses: readonly HandleUse[], owner: InspectedEntity): void {
    const [ancestor, ...fields] = owner.entity.commonparent ?? [];
    if (!ancestor) return;
    let first: HandleUse | undefined;
    let shared: readonly bigint[] | undefined;
    for (const use of uses.filter(({ slot }) => fields.includes(slot.field.name))) {
      const found = this.#ancestors(use, ancestor);
      if (!found) continue;
      first ??= use;
      shared = shared?.filter((handle) => found.includes(handle)) ?? found;
      if (shared.length > 0) continue;
      const other = first.slot.path.slice(owner.path.length + 1);
      const problem = `is ${this.#origin(use, ancestor)}, but must come from the same ${ancestor} as ${other}, which is ${this.#origin(first, ancestor)}`;
      return this.#walk.violated(owner, ['commonparent'], use.slot.path, problem);
    }
  }

  /** Another device's object is no valid handle on this one, though no sibling may show it. */
  #checkNotForeign(use: HandleUse): void {
    for (const type of ROOT_TYPES) {
      const own = this.#target?.certainAncestor(type);
      const found = own === undefined ? undefined : this.#ancestors(use, type);
      if (own === undefined || !found) continue;
      if (found.includes(own)) return;
      const problem = `is ${this.#origin(use, type)}, but the call is on ${hexText(own)}`;
      return void this.#walk.broke(use.slot, 'parameter', problem);
    }
  }

  /** One for each object that the handle may stand for. Nothing if any of them is not known. */
  #ancestors({ type, handle }: HandleUse, ancestor: string): readonly bigint[] | undefined {
    const found = this.#objects
      .findAll(type, handle)
      .map((object) => object.certainAncestor(ancestor));
    return found.every((item) => item !== undefined) ? found : undefined;
  }

  #origin(use: HandleUse, ancestor: string): string {
    const from = hexText(this.#ancestors(use, ancestor)?.[0] ?? 0);
    return `the ${use.type} ${hexText(use.handle)} from the ${ancestor} ${from}`;
  }
}

function rootOf(object: ObjectState): ObjectState {
  return ROOT_TYPES.includes(object.type) || !object.parent ? object : rootOf(object.parent);
}
