import { optional } from '../common/optional.js';
import { ObjectState } from './object-state.js';
import { newStamp } from './stamps.js';

/** What the submitted work leaves a query as. */
export const QueryStatus = {
  uninitialized: 0,
  reset: 1,
  written: 2,
  /** Written, and the program has asked for the result, so may know that it is finished. */
  read: 3,
  unknown: 4,
} as const;

/** A recorded command on a range of queries, which takes effect at each submit. */
export interface QueryUse {
  /** A `poll` is a copy that allows for a query with no result. */
  readonly kind: 'reset' | 'write' | 'copy' | 'poll';
  readonly pool: QueryPoolState;
  readonly first: number;
  readonly count: number;
  readonly command: string;
  readonly origin: string | undefined;
}

/** Only the commands that are followed can write these. */
const FOLLOWED_TYPES = [
  'VK_QUERY_TYPE_OCCLUSION',
  'VK_QUERY_TYPE_PIPELINE_STATISTICS',
  'VK_QUERY_TYPE_TIMESTAMP',
  'VK_QUERY_TYPE_TRANSFORM_FEEDBACK_STREAM_EXT',
  'VK_QUERY_TYPE_PRIMITIVES_GENERATED_EXT',
  'VK_QUERY_TYPE_MESH_PRIMITIVES_GENERATED_EXT',
] as const;

interface PoolInfo {
  readonly flags: number;
  readonly queryType: number;
  readonly queryCount: number;
  readonly pipelineStatistics: number;
}

export class QueryPoolState extends ObjectState<'VkQueryPool'> {
  readonly info: PoolInfo | undefined = this.createInfo;
  /** False for good once it is used in a way that is not modelled. */
  isFollowed = FOLLOWED_TYPES.some((name) => optional(name) === (this.info?.queryType ?? -1));
  #statuses: Uint8Array | undefined;
  #knownSince = newStamp();

  /** A `QueryStatus` for each query. `unseenWork` is the stamp of the last that may have used any. */
  statuses(unseenWork: number): Uint8Array {
    // The only flag has them start out reset.
    const initial = this.info?.flags ? QueryStatus.reset : QueryStatus.uninitialized;
    this.#statuses ??= new Uint8Array(this.info?.queryCount ?? 0).fill(initial);
    if (unseenWork > this.#knownSince) {
      this.#statuses.fill(QueryStatus.unknown);
      this.#knownSince = unseenWork;
    }
    return this.#statuses;
  }
}
