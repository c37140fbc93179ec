import { describe, expect, it } from 'vitest';
import { generate } from '../../../generator/index.js';
import { structsOf, typesOf } from '../../../generator/select/api.js';
import { select } from '../../../generator/select/index.js';
import { bindingsOf, layoutOf, sourcesOf } from '../../support/bindings.js';
import { corpus, loadRelease } from '../../support/corpus.js';
import { needs } from '../../support/needs.js';
import { pinned, pinnedLayout } from '../../support/pinned.js';
import { scratchFolder } from '../../support/run.js';
import { member, struct, tinyRegistry } from '../../support/tiny-registry.js';

const { api } = pinnedLayout;
const sc = select(pinned.registry, { api: 'vulkansc' });
const structOf = (name: string, from = api) => structsOf(from).find((item) => item.name === name)!;
const tiny = (additions) => select(tinyRegistry(additions).registry);

describe('twins for other APIs', () => {
  it('are told apart at the pin', () => {
    const header = (from) => from.values.get('VK_HEADER_VERSION').value;
    expect([header(api), header(sc)]).toEqual([359n, 22n]);
    for (const from of [api, sc]) {
      const names = from.commands.get('vkCreateSwapchainKHR')!.params.map(({ name }) => name);
      expect(names).toEqual(['device', 'pCreateInfo', 'pAllocator', 'pSwapchain']);
    }
    expect([api.types.has('VkFaultData'), sc.types.has('VkFaultData')]).toEqual([false, true]);
  });

  it('are matched by whole name, in a list', () => {
    const members = [member('int a', 'api="vulkansc"'), member('int b', 'api="vulkan,vulkanbase"')];
    const resolved = tiny({
      types:
        struct('VkTwin', ['int sc'], 'api="vulkansc"') + struct('VkTwin', members, 'api="vulkan"'),
      require:
        '<enum api="vulkansc" name="VK_A" value="1"/><enum api="vulkan" name="VK_A" value="2"/>',
      extensions: `<extension name="VK_EXT_b" number="3" supported="vulkan,vulkansc">
        <require api="vulkansc"><enum name="VK_B" value="1"/></require></extension>`,
    });
    expect(structOf('VkTwin', resolved).members.map(({ name }) => name)).toEqual(['b']);
    expect(resolved.values.get('VK_A')?.value).toBe(2n);
    expect(resolved.values.has('VK_B')).toBe(false);
  });
});

describe('versions and extensions', () => {
  it('hide internal features, and credit their commands to the public version', () => {
    expect(pinned.registry.features).toHaveLength(21);
    expect([...api.versions.keys()]).toEqual([0, 1, 2, 3, 4].map((n) => `VK_VERSION_1_${n}`));
    expect(api.versions.get('VK_VERSION_1_0')?.requires.commands).toHaveLength(137);
    expect(api.commands.get('vkCmdDraw')?.origin.providers).toEqual(['VK_VERSION_1_0']);
  });

  it('give only what enabled blocks reach', () => {
    const inVk = ({ name, kind }) => /^(struct|union)$/.test(kind) && !name.startsWith('StdVideo');
    const defined = new Set(pinned.registry.types.filter(inVk).map(({ name }) => name));
    expect([defined.size, structsOf(api).filter(inVk).length]).toEqual([1490, 1450]);
    expect(api.types.has('VkNativeBufferANDROID')).toBe(false);
  });

  it('lose what Vulkan SC removes', () => {
    for (const name of ['vkCreateShaderModule', 'vkFreeMemory', 'vkDestroySwapchainKHR']) {
      expect([name, api.commands.has(name), sc.commands.has(name)]).toEqual([name, true, false]);
    }
  });

  it('are credited with what they need first, however indirectly', () => {
    expect(tiny({}).types.get('VkStructureType')?.origin.providers).toEqual(['VK_VERSION_1_0']);
  });

  it('require nothing in a deprecation', () => {
    const resolved = tiny({
      sections: `<types>${struct('VkOld', ['int a'])}</types>`,
      extensions: `<extension name="VK_EXT_b" number="3" supported="vulkan"><deprecate>
        <type name="VkOld"/><type name="VkExtent2D" supersededby="VkWidget"/></deprecate></extension>`,
    });
    expect(resolved.types.has('VkOld')).toBe(false);
    expect(resolved.types.get('VkExtent2D')?.origin.superseded).toEqual({
      extensions: ['VK_EXT_b'],
      successor: 'VkWidget',
    });
  });

  it('read a comma in the older requires as and', () => {
    const extensions = `<extension name="VK_EXT_b" number="3" supported="vulkan"
      requires="VK_A,VK_B" requiresCore="1.1"/>`;
    expect(tiny({ extensions }).extensions.get('VK_EXT_b')?.depends).toBe(
      'VK_VERSION_1_1+VK_A+VK_B',
    );
  });

  it('are named in doc comments, with what is provisional or deprecated and a link', () => {
    const only = ['VK_KHR_portability_subset', 'VkDeviceCreateInfo'];
    const code = [...sourcesOf(layoutOf(pinned, { only })).values()].join('');
    const name = 'VkPhysicalDevicePortabilitySubsetFeaturesKHR';
    expect(code).toContain(
      ' * Provided by `VK_KHR_portability_subset`. Provisional: it may change in any release.\n' +
        ` * @see https://docs.vulkan.org/refpages/latest/refpages/source/${name}.html\n` +
        ` */\nexport interface ${name} {`,
    );
    expect(code).toMatch(/@deprecated\s+\*\/\s+enabledLayerCount\?:/);
  });
});

describe('types', () => {
  it('take the width of flags from their declaration, and their bits from bitvalues', () => {
    const wide = typesOf(api, 'enum').filter(({ width }) => width === 64);
    const narrowValued = wide.filter(({ values }) =>
      values.every(({ value }) => value < 2n ** 32n),
    );
    expect([wide.length, narrowValued.length]).toEqual([16, 11]);
    expect(api.types.get('VkAccessFlags2')).toMatchObject({ width: 64, bits: 'VkAccessFlagBits2' });
    expect(api.types.get('VkDeviceCreateFlags')).toMatchObject({ width: 32, bits: undefined });
  });

  it('follow aliases that chain or point forward, in members and in structextends', () => {
    const alias = (name, target) => `<type category="struct" name="${name}" alias="${target}"/>`;
    const resolved = tiny({
      types:
        alias('VkA', 'VkB') +
        alias('VkB', 'VkWidgetCreateInfo') +
        struct('VkC', ['VkA inner'], 'structextends="VkA"'),
    });
    expect(resolved.typeAliases.get('VkA')?.target).toBe('VkWidgetCreateInfo');
    expect(structOf('VkC', resolved).members[0]?.type).toBe('VkWidgetCreateInfo');
    expect(structOf('VkWidgetCreateInfo', resolved).extendedBy).toContain('VkC');
  });

  it('may both extend and be extended, and may repeat only where that is true', () => {
    const both = structsOf(api).filter((item) => item.extends?.length && item.extendedBy.length);
    expect(both).toHaveLength(6);
    expect(structOf('VkDevicePrivateDataCreateInfo').allowDuplicate).toBe(true);
    const types = struct('VkOnce', ['int a'], 'allowduplicate="false"');
    expect(structOf('VkOnce', tiny({ types })).allowDuplicate).toBeUndefined();
  });

  it('keep an entry of optional for each pointer level', () => {
    const { members } = structOf('VkAccelerationStructureBuildGeometryInfoKHR');
    expect(members.find(({ name }) => name === 'ppGeometries')).toMatchObject({
      optional: [true, false],
      len: ['geometryCount', '1'],
    });
  });

  it('read a function pointer the same as C text or as proto and param', () => {
    const callback = (body) =>
      tiny({ types: `<type category="funcpointer" name="PFN_f">${body}</type>` }).types.get(
        'PFN_f',
      );
    const params = ['const char* pText', 'size_t size'].map((text) => member(text, '', 'param'));
    const modern = callback(
      `<proto><type>void</type>* <name>PFN_f</name></proto>${params.join('')}`,
    );
    expect(modern).toMatchObject({ returns: { pointers: 1 }, params: [{ isConst: true }, {}] });
    expect(
      callback(`typedef void* (VKAPI_PTR *<name>PFN_f</name>)(
        const <type>char</type>* pText, <type>size_t</type> size);`),
    ).toEqual(modern);
  });
});

describe('--only', () => {
  const narrowed = (...only: string[]) => select(pinned.registry, { only });
  const namesOf = (from) => structsOf(from).map(({ name }) => name);

  it('keeps a struct and what it holds', () => {
    expect(namesOf(narrowed('VkRect2D')).sort()).toEqual(['VkExtent2D', 'VkOffset2D', 'VkRect2D']);
  });

  it('keeps the parameters of a command, given by an alias too', () => {
    const kept = narrowed('vkGetPhysicalDeviceFeatures2KHR');
    expect(kept.commands.has('vkGetPhysicalDeviceFeatures2')).toBe(true);
    expect(kept.commands.has('vkCmdDraw')).toBe(false);
    expect(structOf('VkPhysicalDeviceFeatures2', kept).extendedBy).toEqual([]);
  });

  it('keeps what an extension or a version depends on', () => {
    expect([...narrowed('VK_KHR_swapchain').extensions.keys()]).toEqual([
      'VK_KHR_surface',
      'VK_KHR_swapchain',
    ]);
    const { commands } = narrowed('VK_VERSION_1_1');
    const probes = ['vkCmdDraw', 'vkTrimCommandPool', 'vkWaitSemaphores'];
    expect(probes.map((name) => commands.has(name))).toEqual([true, true, false]);
  });

  it('leaves a chain able to hold what is kept', () => {
    const vk = bindingsOf(layoutOf(pinned, { only: ['surface'] }));
    const pNext = [{ sType: 1000091003, surfaceCounters: 1 }];
    const bytes = vk.encode(vk.VkSwapchainCreateInfoKHR, { pNext });
    expect(vk.decode(vk.VkSwapchainCreateInfoKHR, bytes)).toMatchObject({ pNext });
    expect(vk.VkGraphicsPipelineCreateInfo).toBeUndefined();
  });

  it('can take any one name', () => {
    const names = [...api.extensions.keys(), ...api.typeAliases.keys(), ...api.values.keys()];
    for (const name of names.filter((_, index) => index % 800 === 0)) {
      const vk = bindingsOf(layoutOf(pinned, { only: [name] }));
      expect(name in vk || name in vk.extensions || name.includes('Flags'), name).toBe(true);
    }
  });
});

describe('with no video.xml', () => {
  it('has addresses and 4-byte numbers for video types, and warns once', async () => {
    const types =
      '<type name="StdVideoProfile"/><type name="StdVideoPicture"/>' +
      struct('VkPicture', ['StdVideoProfile profile', 'const StdVideoPicture* pPicture']);
    const registry = tinyRegistry({ types });
    const vk = bindingsOf(layoutOf(registry));
    expect(vk.decode(vk.VkPicture, Int32Array.of(3, 9, 64, 0))).toEqual({
      profile: 3,
      pPicture: 64n,
    });
    const { warnings } = await generate({ project: scratchFolder(), registry, format: false });
    expect(warnings.filter((warning) => warning.includes('no video.xml'))).toHaveLength(1);
  });
});

describe('in older releases', () => {
  needs(corpus);

  it('constants have no type, and lengths have :: and LaTeX', async () => {
    const old = select((await loadRelease('1.1.96')).registry);
    expect(old.values.get('VK_WHOLE_SIZE')).toMatchObject({ value: 2n ** 64n - 1n, width: 64 });
    expect(old.values.get('VK_QUEUE_FAMILY_EXTERNAL')).toMatchObject({
      value: 4294967294n,
      width: 32,
    });
    expect(old.values.get('VK_LOD_CLAMP_NONE')).toMatchObject({ kind: 'float', value: 1000 });
    expect(old.commands.get('vkAllocateCommandBuffers')?.params[2]?.len).toEqual([
      'pAllocateInfo->commandBufferCount',
    ]);
    expect(structOf('VkShaderModuleCreateInfo', old).members[4]?.len).toEqual(['codeSize / 4']);
  });

  it.each(['1.3.241', '1.3.285', '1.4.330'])('%s gives Vulkan SC too', async (release) => {
    const vk = bindingsOf(layoutOf(await loadRelease(release), { api: 'vulkansc' }));
    expect(vk.VkFaultData.size).toBe(24);
  });
});
