import { afterAll, beforeAll, expect, test } from 'vitest';
import * as vk from 'vkts';
import { loadVulkan } from 'vkts/commands';
import { nativeDriver } from 'vkts/native';
import { lavapipe, stack, useLavapipe } from '../../support/lavapipe.js';
import { needs, program } from '../../support/needs.js';
import { run } from '../../support/run.js';

// vulkaninfo reads the same driver through the C headers, so it checks our layouts from outside.
// Surface capabilities are compared in test/library/profile/lavapipe.test.ts.

const isAvailable = needs(lavapipe, program('vulkaninfo', 'vulkan-tools'));
useLavapipe();

const byName = vk as Record<string, any>;

/** A line of vulkaninfo's text, with those indented below it. */
interface Printed {
  key: string;
  text: string;
  children: Printed[];
}

function parseSections(output: string): Map<string, Printed[]> {
  const sections = new Map<string, Printed[]>();
  let levels: Printed[][] = [];
  for (const line of output.slice(output.indexOf('\nGPU0:')).split('\n')) {
    const [, tabs = '', key = '', text = ''] = /^(\t*)([^=:]*?)\s*(?:[=:]\s*(.*))?$/.exec(line)!;
    if (/^-*$/.test(key)) continue;
    const node = { key, text, children: [] };
    // The heaps and types are not indented below their heading.
    if (tabs === '' && !key.startsWith('memory')) sections.set(key, (levels = [[], []])[1]!);
    else if (tabs === '') levels[1]!.push(node);
    else levels[tabs.length]?.push(node);
    if (tabs !== '') levels[tabs.length + 1] = node.children;
  }
  return sections;
}

/** vulkaninfo drops the `VK_`, and some versions the `_BIT` of a queue flag. */
function numberOf(text: string): number {
  if (text === 'None') return 0;
  return byName[`VK_${text}`] ?? byName[`VK_${text}_BIT`] ?? Number(text);
}

const bitsOf = (names: string[]) => names.reduce((bits, name) => bits | numberOf(name), 0) >>> 0;

const NAMED_STAGES = 0x87fff;

/** Gives a printed value the form of ours, with no help from ours but its JavaScript type. */
function valueOf({ text, children }: Printed, ours: unknown): unknown {
  const items = children.map(({ key }) => key);
  if (text === 'NULL') return [];
  if (typeof ours === 'boolean') return { true: true, false: false }[text];
  if (typeof ours === 'string') return text;
  if (typeof ours === 'bigint') return BigInt(text.split(' ')[0]!);
  if (ours instanceof Uint8Array)
    return Uint8Array.from(Buffer.from(text.replaceAll('-', ''), 'hex'));
  if (Array.isArray(ours)) return items.map((item, at) => near(numberOf(item), ours[at]));
  if (typeof ours === 'object') {
    const sides = /^\((\d+),(\d+),(\d+)\)$/.exec(text)?.slice(1).map(Number);
    if (sides) return { width: sides[0], height: sides[1], depth: sides[2] };
    return membersOf(children, ours as Record<string, unknown>);
  }
  // Of VK_SHADER_STAGE_ALL, some versions print only the bits that have names.
  if (children.length > 0)
    return bitsOf(items) === NAMED_STAGES ? vk.VK_SHADER_STAGE_ALL : bitsOf(items);
  if (text.includes('|')) return bitsOf(text.split(' | '));
  return near(numberOf(/\((\d+)\)$/.exec(text)?.[1] ?? text), ours as number);
}

/** Floats are printed with six digits. */
function near(printed: number, ours: number): number {
  return !Number.isInteger(ours) && Number(ours.toPrecision(6)) === printed ? ours : printed;
}

const FROM_OTHER_QUERIES = ['present support', 'usable for', 'budget', 'usage'];

function membersOf(lines: Printed[], ours: Record<string, unknown>) {
  const known = lines.filter(({ key }) => !FROM_OTHER_QUERIES.includes(key));
  return Object.fromEntries(known.map((line) => [line.key, valueOf(line, ours[line.key])]));
}

async function open() {
  const global = loadVulkan(await nativeDriver());
  const apiVersion = global.vkEnumerateInstanceVersion();
  const instance = global.vkCreateInstance({ pApplicationInfo: { apiVersion } });
  const vki = global.forInstance(instance);
  const { stdout } = await run('vulkaninfo', []);
  const gpu = vki.vkEnumeratePhysicalDevices(instance)[0]!;
  return { vki, instance, gpu, sections: parseSections(stdout) };
}

let opened: Awaited<ReturnType<typeof open>>;
beforeAll(async () => {
  if (isAvailable) opened = await open();
});
afterAll(() => opened?.vki.vkDestroyInstance(opened.instance));

function expectSection(name: string, ours: object) {
  expect(membersOf(opened.sections.get(name)!, ours as never), name).toEqual(ours);
}

test('properties and limits', () => {
  const { vki, gpu } = opened;
  const { limits, sparseProperties, ...identity } = vki.vkGetPhysicalDeviceProperties(gpu);
  expectSection('VkPhysicalDeviceProperties', identity);
  expectSection('VkPhysicalDeviceLimits', limits);
  expectSection('VkPhysicalDeviceSparseProperties', sparseProperties);
});

test('features', () => {
  expectSection('VkPhysicalDeviceFeatures', opened.vki.vkGetPhysicalDeviceFeatures(opened.gpu));
});

test('memory heaps and types', () => {
  const { vki, gpu, sections } = opened;
  const { memoryHeaps, memoryTypes } = vki.vkGetPhysicalDeviceMemoryProperties(gpu);
  const printed = sections.get('VkPhysicalDeviceMemoryProperties')!;
  for (const [name, ours] of Object.entries({ memoryHeaps, memoryTypes })) {
    const lines = printed.filter(({ key }) => key.startsWith(`${name}[`));
    expect(ours.length).toBeGreaterThan(0);
    expect(lines.map(({ children }, at) => membersOf(children, ours[at] as never))).toMatchObject(
      ours,
    );
  }
});

test('queue families', () => {
  const ours = opened.vki.vkGetPhysicalDeviceQueueFamilyProperties(opened.gpu);
  const lines = opened.sections.get('VkQueueFamilyProperties')!;
  expect(ours.length).toBeGreaterThan(0);
  expect(lines.map(({ children }, at) => membersOf(children, ours[at] as never))).toMatchObject(
    ours,
  );
});

/**
 * Lavapipe 26.2.3 sets all 32 bits of `supportedQueues` (lvp_device.c), though it is a mask of
 * VkQueueFlagBits. vulkaninfo prints only the bits that have names.
 */
const DRIVER_FAULTS: Record<string, object> =
  stack.name === 'vulkan-1.4'
    ? { VkPhysicalDeviceCopyMemoryIndirectPropertiesKHR: { supportedQueues: 0xffffffff } }
    : {};

test.each(['Properties', 'Features'] as const)('every chained struct of %s', (kind) => {
  const { vki, gpu, sections } = opened;
  const names = [...sections.keys()].filter((name) => name.includes(kind) && byName[name]?.sType);
  const pNext = names.map((name) => ({ sType: byName[name].sType }));
  const chain = vki[`vkGetPhysicalDevice${kind}2`](gpu, { pNext }).pNext;
  expect(names.length).toBeGreaterThan(20);
  for (const [at, name] of names.entries()) {
    // A member that vulkaninfo leaves out, such as an LUID that is not valid, is not compared.
    const printed = membersOf(sections.get(name)!, chain[at] as never);
    expect(chain[at], name).toMatchObject({ ...printed, ...DRIVER_FAULTS[name] });
  }
});
