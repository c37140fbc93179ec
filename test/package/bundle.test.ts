import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { ROOT } from '../support/run.js';

/** What a bundler keeps of the built package for a program that uses some names. */
function bundleOf(names: string) {
  const { outputFiles, metafile } = buildSync({
    stdin: { contents: `export { ${names} } from 'vkts';`, resolveDir: ROOT },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
    metafile: true,
  });
  return { code: outputFiles[0]!.text, modules: Object.keys(metafile.inputs).slice(0, -1) };
}

const codecsIn = (code: string) => [...code.matchAll(/name:"(\w+)"/g)].map(([, name]) => name);

test.each(['VkSurfaceCapabilitiesKHR', 'StdVideoH264SpsFlags'])(
  'a bundle of %s has no other codec',
  (name) => {
    const { code } = bundleOf(`encode, ${name}`);
    expect(codecsIn(code)).toEqual([name]);
    expect(code.length).toBeLessThan(10_000);
  },
);

test.each([
  ['VkSurfaceCapabilitiesKHR', 7631],
  ['VkExtent2D', 6033],
  ['VkPhysicalDeviceFeatures', 13_261],
])('a bundle of %s is within the %i bytes that it took at 6a79ce9', (name, released) => {
  expect(Buffer.byteLength(bundleOf(`encode, ${name}`).code)).toBeLessThanOrEqual(released);
});

test('a bundle of a constant has nothing of the codecs', () => {
  expect(bundleOf('VK_FORMAT_R8_UNORM').code.length).toBeLessThan(200);
});

test('`vkts` is two modules, as each one slows its import', () => {
  expect(bundleOf('encode').modules).toHaveLength(2);
});
