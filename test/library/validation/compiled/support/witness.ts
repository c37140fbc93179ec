import { SCOPE_RULE_KINDS } from '../../../../../runtime/codec/schema.js';
import fc from 'fast-check';
import { ruleTables } from '../../../../../generated/rules/index.js';
import { listRules, type Issue } from '../../../../../library/validate.js';
import type { Predicate } from '../../../../../runtime/rules/predicate.js';
import { IMPLICIT_ID } from '../../support/package.js';
import type { Hardware } from './hardware.js';
import { following, type Route } from './routes.js';
import type { Scene } from './scene.js';
import { Search } from './search.js';
import { solve } from './solver.js';
import type { Context } from './terms.js';

export interface Rule {
  readonly id: string;
  readonly entity: string;
  readonly predicate: Predicate;
}

/** Two scenes that differ in one choice. The first breaks a rule, and the second keeps it. */
export interface Witness {
  readonly route: Route;
  readonly breaking: Scene;
  readonly near: Scene;
  readonly issues: readonly Issue[];
  readonly nearIssues: readonly Issue[];
}

/** What vkts says of a scene, or nothing if no such value can be made. */
export type Judge = (route: Route, scene: Scene) => Issue[] | undefined;

export function compiledRules(): Rule[] {
  const predicates = new Map<string, Predicate>();
  for (const [entity, table] of ruleTables.flatMap((tables) => Object.entries(tables)))
    for (const [end, predicate] of Object.entries(table()))
      predicates.set(`VUID-${entity}-${end}`, predicate);
  return listRules()
    .filter(({ source }) => source === 'compiled')
    .map(({ id, entity }) => ({ id, entity, predicate: predicates.get(id)! }));
}

/** Whether it keeps the layer from the numbered rules. The want of an extension does not, nor does state. */
function isUnsound({ id, message }: Issue): boolean {
  if (SCOPE_RULE_KINDS.some((kind) => id.endsWith(`-${kind}`))) return false;
  return id.startsWith('TYPE-') || (IMPLICIT_ID.test(id) && !message.includes('and so needs'));
}

export interface Trial {
  readonly rule: Rule;
  readonly route: Route;
  readonly hardware: Hardware;
  readonly judge: Judge;
  /** Other rules that the breaking scene must keep, where they are on its route. */
  readonly keeping?: readonly Rule[];
}

/** A witness, or why this attempt gave none. The first stays by the samples, and others stray. */
export function findWitness(trial: Trial, attempt: number): Witness | string {
  const { rule, route, judge } = trial;
  const seed =
    attempt && 1 + (Math.abs(fc.readConfigureGlobal().seed! * 7919 * attempt) % 0x7ffffffe);
  const breaking = sceneWhere(false, trial, new Search(seed));
  if (!breaking) return 'no value makes it false';
  const issues = judge(route, breaking);
  if (!issues) return 'the value cannot be encoded';
  const implicit = issues.find(isUnsound);
  if (implicit) return `${implicit.id} comes first`;
  if (!issues.some(({ id }) => id === rule.id)) return 'it stays silent';

  // Enabling a feature is the most telling change, and after that the last thing that was read.
  const keys = [...breaking.keys()].reverse();
  for (const free of new Set([...keys.filter((key) => key.startsWith('feature:')), ...keys])) {
    const near = sceneWhere(
      true,
      { ...trial, keeping: [] },
      new Search(seed, { scene: breaking, free }),
    );
    const left = near && judge(route, near);
    if (left?.every((issue) => issue.id !== rule.id && !isUnsound(issue)))
      return { route, breaking, near: near!, issues, nearIssues: left };
  }
  return 'it fires, but no one change keeps it';
}

function sceneWhere(
  truth: boolean,
  { rule, route, hardware, keeping = [] }: Trial,
  search: Search,
) {
  for (const at of following(route.steps, { search, hardware, subject: route.root, indices: {} }))
    for (const _ of solve(rule.predicate, truth, at))
      if (!kept(keeping, at).next().done) return search.scene;
  return undefined;
}

function* kept([rule, ...rest]: readonly Rule[], at: Context): Generator<void> {
  if (!rule) return yield;
  const subject = at.subject.lineage().find(({ type }) => type === rule.entity);
  for (const _ of subject ? solve(rule.predicate, true, { ...at, subject }) : [0])
    yield* kept(rest, at);
}
