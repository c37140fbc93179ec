import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { about, InputError } from '../errors.js';
import { looksLikeRulesJson, parseRulesJson, type RuleFile } from '../parse/rules-json.js';
import { PACKAGE_ROOT } from './package-root.js';
import { activePin, pinPaths } from './pin.js';
import type { LoadedRegistry } from './registry-file.js';
import { decodeText, readBytes } from './text-file.js';

/**
 * The rules that were pinned with a registry: those beside an api.json, or those of the project's
 * pin if that was made from the same XML. If they are damaged, the error's cause says how.
 */
export function readPinnedRules(loaded: LoadedRegistry, project?: string): RuleFile | undefined {
  const path = pathOfRules(loaded, project);
  if (!path || !existsSync(path)) return undefined;
  const text = decodeText(readBytes(path));
  if (!looksLikeRulesJson(text)) return undefined;
  const { version } = loaded.registry;
  const file = parse(path, text, version);
  // An earlier vkts moves a pin and leaves its rules behind.
  return file.version === version ? file : undefined;
}

export function readShippedRules(): RuleFile {
  const path = pinPaths(PACKAGE_ROOT).rules;
  return parse(path, decodeText(readBytes(path)), 'VERSION');
}

/** The fingerprints of the rules that have been read beside their sentences. */
export function readReview(): ReadonlySet<string> {
  const path = join(PACKAGE_ROOT, 'registry', 'reviewed.txt');
  return new Set(decodeText(readBytes(path)).match(/^[\da-f]{12}$/gm));
}

function pathOfRules({ path, sha256 }: LoadedRegistry, project?: string): string | undefined {
  if (!sha256) return join(dirname(path), 'rules.json');
  const { pin, paths } = activePin(project);
  const isSame = (name: keyof typeof sha256) => pin.sha256?.[name] === sha256[name];
  return isSame('vk.xml') && isSame('video.xml') ? paths.rules : undefined;
}

function parse(path: string, text: string, version: string): RuleFile {
  try {
    return about(path, () => parseRulesJson(text));
  } catch (error) {
    // A file that a later vkts wrote is not damaged, and must not be replaced as if it were.
    if (!(error instanceof InputError) || error.message.endsWith('Upgrade vkts.')) throw error;
    throw new InputError(`${error.message}. Restore it, or run vkts update ${version}.`, {
      cause: error,
    });
  }
}
