import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { needs, program } from '../../support/needs.js';
import { ROOT, run, scratchFolder } from '../../support/run.js';

needs(program('chromium'));

const PAGE_SCRIPT = `
  import { decode, encode, VkExtent2D, VkSurfaceCapabilitiesKHR } from 'vkts';
  import { profiles, runConformance } from 'vkts/reference';
  import { validate } from 'vkts/validate';

  const { checks } = runConformance();
  const broken = { ...profiles.xcb.capabilities, minImageCount: 0 };
  document.body.textContent = encodeURIComponent(JSON.stringify({
    agent: navigator.userAgent,
    bytes: [...encode(VkExtent2D, { width: 258, height: 3 })],
    decoded: decode(VkExtent2D, new Uint8Array([1, 1, 0, 0, 9, 0, 0, 0])),
    issues: validate(VkSurfaceCapabilitiesKHR, broken).map(({ id }) => id),
    covered: [...new Set(checks.map(({ profile }) => profile))],
    failures: checks.filter(({ ok }) => !ok),
  }));
`;

const FLAGS = [
  '--headless',
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  // Chromium's sandbox refuses to start as root.
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
];

test('the bundled codecs, validators and reference device run in Chromium', async () => {
  const folder = scratchFolder();
  await build({
    stdin: { contents: PAGE_SCRIPT, resolveDir: ROOT },
    bundle: true,
    minify: true,
    platform: 'browser',
    outfile: join(folder, 'bundle.js'),
  });
  const page = join(folder, 'index.html');
  writeFileSync(
    page,
    `<!doctype html><meta charset="utf-8">
    <body><script>onerror = (message) => (document.title = message)</script><script src="bundle.js"></script>`,
  );

  const flags = [...FLAGS, `--user-data-dir=${join(folder, 'profile')}`, '--dump-dom'];
  const { stdout, stderr } = await run('chromium', [...flags, pathToFileURL(page).href]);
  const [, encoded] = /<body>(%7B[^<\s]*)/.exec(stdout) ?? expect.unreachable(stdout + stderr);
  expect(JSON.parse(decodeURIComponent(encoded!))).toEqual({
    agent: expect.stringContaining('Chrome/'),
    bytes: [2, 1, 0, 0, 3, 0, 0, 0],
    decoded: { width: 257, height: 9 },
    issues: ['GUARANTEE-VkSurfaceCapabilitiesKHR-minImageCount'],
    covered: ['win32', 'xcb', 'wayland', 'android', 'metal', 'display', 'headless', 'faults'],
    failures: [],
  });
});
