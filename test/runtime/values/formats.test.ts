import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import * as vk from '../../../generated/index.js';
import { corpus, corpusPath } from '../../support/corpus.js';
import { needs } from '../../support/needs.js';

const formats = [...new Set(Object.values(vk.VkFormat))]
  .filter((format) => format !== vk.VK_FORMAT_UNDEFINED)
  .map((format) => vk.formatInfo(format)!);

it('describes a compressed format', () => {
  expect(vk.formatInfo(vk.VK_FORMAT_BC1_RGB_UNORM_BLOCK)).toStrictEqual({
    name: 'VK_FORMAT_BC1_RGB_UNORM_BLOCK',
    class: 'BC1_RGB',
    blockSize: 8,
    blockExtent: [4, 4, 1],
    aspects: vk.VK_IMAGE_ASPECT_COLOR_BIT,
    components: ['R', 'G', 'B'].map((name) => ({ name, numericFormat: 'UNORM' })),
    planes: [],
    compressed: 'BC',
  });
});

it('describes each plane', () => {
  const { aspects, planes, components } = vk.formatInfo(vk.VK_FORMAT_G8_B8R8_2PLANE_422_UNORM)!;
  expect(aspects).toBe(vk.VK_IMAGE_ASPECT_COLOR_BIT);
  expect(components.map(({ planeIndex }) => planeIndex)).toEqual([0, 1, 1]);
  expect(planes).toEqual([
    { aspect: 0x10, compatible: vk.VK_FORMAT_R8_UNORM, widthDivisor: 1, heightDivisor: 1 },
    { aspect: 0x20, compatible: vk.VK_FORMAT_R8G8_UNORM, widthDivisor: 2, heightDivisor: 1 },
  ]);
});

it('agrees with what the name of every format says', () => {
  expect(formats.length).toBeGreaterThan(290);
  for (const { name, components, blockExtent, aspects, planes, compressed } of formats) {
    const spelt = name.match(/(?<![A-Z])[RGBADS]\d+/g);
    if (!compressed)
      expect(
        components.map((c) => `${c.name}${c.bits}`),
        name,
      ).toEqual(spelt);
    const block = /ASTC_([\dx]+)/.exec(name)?.[1];
    if (block) expect(blockExtent.join('x').replace(/x1$/, '')).toBe(block);
    const depthStencil = (/_D\d/.test(name) ? 2 : 0) | (/_S8/.test(name) ? 4 : 0);
    expect(aspects, name).toBe(depthStencil || 1);
    expect(planes.length, name).toBe(Number(/(\d)PLANE/.exec(name)?.[1] ?? 0));
  }
});

it('knows nothing of an undefined or a newer format', () => {
  for (const format of [vk.VK_FORMAT_UNDEFINED, 1_999_999_000, -1, NaN]) {
    expect(vk.formatInfo(format)).toBeUndefined();
  }
});

it('gives one object, which no caller can change', () => {
  const info = vk.formatInfo(vk.VK_FORMAT_G8_B8R8_2PLANE_420_UNORM)!;
  expect(vk.formatInfo(vk.VK_FORMAT_G8_B8R8_2PLANE_420_UNORM_KHR)).toBe(info);
  const { blockExtent, components, planes } = info;
  const parts = [info, blockExtent, components, planes, ...components, ...planes];
  expect(parts.filter((part) => !Object.isFrozen(part))).toEqual([]);
});

describe('beside the XML', () => {
  needs(corpus);

  it('has the attributes of every format', () => {
    const xml = readFileSync(corpusPath('registry', '1.4.359', 'vk.xml'), 'utf8');
    const entries = [...xml.matchAll(/<format name="(\w+)"([^>]*)>([^]*?)<\/format>/g)];
    expect(entries.length).toBe(formats.length);
    for (const [, name, attributes, body] of entries) {
      const attribute = (key: string) => new RegExp(` ${key}="(.*?)"`).exec(attributes!)?.[1];
      const info = vk.formatInfo(Reflect.get(vk, name!))!;
      for (const key of ['class', 'blockSize', 'packed', 'compressed', 'chroma']) {
        expect(info[key]?.toString(), `${name} ${key}`).toBe(attribute(key));
      }
      expect(info.blockExtent.join()).toBe(attribute('blockExtent') ?? '1,1,1');
      expect(info.spirvImageFormat).toBe(/spirvimageformat name="(\w+)"/.exec(body!)?.[1]);
      expect(info.components.map(({ numericFormat }) => numericFormat)).toEqual(
        body!.match(/(?<=numericFormat=")\w+/g),
      );
    }
  });
});
