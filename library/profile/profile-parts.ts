import type { ProfilePart } from './part.js';
import parts from './parts/list.generated.js';

/** Those that this package has. */
export const profileParts: readonly ProfilePart[] = parts;
