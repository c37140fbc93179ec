import { beforeAll, describe, expect, test } from 'vitest';
import { loadRegistry } from '../../../generator/index.js';
import { implicitRules, RULE_KINDS, type ImplicitRule } from '../../../generator/rules/index.js';
import { layoutOf } from '../../support/bindings.js';
import { corpus, loadRelease } from '../../support/corpus.js';
import { needs } from '../../support/needs.js';
import { breaking, needsLayer, type Worlds } from './support/breakers.js';
import { idsOf, IMPLICIT_ID, packageOf } from './support/package.js';
import { routesOf, type Route } from './support/routes.js';
import { StubbedLayer, worldOn } from './support/world.js';

describe.each(['pinned', '1.3.285'])('the package for %s', (release) => {
  if (release !== 'pinned') needs(corpus);
  let vk, layer: StubbedLayer, worlds: Worlds, rules: ImplicitRule[], routes: Map<string, Route>;

  beforeAll(async () => {
    if (release !== 'pinned' && !corpus.isMet) return;
    const layout = layoutOf(
      await (release === 'pinned' ? loadRegistry(release) : loadRelease(release)),
    );
    vk = packageOf(layout);
    layer = new StubbedLayer(vk);
    worlds = { home: worldOn(layer, layout), abroad: worldOn(layer, layout) };
    rules = implicitRules(layout.api);
    routes = routesOf(worlds.home);
  });

  test('lists the derived rules, and no other implicit one', () => {
    const listed = idsOf(vk.listRules()).filter((id) => IMPLICIT_ID.test(id));
    expect(listed.sort()).toEqual(idsOf(rules).sort());
  });

  test('finds no issue in a minimal value of any struct, and that value encodes', () => {
    const names = [...worlds.home.layout.structs.keys()];
    const issues = names.flatMap((name) => {
      const value = worlds.home.minimal(name);
      vk.encode(vk[name], value);
      return vk.validate(vk[name], value);
    });
    expect(names.length).toBeGreaterThan(1000);
    expect(issues).toEqual([]);
  });

  test('finds no issue in a minimal call of any command', () => {
    const names = [...worlds.home.layout.api.commands.keys()];
    expect(names.length).toBeGreaterThan(500);
    expect(names.flatMap((name) => layer.issuesOf(name, worlds.home.minimal(name)))).toEqual([]);
  });

  test.each(RULE_KINDS)('reports each broken -%s rule, and no other', (kind) => {
    const wrong = rules
      .filter((rule) => rule.kind === kind)
      .flatMap((rule) => {
        const issues = issuesOnBreaking(rule);
        const own = issues.find(({ id }) => id === rule.id);
        const found = idsOf(issues.filter((issue) => !isEntailed(rule, own, issue)));
        return found.join() === rule.id ? [] : [`${rule.id}: ${found.join(', ')}`];
      });
    expect(rules.some((rule) => rule.kind === kind)).toBe(true);
    expect(wrong).toEqual([]);
  });

  test('the layer misses nothing by screening that it would find by inspecting', () => {
    // On a device that it never saw made, a layer inspects every call in full.
    const wary = new StubbedLayer(vk);
    const onValues = rules.filter(
      (rule) => RULE_KINDS.some((kind) => kind === rule.kind) && !needsLayer(worlds.home, rule),
    );
    let found = 0;
    const missed = onValues.flatMap((rule) => {
      const route = routes.get(rule.entity);
      if (!route) return [];
      const args = route.wrap(breaking(worlds, rule));
      const isReportedBy = (one: StubbedLayer) =>
        idsOf(one.issuesOf(route.command, args)).includes(rule.id);
      try {
        if (!isReportedBy(wary)) return [];
      } catch (error) {
        // Some mistakes cannot even be encoded.
        if (error instanceof vk.CodecError) return [];
        throw error;
      }
      found++;
      return isReportedBy(layer) ? [] : rule.id;
    });
    expect(missed).toEqual([]);
    expect(found).toBeGreaterThan(onValues.length / 2);
  });

  function issuesOnBreaking(rule: ImplicitRule) {
    const value = breaking(worlds, rule);
    if (!needsLayer(worlds.home, rule)) return vk.validate(vk[rule.entity], value);
    const { command, wrap } = routes.get(rule.entity)!;
    return layer.issuesOf(command, wrap(value));
  }
});

/** Whether the one mistake that breaks a rule cannot but give this other issue too. */
function isEntailed(rule: ImplicitRule, own, other): boolean {
  if (!own || other === own) return false;
  const holdsIt = other.id.endsWith('-parameter') && own.path.startsWith(`${other.path}.`);
  const isSameCount = other.id.endsWith('-arraylength') && other.path === own.path;
  // An object of another device is also not the child of its sibling.
  const isSameHandle =
    rule.kind.endsWith('parent') &&
    other.id.endsWith('parent') &&
    other.id.startsWith(`VUID-${rule.entity}-`) &&
    rule.kind !== other.id.split('-').at(-1);
  return holdsIt || isSameCount || isSameHandle;
}
