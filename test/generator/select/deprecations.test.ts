import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { compare } from '../../../generator/diff/compare.js';
import { select } from '../../../generator/select/index.js';
import { layoutOf, sourcesOf } from '../../support/bindings.js';
import { corpus, corpusPath, loadRelease } from '../../support/corpus.js';
import { needs } from '../../support/needs.js';
import { pinned, pinnedLayout } from '../../support/pinned.js';
import { tinyRegistry } from '../../support/tiny-registry.js';

describe('a doc comment', () => {
  const code = [...sourcesOf(pinnedLayout).values()].join('');
  const comments = new Map(
    [...code.matchAll(/\/\*\*((?:[^*]|\*(?!\/))*)\*\/\s*(?:export \w+ |readonly )?(\w+)/g)]
      .map(([, text, name]) => [name, text] as const)
      .toReversed(),
  );

  it.each([
    ['VkSampler', 'Superseded where `VK_EXT_descriptor_heap` is enabled.'],
    ['vkCmdPushConstants', 'Superseded where `VK_EXT_descriptor_heap` is enabled.'],
    [
      'vkCmdDrawIndirect',
      'Superseded by `vkCmdDrawIndirect2KHR` where `VK_KHR_device_address_commands` is enabled.',
    ],
    ['VkImageUsageFlags', 'where `VK_KHR_extended_flags` is enabled.'],
    ['VkSurfaceFormatKHR', 'Superseded where `VK_KHR_get_surface_capabilities2` is enabled.'],
  ])('only notes that an optional extension supersedes %s', (name, note) => {
    expect(comments.get(name)).toContain(note);
    expect(comments.get(name)).not.toContain('@deprecated');
  });

  it.each([
    ['vkQueueSubmit', '@deprecated Since Vulkan 1.3. Use `vkQueueSubmit2`.'],
    ['VkRenderPass', '@deprecated Since Vulkan 1.4.'],
    ['vkBuildMicromapsEXT', '@deprecated Use `vkCmdBuildMicromapsEXT`.'],
    ['VK_COLORSPACE_SRGB_NONLINEAR_KHR', '@deprecated Use `VK_COLOR_SPACE_SRGB_NONLINEAR_KHR`.'],
  ])('deprecates %s', (name, tag) => {
    expect(comments.get(name)).toContain(tag);
    expect(comments.get(name)).not.toContain('Superseded');
  });
});

it('deprecates nothing in Vulkan SC since a version that it lacks', () => {
  const { types, commands, versions } = select(pinned.registry, { api: 'vulkansc' });
  const numbers = [...versions.values()].map(({ number }) => number);
  const since = [...types.values(), ...commands.values()].flatMap(
    ({ origin }) => origin.deprecated?.since ?? [],
  );
  expect(since.length).toBeGreaterThan(10);
  expect(since.filter((number) => !numbers.includes(number))).toEqual([]);
});

describe('a diff', () => {
  const block = '<deprecate><type name="VkExtent2D" supersededby="VkWidget"/></deprecate>';
  const extensions = `<extension name="VK_EXT_b" number="3" supported="vulkan">${block}</extension>`;
  const sections = `<feature api="vulkan" name="VK_VERSION_1_1" number="1.1">${block}</feature>`;
  const changesOf = (before: object, after: object) =>
    compare(layoutOf(tinyRegistry(before)), layoutOf(tinyRegistry(after)))
      .filter(({ name }) => name === 'VkExtent2D')
      .map(({ change, breaking, details }) => ({ change, breaking, details }));

  it('notes a name that an extension comes to supersede, once', () => {
    expect(changesOf({}, { extensions })).toEqual([
      {
        change: 'changed',
        breaking: false,
        details: ['superseded by VkWidget where VK_EXT_b is enabled'],
      },
    ]);
    expect(changesOf({ extensions }, { extensions })).toEqual([]);
  });

  it('calls it deprecated when a core version does', () => {
    expect(changesOf({ extensions }, { extensions, sections })).toEqual([
      { change: 'deprecated', breaking: false, details: ['use VkWidget'] },
    ]);
  });
});

describe('the core commands that are deprecated', () => {
  needs(corpus);

  it.each(['1.4.330', '1.4.359'])('are those that a core version of %s names', async (release) => {
    const xml = readFileSync(corpusPath('registry', release, 'vk.xml'), 'utf8');
    const core = xml.slice(xml.indexOf('<feature api='), xml.indexOf('<extensions'));
    const expected = core
      .match(/<deprecate[^]*?<\/deprecate>/g)!
      .flatMap((block) => block.match(/(?<=<command name=")\w+/g) ?? []);
    const { commands, versions } = select((await loadRelease(release)).registry, {});
    const actual = [...commands.values()]
      .filter(({ origin }) => origin.deprecated && versions.has(origin.providers[0]!))
      .map(({ name }) => name);
    expect(new Set(actual)).toEqual(new Set(expected));
  });
});
