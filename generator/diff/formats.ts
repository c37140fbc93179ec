import { componentText, planeText } from '../notation.js';
import type { Format } from '../parse/registry-tables.js';
import { note, type Findings } from './change.js';
import { compareEntries } from './entries.js';
import { differs } from './names.js';
import type { Sides } from './sides.js';

export function compareFormats(sides: Sides): Findings {
  if (!sides.shared.has('formats')) return [];
  return compareEntries(
    sides,
    ({ formats }) => formats,
    (before, after) => {
      const [old, next] = [factsOf(before, sides.successor), factsOf(after)];
      return [
        hasChangedClass(sides, before, after) && differs('class', before.class, after.class, note),
        ...Object.keys(next).map((what) => differs(what, old[what], next[what], note)),
      ];
    },
  );
}

function factsOf(format: Format, rename = (name: string) => name): Record<string, string | number> {
  const planes = format.planes?.map((plane) =>
    planeText({ ...plane, compatible: rename(plane.compatible) }),
  );
  return {
    'block size': format.blockSize,
    'texels per block': format.texelsPerBlock,
    'block extent': format.blockExtent.join('×'),
    packing: format.packed ?? 'none',
    compression: format.compressed ?? 'none',
    chroma: format.chroma ?? 'none',
    components: `(${format.components.map(componentText).join(', ')})`,
    planes: `(${planes?.join(', ') ?? ''})`,
    'SPIR-V image format': format.spirvImageFormat ?? 'none',
  };
}

/** A class that has a new name and the same formats is the same class. */
function hasChangedClass({ before, after, successor }: Sides, old: Format, next: Format): boolean {
  if (old.class === next.class) return false;
  return [...before.api.formats.values()].some((peer) => {
    const now = after.api.formats.get(successor(peer.name));
    return now !== undefined && (peer.class === old.class) !== (now.class === next.class);
  });
}
