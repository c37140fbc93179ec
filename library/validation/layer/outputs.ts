import {
  isStructCodec,
  lengthParamOf,
  type CommandInfo,
  type PointerParam,
} from '../../../runtime/call/command-info.js';
import type { IncomingCall } from '../../../runtime/call/incoming-call.js';
import { UINT8 } from '../../../runtime/codec/elements.js';
import type { ChainHead } from '../../common/optional.js';
import { catalog, innermostType, type CatalogEntity } from '../engine/catalog.js';
import type { RuleBook } from '../engine/rule-book.js';
import { safeLengthOf } from './arguments.js';
import type { CheckedCall } from './checked-call.js';

/** Reads what the driver wrote in one command's calls, as far as a rule or the record needs it. */
export class OutputReader {
  readonly #book: RuleBook;
  readonly #params: readonly PointerParam[];
  readonly #isWatched: boolean;
  readonly #enumerates: boolean;

  /** `isWatched` says that a rule or an observer is given the outputs. */
  constructor(book: RuleBook, info: CommandInfo, entity: CatalogEntity, isWatched: boolean) {
    this.#book = book;
    this.#isWatched = isWatched;
    this.#enumerates = info.params.some(({ kind }) => kind === 'count');
    this.#params = info.params.flatMap((param) =>
      'element' in param && entity.fields.get(param.name)?.marks.has('output') ? param : [],
    );
  }

  get params(): readonly PointerParam[] {
    return this.#params;
  }

  /** How many elements each has room for. It must be asked before the driver has the call. */
  capacities(incoming: IncomingCall): number[] {
    return this.#params.map((param) =>
      param.kind === 'output' ? safeLengthOf(incoming, param) : 1,
    );
  }

  /** Nothing if none of it is needed. */
  read(call: CheckedCall, incoming: IncomingCall, capacities: readonly number[]) {
    let written: Record<string, unknown> | undefined;
    for (let index = 0; index < this.#params.length; index++) {
      const param = this.#params[index] as PointerParam;
      // A failed call may still have created some of an array of objects.
      const isWritten = call.result >= 0 || (param.handle && param.length && !this.#enumerates);
      const isRead = isWritten && param.element !== UINT8 && this.#isWanted(param, call);
      const value = isRead ? readWithin(incoming, param, capacities[index] ?? 1) : null;
      if (value !== null) (written ??= {})[param.name] = value;
      // Counting comes first, and a count of zero tells the whole list.
      else if (written?.[lengthParamOf(param) ?? ''] === 0) written[param.name] = [];
    }
    return written;
  }

  #isWanted({ name, kind, handle, element }: PointerParam, { args }: CheckedCall): boolean {
    if (this.#isWatched || kind === 'count' || handle) return true;
    if (!isStructCodec(element)) return false;
    const given = args[name];
    const heads = (Array.isArray(given) ? given : [given]) as (Partial<ChainHead> | null)[];
    const isOfInterest = ({ sType }: { sType: number }) =>
      matters(this.#book, catalog.nameOfSType(sType) ?? '');
    return matters(this.#book, element.name) || heads.some((h) => h?.pNext?.some(isOfInterest));
  }
}

function readWithin(incoming: IncomingCall, param: PointerParam, capacity: number): unknown {
  try {
    return incoming.lengthOf(param) > capacity ? null : incoming.read(param.name);
  } catch {
    // Bytes that do not decode are for the caller's own decoder to refuse.
    return null;
  }
}

const known = new Map<string, boolean>();

/** Whether a returned type is a handle or a struct that has rules, or holds one. */
function matters(book: RuleBook, type: string): boolean {
  const answer = known.get(type);
  if (answer !== undefined) return answer;
  known.set(type, false);
  const holdsOne = Object.values(catalog.table(type)?.fields ?? {}).some((spec) => {
    const own = typeof spec !== 'string' && 0 in spec ? spec[0] : spec;
    return matters(book, innermostType(own) ?? '');
  });
  const found = holdsOne || catalog.scalars[type]?.[0] === 'handle' || book.watches(type);
  known.set(type, found);
  return found;
}
