import type { InstanceCommands } from '../../../generated/commands.js';
import {
  VK_PHYSICAL_DEVICE_TYPE_CPU,
  VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU,
  VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU,
  VK_PHYSICAL_DEVICE_TYPE_VIRTUAL_GPU,
  type VkInstance,
  type VkPhysicalDevice,
} from '../../../generated/index.js';
import type { Requires } from '../../common/names.js';
import { Candidate } from './candidate.js';
import type { ChosenDevice, DeviceChoice } from './choice.js';
import { negotiate } from './negotiate.js';
import type { Plan } from './plan.js';
import { chooseQueueFamilies } from './queues.js';
import { assertRequirements, type DeviceRequirements, type QueueRole } from './requirements.js';
import { coreVersion } from './versions.js';

export const requires: Requires = ['vkEnumeratePhysicalDevices', 'vkCreateDevice'];

const WORST_TO_BEST: readonly number[] = [
  VK_PHYSICAL_DEVICE_TYPE_CPU,
  VK_PHYSICAL_DEVICE_TYPE_VIRTUAL_GPU,
  VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU,
  VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU,
];

/** Finds the best GPU that meets the requirements, and the `VkDeviceCreateInfo` that enables them. */
export function chooseDevice<Role extends QueueRole = 'graphics'>(
  vki: InstanceCommands,
  instance: VkInstance,
  requirements: DeviceRequirements<Role> = {},
): DeviceChoice<Role> {
  assertRequirements(requirements);
  const minimum = coreVersion(requirements.apiVersion ?? 0);
  const instanceVersion = coreVersion(vki.apiVersion ?? minimum);

  const refusals: string[] = [];
  for (const handle of requirements.physicalDevices ?? bestFirst(vki, instance)) {
    const gpu = new Candidate(vki, handle, instanceVersion);
    const enabled = negotiate(gpu, requirements);
    const queues = chooseQueueFamilies(gpu, requirements);
    const problems = [...enabled.problems, ...queues.problems];
    if (gpu.apiVersion < minimum) {
      problems.unshift(`The program needs ${gpu.describeMissing(minimum)}.`);
    }
    if (problems.length === 0) return choiceOf(gpu, enabled.plan, queues.families);
    refusals.push(`  ${gpu.name}`, ...problems.map((problem) => `    ${problem}`));
  }
  if (refusals.length === 0) return { ok: false, message: 'There is no GPU to choose from.' };
  return { ok: false, message: ['No GPU meets the requirements.', ...refusals].join('\n') };
}

function bestFirst(vki: InstanceCommands, instance: VkInstance): VkPhysicalDevice[] {
  const rank = (gpu: VkPhysicalDevice) =>
    WORST_TO_BEST.indexOf(vki.vkGetPhysicalDeviceProperties(gpu).deviceType);
  return vki.vkEnumeratePhysicalDevices(instance).sort((a, b) => rank(b) - rank(a));
}

function choiceOf<Role extends QueueRole>(
  gpu: Candidate,
  plan: Plan,
  families: ReadonlyMap<string, number>,
): ChosenDevice<Role> {
  type Chosen = ChosenDevice<Role>;
  const structs = new Map<number | undefined, object>();
  for (const [name, struct] of plan.features) {
    if (struct) structs.set(struct.sType, { ...structs.get(struct.sType), [name]: true });
  }
  const chain = [...structs].flatMap(([sType, members]) =>
    sType === undefined ? [] : { sType, ...members },
  );
  return {
    ok: true,
    physicalDevice: gpu.handle,
    apiVersion: gpu.apiVersion,
    queueFamilies: Object.fromEntries(families) as Chosen['queueFamilies'],
    features: new Set(plan.features.keys()) as ReadonlySet<string> as Chosen['features'],
    extensions: new Set(plan.extensions) as ReadonlySet<string> as Chosen['extensions'],
    createInfo: {
      pNext: chain as Chosen['createInfo']['pNext'],
      pQueueCreateInfos: [...new Set(families.values())].map((queueFamilyIndex) => ({
        queueFamilyIndex,
        pQueuePriorities: [1],
      })),
      ppEnabledExtensionNames: [...plan.extensions],
      pEnabledFeatures: structs.get(undefined) ?? {},
    },
  };
}
