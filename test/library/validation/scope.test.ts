import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { commandSet } from '../../../generated/command-set.js';
import { loadVulkan } from '../../../generated/commands.js';
import * as vk from '../../../generated/index.js';
import { withValidation } from '../../../library/validate.js';
import { DriverArena } from '../../../runtime/call/driver-arena.js';
import { SCOPE_RULE_KINDS } from '../../../runtime/codec/schema.js';
import { mockDriver } from '../../runtime/call/mock-driver.js';
import { corpus, corpusPath } from '../../support/corpus.js';
import { needs } from '../../support/needs.js';
import { callRaw } from './support/raw-call.js';

// Each command is called in each state, and must break just the rules whose published sentence says so.

const isReady = needs(corpus);

const STOP = new Error('the call must not reach the driver');
/** One family has each capability, and the last has none. */
const CAPABILITIES = Object.keys(vk.VkQueueFlagBits);
const FAMILIES = [...CAPABILITIES.map((name) => vk.VkQueueFlagBits[name]), 0];

let published: { id: string; command: string; kind: string; text: string }[] = [];

beforeAll(() => {
  if (!isReady) return;
  const path = corpusPath('registry', vk.registryInfo.version, 'validusage.json');
  const { validation } = JSON.parse(readFileSync(path, 'utf8'));
  published = Object.entries<any>(validation).flatMap(([command, groups]) =>
    Object.values<any>(groups)
      .flat()
      .map(({ vuid, text }) => ({ id: vuid, command, kind: vuid.split('-').at(-1), text }))
      .filter(({ kind }) => SCOPE_RULE_KINDS.includes(kind)),
  );
});

function open({ queues = 1 } = {}) {
  let [next, isDryRun, ids] = [0x100n, false, [] as string[]];
  const give = (...words: bigint[]) => c.setU64(words.at(-1)!, 0, next++);
  const special = {
    vkEnumeratePhysicalDevices: (_, count, out) => (c.setU32(count, 0, 1), out && give(out)),
    vkGetDeviceQueue: give,
    vkGetPhysicalDeviceQueueFamilyProperties(_, count, out) {
      c.setU32(count, 0, FAMILIES.length);
      const { size } = vk.VkQueueFamilyProperties;
      if (out) FAMILIES.forEach((flags, index) => c.setU32(out, index * size, flags));
    },
  };
  const serve = (name: string, words: bigint[]) => {
    if (isDryRun && !name.startsWith('vkGetPhysicalDevice') && !name.startsWith('vkEnumerate'))
      throw STOP;
    (special[name] ?? (/^vk(Create|Allocate)/.test(name) ? give : () => {}))(...words);
    return 0;
  };
  const get =
    (_, name: string) =>
    (...words: bigint[]) =>
      serve(name, words);
  const { driver, c } = mockDriver(new Proxy({}, { get }));
  const layer = withValidation(driver, { onIssue: ({ id }) => void ids.push(id) });
  const global = loadVulkan(layer);
  const instance = global.vkCreateInstance({});
  const vki = global.forInstance(instance);
  const [gpu = 0n] = vki.vkEnumeratePhysicalDevices(instance);
  const pQueueCreateInfos = Array.from({ length: queues }, () => ({ pQueuePriorities: [1] }));
  const device = vki.vkCreateDevice(gpu, { pQueueCreateInfos });
  const vkd = vki.forDevice(device);

  return {
    vkd,
    device,
    allocate(
      this: void,
      { queueFamilyIndex = 0, level = vk.VK_COMMAND_BUFFER_LEVEL_PRIMARY as number } = {},
    ) {
      const commandPool = vkd.vkCreateCommandPool(device, { queueFamilyIndex });
      const info = { commandPool, level: level as vk.VkCommandBufferLevel, commandBufferCount: 1 };
      return vkd.vkAllocateCommandBuffers(device, info)[0]!;
    },
    /** The rules of a kind that are broken by calling, in turn, every command that takes `args`. */
    broken(this: void, kind: string, args: Record<string, bigint>): string[] {
      [ids, isDryRun] = [[], true];
      for (const { name, params } of commandSet.commands) {
        if (!(params[0]!.name in args)) continue;
        expect(() => callRaw({ commandSet, DriverArena }, layer, name, args)).toThrow(STOP);
      }
      isDryRun = false;
      return ids.filter((id) => id.endsWith(`-${kind}`)).sort();
    },
  };
}

function recording(options?: object) {
  const scene = open();
  const commandBuffer = scene.allocate(options);
  scene.vkd.vkBeginCommandBuffer(commandBuffer, { pInheritanceInfo: {} });
  return {
    ...scene,
    commandBuffer,
    broken: (kind: string) => scene.broken(kind, { commandBuffer }),
  };
}

function idsOf(kind: string, isBroken: (text: string) => boolean = () => true): string[] {
  const rules = published.filter((rule) => rule.kind === kind && isBroken(rule.text));
  return rules.map(({ id }) => id).sort();
}

const saying = (word: string) => (text: string) => text.includes(word);

test('there are 1,104 such rules', () => {
  expect(published).toHaveLength(1104);
});

test('-recording is broken before the beginning and after the end, and not between', () => {
  const { vkd, allocate, broken } = open();
  const commandBuffer = allocate();
  expect(broken('recording', { commandBuffer })).toEqual(idsOf('recording'));
  vkd.vkBeginCommandBuffer(commandBuffer, {});
  expect(broken('recording', { commandBuffer })).toEqual([]);
  vkd.vkEndCommandBuffer(commandBuffer);
  expect(broken('recording', { commandBuffer })).toEqual(idsOf('recording'));
});

test('-renderpass is broken on the wrong side of an instance', () => {
  const { vkd, commandBuffer, broken } = recording();
  expect(broken('renderpass')).toEqual(idsOf('renderpass', saying('inside')));
  vkd.vkCmdBeginRendering(commandBuffer, { layerCount: 1 });
  expect(broken('renderpass')).toEqual(idsOf('renderpass', saying('outside')));
});

test('-videocoding is broken on the wrong side of a scope', () => {
  const { vkd, device, commandBuffer, broken } = recording();
  expect(broken('videocoding')).toEqual(idsOf('videocoding', saying('inside')));
  vkd.vkCmdBeginVideoCodingKHR(commandBuffer, { videoSession: device + 0x1000n });
  expect(broken('videocoding')).toEqual(idsOf('videocoding', saying('outside')));
});

test('-suspended is broken until the instance is resumed', () => {
  const { vkd, commandBuffer, broken } = recording();
  vkd.vkCmdBeginRendering(commandBuffer, { layerCount: 1, flags: vk.VK_RENDERING_SUSPENDING_BIT });
  expect(broken('suspended')).toEqual([]);
  vkd.vkCmdEndRendering(commandBuffer);
  expect(broken('suspended')).toEqual(idsOf('suspended'));
  vkd.vkCmdBeginRendering(commandBuffer, { layerCount: 1, flags: vk.VK_RENDERING_RESUMING_BIT });
  vkd.vkCmdEndRendering(commandBuffer);
  expect(broken('suspended')).toEqual([]);
});

test('-bufferlevel is broken in a secondary', () => {
  expect(recording().broken('bufferlevel')).toEqual([]);
  const secondary = recording({ level: vk.VK_COMMAND_BUFFER_LEVEL_SECONDARY });
  expect(secondary.broken('bufferlevel')).toEqual(idsOf('bufferlevel'));
});

describe.each([...CAPABILITIES, 'nothing'].map((name, family) => ({ name, family })))(
  'on a queue family with $name',
  ({ name, family }) => {
    const has = /GRAPHICS|COMPUTE/.test(name) ? [name, 'VK_QUEUE_TRANSFER_BIT'] : [name];
    const lacks = (text: string) => !has.some((capability) => text.includes(capability));

    test('-cmdpool is broken by the commands that need another', () => {
      const { broken } = recording({ queueFamilyIndex: family });
      expect(broken('cmdpool')).toEqual(idsOf('cmdpool', lacks));
    });

    test('so is -queuetype', () => {
      const { vkd, device, broken } = open();
      const queue = vkd.vkGetDeviceQueue(device, family, 0);
      expect(broken('queuetype', { queue })).toEqual(idsOf('queuetype', lacks));
    });
  },
);

test('-queuecount is broken on a device with no queue', () => {
  const [plain, bare] = [open(), open({ queues: 0 })];
  expect(plain.broken('queuecount', { device: plain.device })).toEqual([]);
  expect(bare.broken('queuecount', { device: bare.device })).toEqual(idsOf('queuecount'));
});
