import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder, vkts } from '../support/run.js';
import {
  DEVICE,
  DUMP,
  MANGLINGS,
  PREAMBLE,
  PROFILE,
  REST,
} from '../library/profile/reports/samples.js';

test('prints capabilities by name, issues and the swapchain', async () => {
  const file = join(scratchFolder(), 'résumé of gpu.txt');
  writeFileSync(file, MANGLINGS['as PowerShell saves it']!(DUMP));
  const { status, stdout, stderr } = await vkts(['check', file]);
  expect([status, stderr]).toEqual([0, '']);
  const lines = stdout.split('\n').map((line) => line.trim().replace(/ +/g, ' '));
  expect(lines).toEqual(
    expect.arrayContaining([
      `${DEVICE}, VK_KHR_wayland_surface`,
      'currentExtent 4294967295x4294967295 (special: the swapchain decides)',
      'supportedCompositeAlpha VK_COMPOSITE_ALPHA_OPAQUE_BIT_KHR',
      'VK_FORMAT_A2B10G10R10_UNORM_PACK32, VK_COLOR_SPACE_HDR10_ST2084_EXT',
      'In VK_PRESENT_MODE_FIFO_KHR',
      'imageFormat VK_FORMAT_B8G8R8A8_SRGB',
      'imageExtent 1280x720',
      'note: The report gives no window size, so this swapchain is for 1280x720.',
      '1 surface: 0 errors, 0 warnings',
    ]),
  );
});

test('--json has one entry a block, and reads back to the same bytes', async () => {
  const first = await vkts(['check', '-', '--json'], { input: DUMP + DUMP });
  const entry = {
    device: DEVICE,
    surface: PROFILE,
    issues: [],
    swapchain: {
      ok: true,
      createInfo: expect.objectContaining({ presentMode: 2 }),
      notes: [expect.any(String)],
    },
  };
  expect(JSON.parse(first.stdout)).toEqual({ surfaces: [entry, entry] });
  expect(await vkts(['check', '-', '--json'], { input: first.stdout })).toEqual(first);
});

test('a broken guarantee exits 1, and what is missing is shown as unknown', async () => {
  const input = JSON.stringify({ capabilities: { minImageCount: 3, maxImageCount: 2 } });
  const { status, stdout } = await vkts(['check', '-'], { input });
  expect(status).toBe(1);
  expect(stdout).toContain('error GUARANTEE-VkSurfaceCapabilitiesKHR-maxImageCount');
  expect(stdout).toMatch(/currentExtent +unknown/);
  expect(stdout).toContain('none (invalid-capabilities)');
});

test('warnings alone exit 0, and those about the file go to stderr', async () => {
  const input = DUMP.replace('PRESENT_MODE_MAILBOX_KHR', 'PRESENT_MODE_PSYCHIC_KHR');
  const { status, stdout, stderr } = await vkts(['check', '-'], { input });
  expect(status).toBe(0);
  expect(stdout).toContain('warning PLATFORM-VK_KHR_wayland_surface-');
  expect(stderr).toMatch(/^warning: stdin: line \d+: "PRESENT_MODE_PSYCHIC_KHR"/);
});

test('a file with no surface data, or no file, exits 2 and prints no result', async () => {
  const file = join(scratchFolder(), 'ssh.txt');
  expect(await vkts(['check', file])).toMatchObject({
    status: 2,
    stdout: '',
    stderr: `error: ${file} cannot be read: there is no such file or folder\n`,
  });
  writeFileSync(file, PREAMBLE + REST);
  expect(await vkts(['check', file, '--json'])).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(
      /^error: .*ssh\.txt: the report has no surface data: .*no display.*vulkaninfo > /,
    ),
  });
});
