import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { nativeDriver } from '../../../../generated/native.js';
import { needsOf } from '../../../../runtime/rules/needs.js';
import { nodesOf } from '../../../../runtime/rules/predicate.js';
import {
  KHRONOS_LAYER,
  khronosLayer,
  lavapipe,
  STACK_REGISTRY,
  stackRegistry,
  useLavapipe,
} from '../../../support/lavapipe.js';
import { needs } from '../../../support/needs.js';
import { gatedLavapipe } from './support/gated-lavapipe.js';
import { KhronosStage } from './support/khronos-stage.js';
import { once } from './support/once.js';
import { quietWitness } from './support/quiet-witness.js';
import { compiledRules, type Rule } from './support/witness.js';

// The sample: each distinct predicate on values or devices that is drawn, that the layer's release
// has, and for which vkts alone finds a witness on lavapipe. The layer's answers have no say.

const canRun = needs(lavapipe, khronosLayer, stackRegistry);
useLavapipe();
// By default the layer falls silent on an id that it has reported ten times.
process.env.VK_KHRONOS_VALIDATION_ENABLE_MESSAGE_LIMIT = 'false';

/** A device is slow to create, so one is made without a feature only if this many rules name it. */
const MIN_RULES_PER_SWITCH = 10;

let outcomes: { id: string; onBreaking: string[]; onNear: string[] }[];

function namesIn(file: string, pattern: RegExp): Set<string> {
  return new Set(readFileSync(join(STACK_REGISTRY, file), 'latin1').match(pattern));
}

function candidates(): Rule[] {
  const ids = namesIn('validusage.json', /(?<="vuid": ")[^"]+/g);
  const distinct = new Map<string, Rule>();
  for (const rule of compiledRules()) {
    // Two in three, to save time.
    const isDrawn = Number(rule.id.slice(-5)) % 3 !== 0;
    if (isDrawn && ids.has(rule.id) && needsOf(rule.predicate) !== 'object')
      once(distinct, JSON.stringify(rule.predicate), () => rule);
  }
  return [...distinct.values()];
}

beforeAll(async () => {
  if (!canRun) return;
  const rules = candidates();
  const extensions = namesIn('vk.xml', /(?<=<extension name=")\w+/g);
  const named = rules.map(({ predicate }) => new Set(nodesOf(predicate).map((node) => node[1])));
  const switches = new Map<string, boolean>();
  const stage = new KhronosStage(await nativeDriver(), await gatedLavapipe(), {
    layer: KHRONOS_LAYER,
    knows: (name) => extensions.has(name),
    mayTurnOff: (name) =>
      once(
        switches,
        name,
        () => named.filter((names) => names.has(name)).length >= MIN_RULES_PER_SWITCH,
      ),
  });
  outcomes = rules.flatMap((rule) => {
    const witness = quietWitness(stage, rule);
    if (!witness) return [];
    const onBreaking = stage.idsFromKhronos(witness.route, witness.breaking);
    return { id: rule.id, onBreaking, onNear: stage.idsFromKhronos(witness.route, witness.near) };
  });
});

test('the sample has at least 340 ids', () => {
  expect(outcomes.length).toBeGreaterThanOrEqual(340);
});

test('the layer names the same id on at least 300 of the breaking values', () => {
  const others = outcomes.filter(({ id, onBreaking }) => !onBreaking.includes(id));
  const listing = others.map(({ id, onBreaking }) => `${id}: ${onBreaking.join(', ')}`).join('\n');
  expect(outcomes.length - others.length, listing).toBeGreaterThanOrEqual(300);
});

test('the layer names it on no near value', () => {
  expect(outcomes.filter(({ id, onNear }) => onNear.includes(id))).toEqual([]);
});
