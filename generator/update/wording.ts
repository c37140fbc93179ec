import type { Pin } from '../load/pin.js';
import { sha256 } from '../load/text-file.js';
import { entityOf, isNumbered, plainText, withEntity, wordingOf } from '../parse/valid-usage.js';
import type { ValidUsage } from '../parse/valid-usage.js';
import type { Api } from '../select/api.js';
import { canonical } from '../select/canonical.js';

// The pin keeps a fingerprint of each enforced rule's wording, and none of the specification's
// text. That is enough to notice a rewording with no copy of the old release at hand.

export interface WordingCheck {
  readonly wording: Pin['wording'];
  readonly warnings: readonly string[];
}

/** Holds the numbered rules that a package enforces against the release that it is moving to. */
export function checkWording(
  enforced: readonly string[],
  api: Api,
  usage: ValidUsage | undefined,
  pin: Pin,
): WordingCheck {
  const numbered = [...new Set(enforced)].filter(isNumbered).sort();
  // Vulkan SC's rules are in no validusage.json that Khronos ships with the headers.
  if (numbered.length === 0 || api.name !== 'vulkan') return { wording: undefined, warnings: [] };
  if (!usage) {
    const warning = `there is no validusage.json for ${api.version}, so the numbered rules that are enforced were not checked against it`;
    return { wording: pin.wording, warnings: api.version === pin.version ? [] : [warning] };
  }

  // The old pin may know a rule's struct by the name that it had before a promotion.
  const recorded = new Map(
    Object.entries(pin.wording ?? {}).map(([id, print]) => [
      withEntity(id, canonical(api, entityOf(id))),
      print,
    ]),
  );
  const wording: Record<string, string> = {};
  const warnings: string[] = [];
  for (const id of numbered) {
    const html = usage.rules.get(id);
    if (html === undefined) {
      warnings.push(`${id} is enforced, but has been removed: ${usage.version} has no such rule`);
      continue;
    }
    wording[id] = sha256(wordingOf(html)).slice(0, 12);
    const before = recorded.get(id);
    if (before && before !== wording[id]) {
      warnings.push(`${id} is enforced, but has been reworded. It now reads: ${plainText(html)}`);
    }
  }
  return { wording, warnings };
}
