import { about } from '../errors.js';
import { layOut, type Layout } from '../layout/index.js';
import type { LoadedRegistry } from '../load/registry-file.js';
import type { Api } from '../select/api.js';
import { canonical } from '../select/canonical.js';
import { select } from '../select/index.js';
import { isSelectable, narrow } from '../select/narrow.js';
import type { Settings } from '../settings.js';
import { sharedFacts, type FactKind } from './eras.js';

export type Scope = Pick<Settings, 'api' | 'abi' | 'only'>;

/** The two packages that are compared. */
export interface Sides {
  readonly before: Layout;
  readonly after: Layout;
  /** The kinds of fact that both sides state as their own, and that can therefore be compared. */
  readonly shared: ReadonlySet<FactKind>;
  /** The canonical name that a type, value or command of `before` has in `after`. */
  successor(this: void, name: string): string;
}

export function sidesOf(from: LoadedRegistry, to: LoadedRegistry, scope: Scope): Sides {
  const wholeOf = ({ path, registry }: LoadedRegistry) =>
    about(path, () => select(registry, { api: scope.api }));
  const layoutOf = ({ path }: LoadedRegistry, api: Api, other: Api) =>
    about(path, () => {
      const names = scope.only.flatMap((name) => spellingsIn(api, other, name));
      return layOut(scope.only.length > 0 ? narrow(api, names) : api, scope.abi);
    });
  const [old, next] = [wholeOf(from), wholeOf(to)];
  const isBorrowed = from.registry.fromFormat1 ?? to.registry.fromFormat1;
  return {
    shared: isBorrowed ? new Set() : sharedFacts(old, next),
    after: layoutOf(to, next, old),
    before: layoutOf(from, old, next),
    successor: (name) => canonical(next, name),
  };
}

/** Whether the registry has a name that the selection does not keep. */
export function isLeftOut({ api }: Layout, name: string): boolean {
  return api.whole !== undefined && isSelectable(api.whole, name) && !isSelectable(api, name);
}

/** A name need be known to one side only, and the other may know the same thing by an alias. */
function spellingsIn(api: Api, other: Api, name: string): string[] {
  // A name that neither knows is left for `narrow` to refuse.
  if (isSelectable(api, name) || !isSelectable(other, name)) return [name];
  const target = canonical(other, name);
  const aliases = [...other.typeAliases.keys(), ...other.commandAliases.keys()];
  return [target, ...aliases.filter((alias) => canonical(other, alias) === target)].filter(
    (spelling) => isSelectable(api, spelling),
  );
}
