import { POINTER_SIZE } from '../../../runtime/codec/abi.js';
import { MAX_CHAIN_DEPTH, MAX_CHAIN_LENGTH } from '../../../runtime/codec/chains.js';
import { nameOf, wordList } from '../../common/wording.js';
import { catalog, type CatalogEntity } from './catalog.js';
import { inspectStruct, slotOfField } from './entity-checks.js';
import { isPlainRecord, mustBe, type InspectedSlot, type Inspection } from './inspection.js';
import { inspectRawAddress } from './value-checks.js';

interface Link {
  readonly path: string;
  readonly sType: number;
  readonly entity: CatalogEntity | undefined;
  readonly given: Readonly<Record<string, unknown>>;
}

/** Checks a whole chain against the struct that heads it, and returns it flat. */
export function inspectChain(walk: Inspection, slot: InspectedSlot, given: unknown): unknown[] {
  const links: Link[] = [];
  const gaps = walk.gaps;
  flatten(walk, slot, given, links, []);
  if (walk.gaps === gaps) slot.owner.chain = new Set(links.map(({ entity }) => entity?.name ?? ''));

  const allowed = extendersAmong(slot.owner.entity, links);
  const seen = new Set<number>();
  return links.map((link) => {
    const { path, sType, entity } = link;
    const isOpaque = !entity || entity.omittedSType;
    if (isOpaque && Object.keys(link.given).length > 1) {
      const problem = `is ${linkName(link)}, which is not a struct that this package has`;
      if (entity) walk.mistyped({ ...slot, path }, problem);
      else walk.unencodable({ ...slot, path }, 'pNext', problem);
    } else if (!allowed.has(entity)) reportStranger(walk, { ...slot, path }, link);
    else if (seen.has(sType) && !entity?.allowDuplicate) reportRepeat(walk, slot, link);
    seen.add(sType);

    const place = { path, strictness: slot.strictness, outer: slot.owner, isChained: true };
    return isOpaque ? { sType } : inspectStruct(walk, entity, link.given, place);
  });
}

/** An element's own `pNext` comes right after it. Returns false once the chain proves endless. */
function flatten(
  walk: Inspection,
  slot: InspectedSlot,
  given: unknown,
  links: Link[],
  open: readonly unknown[],
): boolean {
  if (given == null || given === 0n) return true;
  if (typeof given === 'bigint') {
    inspectRawAddress(walk, slot, POINTER_SIZE, given);
  } else if (!Array.isArray(given)) {
    walk.mistyped(slot, mustBe('an array of structs', given));
  } else if (open.includes(given) || open.length >= MAX_CHAIN_DEPTH) {
    walk.mistyped(slot, `loops, or nests more than ${MAX_CHAIN_DEPTH} deep`);
    return false;
  } else {
    for (let index = 0; index < given.length && walk.step(); index++) {
      const inner = { ...slot, path: `${slot.path}[${index}]` };
      if (links.length >= MAX_CHAIN_LENGTH) {
        walk.mistyped(inner, `is past the ${MAX_CHAIN_LENGTH} elements that a chain may have`);
        return false;
      }
      const link = linkOf(walk, inner, given[index]);
      if (!link) continue;
      links.push(link);
      const next = { ...slot, path: `${inner.path}.pNext` };
      if (!flatten(walk, next, link.given.pNext, links, [...open, given])) return false;
    }
  }
  return true;
}

function linkOf(walk: Inspection, slot: InspectedSlot, given: unknown): Link | void {
  if (!isPlainRecord(given)) return walk.mistyped(slot, mustBe('a struct', given));
  const { sType } = given;
  if (typeof sType === 'number' && (sType | 0) === sType) {
    return { path: slot.path, sType, entity: catalog.chained(sType), given };
  }
  const problem = mustBe('the VkStructureType of this element', sType);
  walk.mistyped({ ...slot, path: `${slot.path}.sType` }, problem);
}

/** The elements that extend the head, or another element that does. */
function extendersAmong(head: CatalogEntity, links: readonly Link[]): ReadonlySet<unknown> {
  const present = new Set(links.map(({ entity }) => entity));
  const extenders = new Set<CatalogEntity>();
  const bases = new Set([head.name]);
  // A set visits what is added while it is walked.
  for (const base of bases) {
    for (const entity of present) {
      if (!entity?.extends?.includes(base)) continue;
      extenders.add(entity);
      bases.add(entity.name);
    }
  }
  return extenders;
}

function linkName({ entity, sType }: Link): string {
  return entity?.name ?? `of sType ${nameOf(catalog.enumeration('VkStructureType'), sType)}`;
}

function reportStranger(walk: Inspection, slot: InspectedSlot, link: Link): void {
  if (!walk.enforces(slot, 'pNext')) return;
  const head = slot.owner.entity.name;
  const extenders = catalog.extendersOf(head);
  const allowed = extenders.length > 0 ? `takes ${wordList(extenders)}` : 'must be empty';
  walk.broke(
    slot,
    'pNext',
    `is ${linkName(link)}, which does not extend ${head}. That chain ${allowed}`,
  );
}

function reportRepeat(walk: Inspection, { owner }: InspectedSlot, link: Link): void {
  const sType = owner.entity.fields.get('sType');
  if (!sType) return;
  const slot = { ...slotOfField(owner, sType), path: link.path };
  walk.broke(slot, 'unique', `is another ${linkName(link)}, but the chain may have only one`);
}
