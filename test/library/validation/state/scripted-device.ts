import { loadVulkan } from '../../../../generated/commands.js';
import * as vk from '../../../../generated/index.js';
import { withValidation, type Issue } from '../../../../library/validate.js';
import { mockDriver } from '../../../runtime/call/mock-driver.js';

type Timed = bigint | [semaphore: bigint, value: bigint];

export interface Batch {
  waits?: Timed[];
  signals?: Timed[];
  commands?: bigint[];
}

export const MAX_DIFFERENCE = 2n ** 31n - 1n;

const ALL = vk.VK_PIPELINE_STAGE_ALL_COMMANDS_BIT;

function infoOf(how: string, { waits = [], signals = [], commands = [] }: Batch): any {
  const [ins, outs] = [waits, signals].map((list) => list.map((one) => [one, 0n].flat()));
  if (how === 'vkQueueSubmit2') {
    const info = ([semaphore, value]: bigint[]) => ({ semaphore, value, stageMask: BigInt(ALL) });
    return {
      pWaitSemaphoreInfos: ins!.map(info),
      pCommandBufferInfos: commands.map((commandBuffer) => ({ commandBuffer })),
      pSignalSemaphoreInfos: outs!.map(info),
    };
  }
  const values = {
    sType: vk.VkTimelineSemaphoreSubmitInfo.sType,
    pWaitSemaphoreValues: ins!.map(([, value]) => value),
    pSignalSemaphoreValues: outs!.map(([, value]) => value),
  };
  const info = {
    pNext: [...waits, ...signals].some(Array.isArray) ? [values] : [],
    pWaitSemaphores: ins!.map(([semaphore]) => semaphore),
    pSignalSemaphores: outs!.map(([semaphore]) => semaphore),
  };
  if (how === 'vkQueueBindSparse') return info;
  return { ...info, pWaitDstStageMask: ins!.map(() => ALL), pCommandBuffers: commands };
}

/** A device with two queue families under the layer. A test scripts its driver through `answers`. */
export function scriptedDevice({
  throws = false,
  origins = false,
  version = vk.VK_API_VERSION_1_4,
  extensions = [] as string[],
  features = [] as any[],
} = {}) {
  let next = 0x100n;
  const create = (...words: bigint[]) => c.setU64(words.at(-1)!, 0, next++);
  const answers: Record<string, (...words: any[]) => number | void> = {
    vkEnumeratePhysicalDevices(_, count, out) {
      c.setU32(count, 0, 1);
      if (out) create(out);
    },
    vkGetDeviceQueue: create,
    vkGetPhysicalDeviceProperties: (_, out) => c.setU32(out, 0, version),
    vkGetPhysicalDeviceProperties2(_, out) {
      c.setU32(out, 16, version);
      for (let link = c.u64(out, 8); link; link = c.u64(link, 8)) {
        const codec = [
          vk.VkPhysicalDeviceTimelineSemaphoreProperties,
          vk.VkPhysicalDeviceVulkan12Properties,
        ].find(({ sType }) => sType === c.u32(link));
        if (codec)
          c.setU64(link, codec.offsets.maxTimelineSemaphoreValueDifference, MAX_DIFFERENCE);
      }
    },
  };
  const get =
    (_, name: string) =>
    (...words: bigint[]) =>
      (answers[name] ?? (/^vk(Create|Allocate)/.test(name) ? create : () => 0))(...words) ?? 0;
  const { driver, c } = mockDriver(new Proxy({}, { get }));

  const issues: Issue[] = [];
  // The driver says nothing of its features and limits, which other rules would hold against it.
  let isListening = false;
  const onIssue = (issue: Issue) => {
    if (!isListening) return;
    if (throws && issue.severity === 'error') throw new Error(issue.id);
    issues.push(issue);
  };
  const global = loadVulkan(withValidation(driver, { onIssue, origins }));
  const instance = global.vkCreateInstance({
    pApplicationInfo: { apiVersion: version },
    ppEnabledExtensionNames: ['VK_EXT_debug_utils'],
  });
  const vki = global.forInstance(instance);
  const [gpu = 0n] = vki.vkEnumeratePhysicalDevices(instance);
  const device = vki.vkCreateDevice(gpu, {
    pNext: [
      { sType: vk.VkPhysicalDeviceTimelineSemaphoreFeatures.sType, timelineSemaphore: true },
      { sType: vk.VkPhysicalDeviceSynchronization2Features.sType, synchronization2: true },
      ...features,
    ],
    pQueueCreateInfos: [0, 1].map((queueFamilyIndex) => ({
      queueFamilyIndex,
      pQueuePriorities: [1],
    })),
    ppEnabledExtensionNames: extensions,
  });
  const vkd = vki.forDevice(device);
  const [queue = 0n, otherQueue = 0n] = [0, 1].map((family) =>
    vkd.vkGetDeviceQueue(device, family, 0),
  );
  isListening = true;

  /** For what a test only needs to have. */
  function quietly<T>(make: () => T): T {
    const was = isListening;
    isListening = false;
    const made = make();
    isListening = was;
    return made;
  }

  const buffer = (usage: number = vk.VK_BUFFER_USAGE_TRANSFER_DST_BIT) =>
    quietly(() => {
      const made = vkd.vkCreateBuffer(device, { size: 256, usage });
      vkd.vkBindBufferMemory(
        device,
        made,
        vkd.vkAllocateMemory(device, { allocationSize: 256 }),
        0,
      );
      return made;
    });

  function record(fill: (commandBuffer: bigint) => void, queueFamilyIndex = 0): bigint[] {
    const commandPool = quietly(() => vkd.vkCreateCommandPool(device, { queueFamilyIndex }));
    const commands = vkd.vkAllocateCommandBuffers(device, { commandPool, commandBufferCount: 1 });
    vkd.vkBeginCommandBuffer(commands[0]!, {});
    fill(commands[0]!);
    vkd.vkEndCommandBuffer(commands[0]!);
    return commands;
  }

  const drain = () => issues.splice(0).map(({ id }) => id);

  /** Commands that need a buffer. `release` destroys that, and gives the ids that it draws. */
  function work(family = 0) {
    const needed = buffer();
    const commands = record((cmd) => vkd.vkCmdFillBuffer(cmd, needed, 0, 256, 0), family);
    return { needed, commands, release: () => (vkd.vkDestroyBuffer(device, needed), drain()) };
  }

  return {
    c,
    driver,
    answers,
    issues,
    drain,
    quietly,
    vki,
    gpu,
    vkd,
    device,
    queue,
    otherQueue,
    buffer,
    record,
    work,
    fence: () => vkd.vkCreateFence(device, {}),
    semaphore: () => vkd.vkCreateSemaphore(device, {}),
    timeline: () =>
      vkd.vkCreateSemaphore(device, {
        pNext: [
          {
            sType: vk.VkSemaphoreTypeCreateInfo.sType,
            semaphoreType: vk.VK_SEMAPHORE_TYPE_TIMELINE,
          },
        ],
      }),
    wait: (fence: bigint) => vkd.vkWaitForFences(device, [fence], true, 0),
    signal: (semaphore: bigint, value: bigint) =>
      vkd.vkSignalSemaphore(device, { semaphore, value }),
    submit: (batch: Batch, { on = queue, fence = 0n, how = 'vkQueueSubmit' } = {}) =>
      vkd[how](on, [infoOf(how, batch)], fence),
  };
}
