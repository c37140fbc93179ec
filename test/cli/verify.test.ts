import { appendFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { profiles as builtInProfiles } from '../../library/reference.js';
import { withTypeCheck } from '../support/bindings.js';
import { corpus, corpusPath } from '../support/corpus.js';
import { needs } from '../support/needs.js';
import { scratchFolder, tsc, vkts } from '../support/run.js';

const RELEASED = ['win32', 'xcb', 'wayland', 'android', 'metal', 'display', 'headless'];
/** The released ones are spelt out, so that none can go. A new one needs no edit here. */
const PROFILES = [...new Set([...RELEASED, ...Object.keys(builtInProfiles)])];

async function verify(...args: string[]) {
  const { status, stdout, stderr } = await vkts(['verify', '--json', ...args]);
  expect(stdout, stderr).toMatch(/^\{/);
  const report = JSON.parse(stdout);
  const checks: { name: string; profile: string; ok: boolean; detail?: string }[] = report.checks;
  return {
    status,
    report,
    names: checks.map(({ name }) => name),
    profiles: [...new Set(checks.map(({ profile }) => profile))],
    failures: checks.filter(({ ok }) => !ok),
  };
}

async function generated(...args: string[]) {
  const out = join(scratchFolder(), 'out');
  const { status, stderr } = await vkts(['generate', '--no-format', '--out', out, ...args]);
  expect(status, stderr).toBe(0);
  return out;
}

test('it passes on every profile, and covers the surface and swapchain rules with faults', async () => {
  const { status, report, names, profiles, failures } = await verify();
  expect([status, failures, profiles]).toEqual([0, [], [...PROFILES, 'faults']]);
  expect(report).toMatchObject({ passed: names.length, failed: 0 });
  expect(names).toEqual(
    expect.arrayContaining([
      'GUARANTEE-VkSurfaceCapabilitiesKHR-minImageCount',
      'VUID-vkGetPhysicalDeviceSurfaceSupportKHR-commonparent',
      'VUID-VkSwapchainCreateInfoKHR-pNext-07781',
      'VUID-vkAcquireNextImageKHR-swapchain-01285',
      'VUID-VkPresentInfoKHR-pImageIndices-01430',
    ]),
  );
});

describe('--profile', () => {
  test('a name runs that one, with a short summary', async () => {
    const { status, stdout } = await vkts(['verify', '--profile', 'wayland']);
    expect([status, stdout]).toEqual([
      0,
      expect.stringMatching(/^✓ wayland {2}(\d+) checks\n\1 checks passed\n$/),
    ]);
  });

  test('a file that breaks a guarantee exits 1 and says which', async () => {
    const file = join(scratchFolder(), 'mine.json');
    writeFileSync(file, JSON.stringify({ capabilities: { minImageCount: 3, maxImageCount: 2 } }));
    const { status, stdout } = await vkts(['verify', '--profile', file]);
    expect(status).toBe(1);
    expect(stdout).toMatch(
      /^✗ mine.json.*\n +every guarantee holds\n +GUARANTEE-\w+-maxImageCount/,
    );
  });

  test.each([
    ['waylan', 'Did you mean wayland?'],
    ['missing/file.txt', 'missing/file.txt cannot be read'],
    ['package.json', 'package.json: '],
  ])('%s exits 2', async (source, message) => {
    const ran = await vkts(['verify', '--profile', source]);
    expect(ran).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
  });

  describe('on real reports', () => {
    needs(corpus);

    test('each surface of a dump is run', async () => {
      const dump = corpusPath('surfaces', 'vulkaninfo', 'radv-wayland-x11-1.3.290.txt');
      const { profiles, failures } = await verify('--profile', dump);
      expect([profiles.length, failures]).toEqual([4, []]);
    });

    test('a report that lists an undefined format fails', async () => {
      const report = corpusPath('surfaces', 'gpuinfo', 'gpuinfo-10554-ios-undefined-format.json');
      const { failures } = await verify('--profile', report);
      expect(failures.map(({ name }) => name)).toEqual([
        'every guarantee holds',
        'no format is repeated',
      ]);
    });
  });
});

describe('--package', () => {
  test('plain TypeScript for 32-bit x86 is compiled elsewhere, and it is that code which runs', async () => {
    const out = await generated('--only', 'surface', '--abi', 'i386');
    const before = readdirSync(out);
    expect((await verify('--package', out)).failures).toEqual([]);
    expect(readdirSync(out)).toEqual(before);

    const writer = join(out, 'library', 'device', 'driver', 'output-writer.ts');
    writeFileSync(writer, readFileSync(writer, 'utf8').replace('isIncomplete = true', ''));
    expect((await verify('--package', out, '--profile', 'xcb')).status).toBe(1);
  });

  test('a folder with no reference device exits 2', async () => {
    const empty = scratchFolder();
    const small = await generated('--only', 'VkExtent2D');
    for (const [folder, message] of [
      [join(empty, 'nothing'), 'no such file or folder'],
      [empty, 'not the output of vkts generate'],
      [small, 'has no reference device'],
    ] as const) {
      const ran = await vkts(['verify', '--package', folder]);
      expect(ran).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
    }
  });

  test('a copy compiles under the strictest options, and is refused by a driver of another ABI', async () => {
    const out = await generated('--only', 'surface', '--abi', 'ilp32');
    const flags =
      'strict exactOptionalPropertyTypes noPropertyAccessFromIndexSignature noUncheckedIndexedAccess noImplicitReturns verbatimModuleSyntax noEmit ignoreConfig';
    const files = ['native.ts', 'reference.ts', 'surface.ts', 'setup.ts'].map((name) =>
      join(out, name),
    );
    const options = [
      ...flags.split(' ').map((flag) => `--${flag}`),
      '--module',
      'preserve',
      '--target',
      'es2024',
    ];
    expect(await tsc([...options, ...files])).toMatchObject({ status: 0, stdout: '' });

    const ran = await vkts(['verify', '--package', out, '--native']);
    expect(ran).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('needs an lp64 package'),
    });
  });

  async function verifiedPackage(...args: string[]) {
    const out = await generated('--only', 'surface', '--package', 'mine', ...args);
    for (const path of readdirSync(out, { recursive: true, encoding: 'utf8' })) {
      if (!path.endsWith('.ts')) continue;
      writeFileSync(join(out, path), withTypeCheck(readFileSync(join(out, path), 'utf8')));
    }
    const typed = await tsc([
      '--noEmit',
      '--strict',
      '--ignoreConfig',
      '--target',
      'es2024',
      '--module',
      'nodenext',
      join(out, 'reference.ts'),
    ]);
    expect(typed.stdout).toBe('');
    const result = await verify('--package', out);
    expect([result.failures, result.profiles]).toEqual([[], [...PROFILES, 'faults']]);
    return { out, names: result.names };
  }

  test('Vulkan SC passes, and keeps the rule of deviceNoDynamicHostAllocations', async () => {
    const { out } = await verifiedPackage('--api', 'vulkansc');
    const load = (name: string) => import(pathToFileURL(join(out, 'dist', `${name}.js`)).href);
    const [sc, { loadVulkan }, { referenceDevice }] = await Promise.all(
      ['index', 'commands', 'reference'].map(load),
    );
    for (const deviceNoDynamicHostAllocations of [true, false]) {
      const device = referenceDevice({ deviceNoDynamicHostAllocations });
      const vk = loadVulkan(device.driver);
      const instance = vk.vkCreateInstance({});
      const vki = vk.forInstance(instance);
      const { pNext } = vki.vkGetPhysicalDeviceProperties2(
        vki.vkEnumeratePhysicalDevices(instance)[0],
        {
          pNext: [{ sType: sc.VkPhysicalDeviceVulkanSC10Properties.sType }],
        },
      );
      expect(pNext).toMatchObject([{ deviceNoDynamicHostAllocations }]);
      const fail = () =>
        device.failNext('vkGetPhysicalDeviceSurfaceSupportKHR', sc.VK_ERROR_OUT_OF_HOST_MEMORY);
      if (deviceNoDynamicHostAllocations) expect(fail).toThrow('deviceNoDynamicHostAllocations');
      else expect(fail).not.toThrow();
    }

    appendFileSync(join(out, 'dist', 'reference.js'), '\nthrow new Error("damaged");');
    const ran = await vkts(['verify', '--package', out]);
    expect(ran).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('does not load: damaged'),
    });
  });

  describe('from older registries', () => {
    needs(corpus);

    test('1.3.239 passes', () => verifiedPackage('--registry', corpusPath('registry', '1.3.239')));

    test('1.3.285 passes, with a fault for each VUID that it lists for the surface queries', async () => {
      const folder = corpusPath('registry', '1.3.285');
      const { names } = await verifiedPackage('--registry', folder);
      const pages =
        /"(VUID-(?:VkSurfaceCapabilities2EXT|VkSurfacePresentScalingCapabilitiesEXT|vkGetPhysicalDeviceSurfaceSupportKHR)-[\w-]+)"/g;
      const listed = [...readFileSync(join(folder, 'validusage.json'), 'utf8').matchAll(pages)];
      expect(listed).toHaveLength(12);
      expect(names).toEqual(expect.arrayContaining(listed.map(([, id]) => id)));
    });
  });
});
