import { ABSENT_RULE, type Pin } from '../load/pin.js';
import { sha256 } from '../load/text-file.js';
import { entityOf, isNumbered, plainText, withEntity, wordingOf } from '../parse/valid-usage.js';
import type { ValidUsage } from '../parse/valid-usage.js';
import type { Api } from '../select/api.js';
import { canonical } from '../select/canonical.js';

// The pin keeps a fingerprint of each hand-written rule's wording, and none of the specification's
// text. That is enough to notice a rewording with no copy of the old release at hand.

export interface WordingCheck {
  readonly wording: Pin['wording'];
  readonly warnings: readonly string[];
}

/** Holds the hand-written numbered rules that a package enforces against the release that it is moving to. */
export function checkWording(
  enforced: readonly string[],
  api: Api,
  usage: ValidUsage | undefined,
  pin: Pin,
): WordingCheck {
  const numbered = [...new Set(enforced)].filter(isNumbered).sort();
  // Vulkan SC's rules are in no validusage.json that comes with the headers.
  if (numbered.length === 0 || api.name !== 'vulkan') return { wording: undefined, warnings: [] };
  if (!usage) return unchecked(api, pin);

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
    const [html, before] = [usage.rules.get(id), recorded.get(id)];
    wording[id] = html === undefined ? ABSENT_RULE : sha256(wordingOf(html)).slice(0, 12);
    if (wording[id] === before) continue;
    if (html === undefined) {
      const isOlder = api.version.localeCompare(pin.version, 'en', { numeric: true }) < 0;
      warnings.push(
        `${id} is enforced, but ${isOlder ? 'is not yet in' : 'has been removed from'} ${api.version}`,
      );
    } else if (before && before !== ABSENT_RULE) {
      warnings.push(`${id} is enforced, but has been reworded. It now reads: ${plainText(html)}`);
    }
  }
  return { wording, warnings };
}

/** The fingerprints are kept for a later update to check. */
function unchecked({ version }: Api, pin: Pin): WordingCheck {
  if (version === pin.version) return { wording: pin.wording, warnings: [] };
  const known = Object.entries(pin.wording ?? {}).filter(([, print]) => print !== ABSENT_RULE);
  return {
    wording: Object.fromEntries(known),
    warnings: [
      `the hand-written numbered rules were not checked: ${version} has no validusage.json`,
    ],
  };
}
