import { buildSync } from 'esbuild';
import { describe, expect, it } from 'vitest';
import * as pin from '../../../generated/index.js';
import { generate } from '../../../generator/index.js';
import { bindingsOf, layoutOf, runSources } from '../../support/bindings.js';
import { corpus, loadRelease } from '../../support/corpus.js';
import { contentsOf } from '../../support/folder-contents.js';
import { needs } from '../../support/needs.js';
import { pinned, pinnedLayout } from '../../support/pinned.js';
import { ROOT, scratchFolder } from '../../support/run.js';
import { sampler } from '../../support/samples.js';

describe('a selection', () => {
  it('converts its own structs, and describes its formats', () => {
    const layout = layoutOf(pinned, { only: ['surface'] });
    const vk = bindingsOf(layout);
    const sample = sampler(layout, 1);
    for (const name of layout.structs.keys()) {
      const value = { ...sample(name), pNext: undefined };
      expect(vk.toJson(vk[name], value)).toEqual(pin.toJson(Reflect.get(pin, name), value));
    }
    expect(vk.formatInfo(vk.VK_FORMAT_D16_UNORM)).toEqual(pin.formatInfo(pin.VK_FORMAT_D16_UNORM));
  });

  it('needs no enum', () => {
    const vk = bindingsOf(layoutOf(pinned, { only: ['VkExtent2D'] }));
    expect(vk.fromJson(vk.VkExtent2D, { width: '0x10' })).toEqual({ width: 16 });
    expect(() => vk.toJson(pin.VkOffset2D, {})).toThrow("another package's VkOffset2D");
    expect([vk.UINT64_MAX, vk.formatInfo]).toEqual([2n ** 64n - 1n, undefined]);
  });

  it('needs no struct', () => {
    const vk = bindingsOf(layoutOf(pinned, { only: ['VkFormat'] }));
    const planar = pin.VK_FORMAT_G8_B8R8_2PLANE_420_UNORM;
    expect(vk.formatInfo(planar)).toEqual(pin.formatInfo(planar));
  });
});

it('writes the same JSON on a 32-bit ABI', () => {
  const layout = layoutOf(pinned, { abi: 'i386' });
  const vk = bindingsOf(layout);
  const sample = sampler(layout, 1);
  for (const name of pinnedLayout.structs.keys()) {
    const value = sample(name);
    expect(vk.toJson(vk[name], value)).toEqual(pin.toJson(Reflect.get(pin, name), value));
  }
});

describe('an older release', () => {
  needs(corpus);

  // The first has no format table, and the second has mistakes in it.
  it.each(['1.1.96', '1.3.204'])('%s describes its formats as the pin does', async (release) => {
    const project = scratchFolder();
    const registry = await loadRelease(release);
    await generate({ project, registry, only: ['VkFormat'], out: 'vk', format: false });
    const files = Object.entries(contentsOf(`${project}/vk`));
    const vk = runSources(new Map(files.flatMap(([path, text]) => (text ? [[path, text]] : []))));
    const formats = Object.values<number>(vk.VkFormat).filter(Boolean);
    expect(formats.length).toBeGreaterThan(200);
    for (const format of formats) {
      // A promotion since then may have changed the name.
      const name = vk.enumName(vk.VkFormat, format);
      expect(vk.formatInfo(format)).toEqual({ ...pin.formatInfo(format), name });
    }
  });
});

describe('a bundle', () => {
  const bundleOf = (names: string) =>
    buildSync({
      stdin: { contents: `export { ${names} } from 'vkts';`, resolveDir: ROOT },
      bundle: true,
      minify: true,
      format: 'esm',
      write: false,
    }).outputFiles[0]!.text;
  const MARKS = { formats: 'BC1_RGB|', json: 'VkExtent3D uint32', errors: 'Did you mean' };
  const partsOf = (code: string) => Object.keys(MARKS).filter((key) => code.includes(MARKS[key]));

  it.each([
    ['encode, VkImageCreateInfo, UINT64_MAX', []],
    ['formatInfo', ['formats']],
    ['fromJson', ['json', 'errors']],
  ])('of %s has only the tables that it uses', (names, parts) => {
    expect(partsOf(bundleOf(names))).toEqual(parts);
  });
});
