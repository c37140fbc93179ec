import { nodesOf, type Predicate } from '../../../../../runtime/rules/predicate.js';
import { once } from './once.js';
import { Place } from './places.js';
import { along, List, valuesOf, type Context } from './terms.js';
import { samples } from './usual-samples.js';

/** From a struct or call to a member of it, or with no `member` to a link of its chain. */
interface Step {
  readonly holder: string;
  readonly member?: string;
  readonly type: string;
  /** The driver may ignore it, or only writes it. */
  readonly isDoubtful?: boolean;
}

/** How a struct gets into a call, or into a struct that is validated on its own. */
export interface Route {
  readonly root: Place;
  readonly steps: readonly Step[];
}

const MAX_PER_HOLDER = 4;

const stepsTo = new Map<string, Step[]>();
for (const [holder, parts] of samples.parts) {
  const steps: Step[] = [
    ...(samples.struct(holder)?.extendedBy ?? []).map((type) => ({ holder, type })),
    ...parts.map(({ field: { name, type, noAutoValidity, pointers, isConst } }) => ({
      holder,
      member: name,
      type,
      isDoubtful: noAutoValidity || Boolean(pointers && !isConst),
    })),
  ];
  for (const step of steps.filter(({ type }) => samples.struct(type)))
    stepsTo.set(step.type, [...(stepsTo.get(step.type) ?? []), step]);
}

const costOf = (steps: readonly Step[]) =>
  steps.length + 3 * steps.filter(({ isDoubtful }) => isDoubtful).length;

const paths = new Map<string, Step[][]>();

/** From commands, the surest first. */
function pathsTo(entity: string): Step[][] {
  if (!paths.has(entity)) {
    paths.set(entity, samples.struct(entity) ? [] : [[]]);
    const found = (stepsTo.get(entity) ?? []).flatMap((step) =>
      pathsTo(step.holder)
        .slice(0, MAX_PER_HOLDER)
        .map((path) => [...path, step]),
    );
    paths.get(entity)!.push(...found.sort((a, b) => costOf(a) - costOf(b)));
  }
  return paths.get(entity)!;
}

const roots = new Map<string, Place>();

function routeAlong(steps: Step[], entity: string): Route {
  const type = steps[0]?.holder ?? entity;
  return { root: once(roots, type, () => Place.root(type, type)), steps };
}

/** The calls that can hold a rule's struct, first those with the outer structs that it names. */
export function callRoutes(entity: string, predicate: Predicate): Route[] {
  const named = nodesOf(predicate).flatMap((node) => (node[0] === 'outer' ? node[1] : []));
  const met = (path: Step[]) => path.filter(({ holder }) => named.includes(holder)).length;
  const sorted = pathsTo(entity).toSorted((a, b) => met(b) - met(a));
  // A rule may name an outer struct only to say that it does not apply there.
  const best = new Set([...sorted.slice(0, 1), ...pathsTo(entity).slice(0, 1), ...sorted]);
  return [...best].map((path) => routeAlong(path, entity));
}

/** The struct on its own, and then in each struct that holds it. */
export function structRoutes(entity: string): Route[] {
  if (!samples.struct(entity)) return [];
  const inStructs = (stepsTo.get(entity) ?? []).filter(({ holder }) => samples.struct(holder));
  return [[], ...inStructs.map((step) => [step])].map((path) => routeAlong(path, entity));
}

/** Makes the choices that put a struct at the end of the steps, and yields the context there. */
export function* following([step, ...rest]: readonly Step[], at: Context): Generator<Context> {
  if (!step) return yield at;
  for (const value of valuesOf(step.member ?? ['chained', step.type], at))
    for (const subject of structsIn(value, at)) yield* following(rest, { ...at, subject });
}

function* structsIn(value: unknown, at: Context): Generator<Place> {
  if (value instanceof Place) yield value;
  else if (value instanceof List)
    for (const first of along(value, ['[0]'], at)) yield* structsIn(first, at);
}
