import type { AnyCodec, Decoded, ExtensionName } from '../../../../generated/index.js';
import type { OrAbsent } from '../../../common/names.js';
import { World } from '../../compiled/world.js';
import { sentence } from '../../engine/inspection.js';
import type { Finding, Numbered, RuleSet, StructContext, Verdict } from '../../rule.js';
import type { Feature } from '../features.js';

/** `never` in a release that lacks the struct. */
type ValueOf<C> = C extends AnyCodec ? Decoded<C> : never;

export type Check<Subject> = (subject: Subject, world: World) => Verdict;

/**
 * Rules that go by the name of `entity`, but need the whole of `struct`, which holds it. They share
 * what `describe` makes of the value, and are silent if that is nothing.
 */
export function rulesWithin<C extends AnyCodec | undefined, Subject>(
  struct: C,
  entity: string,
  describe: (value: ValueOf<C>, world: World) => Subject | undefined,
  checks: Numbered<Check<Subject>>,
): RuleSet {
  if (!struct) return {};
  const described = new WeakMap<StructContext, { subject: Subject | undefined; world: World }>();
  const describeOnce = (value: ValueOf<C>, context: StructContext) => {
    const world = new World(context.gpu, context.call);
    const found = { subject: describe(value, world), world };
    described.set(context, found);
    return found;
  };
  const structs = Object.entries(checks).map(([end, check]) => ({
    id: `VUID-${entity}-${end}`,
    entity,
    struct,
    check(value: ValueOf<C>, context: StructContext) {
      const { subject, world } = described.get(context) ?? describeOnce(value, context);
      return subject !== undefined && check(subject, world);
    },
  }));
  return { structs };
}

/** `problem` is a sentence without its subject, which is the last step of the path. */
export function at(path: string, problem: string): Finding {
  return { path, message: sentence(path, problem) };
}

export function eachAt<Item extends { readonly path: string }>(
  items: readonly Item[],
  problemOf: (item: Item) => string | false | undefined,
): Finding[] {
  return items.flatMap((item) => {
    const problem = problemOf(item);
    return problem ? at(item.path, problem) : [];
  });
}

/** Whether the feature is known not to be enabled. */
export function lacksFeature(world: World, feature: Feature): boolean {
  return world.hasFeature(feature) === false;
}

export function lacksExtension(world: World, extension: OrAbsent<ExtensionName>): boolean {
  return world.hasExtension(extension, false) === false;
}
