import type { PassInstance } from './pass-instance.js';
import type { QueryPoolState } from './queries.js';

/** Where a command began something that another must end. */
export interface Beginning {
  readonly pass: PassInstance | undefined;
  readonly origin: string | undefined;
}

export interface ActiveQuery extends Beginning {
  readonly handle: bigint;
  /** Absent if other code made it. */
  readonly pool: QueryPoolState | undefined;
  readonly query: number;
  /** Its vertex stream. */
  readonly index: number;
  /** Its `VkQueryControlFlags`. */
  readonly flags: number;
}

/** What a recording has begun and not ended, apart from a render pass instance. */
export class OpenScopes {
  readonly queries: ActiveQuery[] = [];
  /** The types of all the queries that it has begun, ended or not. */
  queryTypes: Set<number> | undefined;
  transformFeedback: Beginning | undefined;
  conditionalRendering: Beginning | undefined;
  labels = 0;
}
