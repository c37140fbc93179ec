import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, describe, expect, test } from 'vitest';
import { compare } from '../../../generator/diff/compare.js';
import { markdownReport } from '../../../generator/diff/report/markdown.js';
import { diff, type Change } from '../../../generator/index.js';
import { formatApiJson } from '../../../generator/parse/api-json.js';
import { corpus, corpusJson, corpusPath, loadRelease, RELEASES } from '../../support/corpus.js';
import { startMirror } from '../../support/mirror.js';
import { needs } from '../../support/needs.js';
import { scratchFolder, vkts } from '../../support/run.js';

needs(corpus);
beforeEach(async () => {
  await startMirror();
});

const PAIRS = RELEASES.slice(1).map((to, index) => [RELEASES[index]!, to]);

/** What clang says of a release, less the video codec names that no XML beside it defines. */
async function factsOf(version: string, abi: string) {
  const { enumerants, layouts } = corpusJson('registry', version, 'c-facts.json');
  const { sha256 } = await loadRelease(version);
  const defined = (table: object) =>
    new Map<string, any>(
      Object.entries(table).filter(([name]) => sha256?.['video.xml'] || !/^std_?video/i.test(name)),
    );
  return { enumerants: defined(enumerants), layouts: defined(layouts[abi]) };
}

const compared = new Map<string, readonly Change[]>();

async function changesOf(from: string, to: string, abi: 'lp64' | 'i386' = 'lp64') {
  const scope = { api: 'vulkan', abi, only: [] } as const;
  const key = [from, to, abi].join();
  if (!compared.has(key)) {
    compared.set(key, compare(await loadRelease(from), await loadRelease(to), scope).changes);
  }
  return compared.get(key)!;
}

describe.each(PAIRS)('%s to %s, against the C compiler', (from, to) => {
  test('every enumerant that changed is reported, and no other', async () => {
    const [{ enumerants: before }, { enumerants: after }] = [
      await factsOf(from, 'lp64'),
      await factsOf(to, 'lp64'),
    ];
    const expected = [...new Set([...before.keys(), ...after.keys()])].flatMap((name) => {
      if (!before.has(name)) return `${name} added`;
      if (!after.has(name)) return `${name} removed, breaking`;
      return before.get(name) === after.get(name) ? [] : `${name} changed, breaking`;
    });
    const reported = (await changesOf(from, to))
      .filter(({ kind }) => kind === 'enumerant')
      .flatMap(({ name, change, breaking, oldName }) => {
        // C shows a rename as a new name, or as nothing if an alias and its target change places.
        if (change === 'renamed') {
          expect([after.get(oldName!), breaking]).toEqual([after.get(name), false]);
          return before.has(name) ? [] : `${name} added`;
        }
        return change === 'deprecated' ? [] : `${name} ${change}${breaking ? ', breaking' : ''}`;
      });
    expect([...new Set(reported)].sort()).toEqual(expected.sort());
  });

  const abis = to === '1.3.285' ? (['lp64', 'i386'] as const) : (['lp64'] as const);
  test.each(abis)('every layout change is reported on %s', async (abi) => {
    const [{ layouts: before }, { layouts: after }] = [
      await factsOf(from, abi),
      await factsOf(to, abi),
    ];
    const changes = (await changesOf(from, to, abi)).filter(({ kind }) =>
      ['struct', 'union'].includes(kind),
    );
    const find = (name: string, verb: Change['change']) =>
      changes.find((change) => change.name === name && change.change === verb);
    const placeOf = (member: any) =>
      member && [member.offset, member.bitOffset, member.bitWidth].join();

    for (const name of after.keys()) {
      if (!before.has(name))
        expect(find(name, 'added') ?? find(name, 'renamed'), name).toBeDefined();
    }
    for (const [oldName, old] of before) {
      const name = changes.find((change) => change.oldName === oldName)?.name ?? oldName;
      const next = after.get(name);
      if (!next) {
        expect(find(name, 'removed')?.breaking, name).toBe(true);
        continue;
      }
      const moves =
        old.size !== next.size ||
        old.align !== next.align ||
        Object.keys(old.members).some((m) => placeOf(old.members[m]) !== placeOf(next.members[m]));
      const grows = Object.keys(next.members).length > Object.keys(old.members).length;
      const change = find(name, 'changed');
      expect(Boolean(change?.layout), name).toBe(moves || grows);
      if (moves) expect(change?.breaking, name).toBe(true);
      if (!change?.layout) continue;
      for (const [side, facts] of [
        [change.layout.before, old],
        [change.layout.after, next],
      ]) {
        expect(side.size, name).toBe(facts.size);
        for (const { name: member, offset, bits } of side.members) {
          const { offset: inBytes, bitOffset } = facts.members[member];
          expect(offset * 8 + (bits?.shift ?? 0), member).toBe(bitOffset ?? inBytes * 8);
        }
      }
    }
  });
});

test('1.3.285 to 1.4.359 tells a surface user what matters', async () => {
  const sources = ['1.3.285', '1.4.359'].map((version) => corpusPath('registry', version));
  const ran = await vkts(['diff', ...sources, '--only', 'surface', '--fail-on', 'breaking']);
  expect([ran.status, ran.stderr]).toEqual([0, '']);
  const text = ran.stdout.replace(/\s+/g, ' ');
  expect(text).toMatch(/^Vulkan 1\.3\.285 → 1\.4\.359 \(only surface\) \d+ changes, none breaking/);
  expect(text).toContain(
    'renamed struct VkSurfacePresentScalingCapabilitiesEXT → VkSurfacePresentScalingCapabilitiesKHR',
  );
  expect(text).toContain('added enumerant VK_PRESENT_MODE_FIFO_LATEST_READY_KHR 1000361000');
  expect(text).toMatch(
    /vkGetPhysicalDeviceSurfaceSupportKHR(, \w+)* may now fail with VK_ERROR_UNKNOWN and VK_ERROR_VALIDATION_FAILED /,
  );
  expect(text).toContain('removed VUID-VkSurfaceCapabilities2EXT-supportedSurfaceCounters-01246');
  expect(text).not.toMatch(
    /vkCmdDraw|VK_STRUCTURE_TYPE_TENSOR|RuntimeSpirv|added extension VK_KHR_multiview/,
  );
});

test('every numbered VUID that comes or goes is listed, and a pull request can hold the report', async () => {
  const idsOf = (version: string) =>
    new Set(
      JSON.stringify(corpusJson('registry', version, 'validusage.json')).match(
        /(?<="vuid":")[^"]*-\d{5}(?=")/g,
      ),
    );
  const [before, after] = [idsOf('1.3.285'), idsOf('1.4.359')];
  const result = await diff(await loadRelease('1.3.285'), await loadRelease('1.4.359'));
  const rules = result.changes.filter(({ name }) => /^VUID-.*-\d{5}$/.test(name));
  const gone = rules.flatMap(
    (rule) => rule.oldName ?? (rule.change === 'removed' ? rule.name : []),
  );
  const come = rules.filter(({ change }) => /added|renamed/.test(change)).map(({ name }) => name);
  expect(gone.sort()).toEqual([...before].filter((id) => !after.has(id)).sort());
  expect(come.sort()).toEqual([...after].filter((id) => !before.has(id)).sort());
  expect(
    rules.find(({ name }) => name === 'VUID-VkImageCreateInfo-initialLayout-12478'),
  ).toMatchObject({
    change: 'added',
    demands: expect.stringContaining('initialLayout'),
  });

  const markdown = markdownReport(result);
  expect(markdown.length).toBeLessThan(65_536);
  expect(markdown).toContain('VK_DRIVER_ID_MESA_AGXV');
  expect(markdown).toMatch(/<\/details>\n\n_More changes .* did not fit/);
});

test.each(RELEASES)('%s is the same as its api.json', async (version) => {
  const loaded = await loadRelease(version);
  const path = join(scratchFolder(), 'api.json');
  writeFileSync(path, formatApiJson(loaded.registry));
  expect((await diff(loaded, path)).changes).toEqual([]);
});

test('a release is the same as itself, numbered rules and all', async () => {
  const loaded = await loadRelease('1.3.285');
  expect(await diff(loaded, loaded)).toMatchObject({ changes: [], scope: { numberedRules: true } });
});

test('changes of the schema are not changes of the API', async () => {
  const functionPointers = await changesOf('1.4.330', '1.4.339');
  expect(functionPointers.filter(({ name }) => name.startsWith('PFN_'))).toEqual([]);
  const featureSplit = await changesOf('1.4.303', '1.4.330');
  expect(JSON.stringify(featureSplit)).not.toMatch(/VK_(BASE|COMPUTE|GRAPHICS)_VERSION/);
  // The one thing that these two files do say differently of a version.
  expect(featureSplit.filter(({ kind }) => kind === 'version')).toMatchObject([
    {
      name: 'VK_VERSION_1_3',
      details: ['no longer enables the SPIR-V extension SPV_KHR_subgroup_uniform_control_flow'],
    },
  ]);
  expect(featureSplit.find(({ name }) => name === 'vkCmdDraw')).toBeUndefined();
  const apiTwins = await changesOf('1.3.239', '1.3.241');
  expect(apiTwins.filter(({ breaking }) => breaking)).toEqual([]);
});

test('what was provisional when it changed is marked so', async () => {
  const changes = await changesOf('1.3.204', '1.3.239');
  expect(changes.find(({ name }) => name === 'VkVideoDecodeInfoKHR')).toMatchObject({
    breaking: true,
    provisional: true,
  });
  expect(changes.find(({ name }) => name === 'VK_EXT_mesh_shader')?.provisional).toBeUndefined();
});
