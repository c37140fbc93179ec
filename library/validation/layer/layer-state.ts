import type { Driver } from '../../../runtime/call/driver.js';
import type { LiveObjects } from '../../state/live-objects.js';
import type { RuleBook } from '../engine/rule-book.js';
import type { Issue } from '../issue.js';
import type { KnownGpus } from './known-gpus.js';

/** What the commands of one layer share. */
export interface Layer {
  /** The driver under the layer. */
  readonly driver: Driver;
  readonly book: RuleBook;
  readonly objects: LiveObjects;
  readonly gpus: KnownGpus;
  /** Types of which some objects appear where the layer cannot see. */
  readonly untrackedTypes: Set<string>;
  /** The ids that are not reported. */
  readonly ignored: ReadonlySet<string>;
  readonly keepsOrigins: boolean;
  /** A command that it does not know has been called, and may have changed any state. */
  hasLostTrack: boolean;
  /** Throws, unless the program has said to go on. */
  deliver(issues: readonly Issue[]): void;
}
