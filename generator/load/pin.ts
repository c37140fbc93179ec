import { existsSync } from 'node:fs';
import { join } from 'node:path';
import * as v from 'valibot';
import { about, InputError } from '../errors.js';
import { formatApiJson, looksLikeApiJson } from '../parse/api-json.js';
import { formatVersionOf, parseJsonObject } from '../parse/json.js';
import type { Registry } from '../parse/registry.js';
import { formatRulesJson, looksLikeRulesJson, type RuleFile } from '../parse/rules-json.js';
import { describeIssue, matching } from '../parse/schema-parts.js';
import { PACKAGE_ROOT } from './package-root.js';
import { decodeText, readBytes } from './text-file.js';

const FORMAT = 'vkts-pin';
const FORMAT_VERSION = 1;

const hash = v.optional(matching(/^[\da-f]{64}$/, 'a SHA-256 hash'));
const pinSchema = v.object({
  version: v.string(),
  sha256: v.optional(v.object({ 'vk.xml': hash, 'video.xml': hash })),
  options: v.strictObject({
    out: v.optional(v.string()),
    package: v.optional(v.string()),
    only: v.optional(v.array(v.string())),
    api: v.optional(v.string()),
    abi: v.optional(v.string()),
    format: v.optional(v.boolean()),
  }),
  /** A fingerprint of the specification's wording of each numbered rule that is enforced. */
  wording: v.optional(v.record(v.string(), v.string())),
});

/** In `wording`, in place of a fingerprint, so that a rule's removal is told once. */
export const ABSENT_RULE = 'absent';

/** Which registry a project is on, and how it generates from it. */
export type Pin = v.InferOutput<typeof pinSchema>;

export function pinPaths(project: string): Record<'pin' | 'api' | 'rules', string> {
  const path = (name: string) => join(project, 'registry', `${name}.json`);
  return { pin: path('pin'), api: path('api'), rules: path('rules') };
}

/** The pin of the project in a folder, if it has one. */
export function readPin(project: string): Pin | undefined {
  const path = pinPaths(project).pin;
  if (!existsSync(path)) return undefined;
  const text = decodeText(readBytes(path));
  return about(path, () => {
    const data = parseJsonObject(text);
    if (data.format !== FORMAT)
      throw new InputError(`the file is not a vkts pin, whose "format" is "${FORMAT}"`);
    formatVersionOf(data, [FORMAT_VERSION]);
    const result = v.safeParse(pinSchema, data);
    if (result.success) return result.output;
    throw new InputError(describeIssue(result.issues[0]));
  });
}

/** The project's pin, or if it has none the one that vkts ships with. */
export function activePin(project = '.'): { pin: Pin; paths: ReturnType<typeof pinPaths> } {
  for (const folder of [project, PACKAGE_ROOT]) {
    const pin = readPin(folder);
    if (pin) return { pin, paths: pinPaths(folder) };
  }
  throw new InputError(`${pinPaths(PACKAGE_ROOT).pin} is missing. Install vkts again.`);
}

/** A pin must not replace a file of the project's own. One that is there may have no rules.json. */
export function checkPinIsWritable(project: string): void {
  const { pin, api, rules } = pinPaths(project);
  const check = (path: string, isOurs: (text: string) => boolean) => {
    if (!existsSync(path) || isOurs(decodeText(readBytes(path)))) return;
    throw new InputError(
      `${path}: vkts did not write this file, and the pin would replace it. Move it.`,
    );
  };
  if (!existsSync(pin)) check(api, looksLikeApiJson);
  check(rules, looksLikeRulesJson);
}

/** The files that pin a project to a registry, by path. */
export function pinFiles(
  project: string,
  registry: Registry,
  rules: RuleFile,
  facts: Omit<Pin, 'version'>,
): Map<string, string> {
  const paths = pinPaths(project);
  const pin = { format: FORMAT, formatVersion: FORMAT_VERSION, version: registry.version };
  return new Map([
    [paths.api, formatApiJson(registry)],
    [paths.rules, formatRulesJson(rules)],
    [paths.pin, `${JSON.stringify({ ...pin, ...facts }, null, 2)}\n`],
  ]);
}
