import { loadVulkan, type Driver } from '../../../../generated/commands.js';
import * as vk from '../../../../generated/index.js';
import { withValidation, type Issue } from '../../../../library/validate.js';
import { mockDriver } from '../../../runtime/call/mock-driver.js';
import { idsOf } from './package.js';

export interface MockSetup {
  readonly ignore?: string[];
  /** With no `onIssue`. */
  readonly throws?: boolean;
  readonly wrap?: (layer: Driver) => Driver;
  readonly instanceVersion?: number;
  readonly deviceVersion?: number;
  readonly instanceExtensions?: string[];
  readonly extensions?: string[];
  /** More of the device's create info. */
  readonly device?: object;
  /** The `queueFlags` of each family. Each has one queue, and no timestamps. */
  readonly queueFamilies?: number[];
}

/** A device under the layer, on a driver whose commands succeed and hand out new handles. */
export function openMockLayer(setup: MockSetup = {}) {
  let next = 0x100n;
  const create = (...words: bigint[]) => c.setU64(words.at(-1)!, 0, next++);
  const special = {
    vkEnumeratePhysicalDevices(_, count, out) {
      c.setU32(count, 0, 1);
      if (out) create(out);
    },
    vkGetDeviceQueue: create,
    vkGetPhysicalDeviceQueueFamilyProperties(_, count, out) {
      const { queueFamilies = [] } = setup;
      c.setU32(count, 0, queueFamilies.length);
      for (const [index, flags] of out ? queueFamilies.entries() : []) {
        c.setU32(out, index * vk.VkQueueFamilyProperties.size, flags);
        c.setU32(out, index * vk.VkQueueFamilyProperties.size + 4, 1);
      }
    },
    vkGetPhysicalDeviceProperties: (_, out) =>
      c.setU32(out, 0, setup.deviceVersion ?? vk.VK_API_VERSION_1_4),
  };
  const commandNamed = (name: string) =>
    special[name] ?? (/^vk(Create|Allocate)/.test(name) ? create : () => {});
  const get =
    (_, name: string) =>
    (...words: bigint[]) => (commandNamed(name)(...words), 0);
  const { driver, c } = mockDriver(new Proxy({}, { get }));

  const issues: Issue[] = [];
  const onIssue = setup.throws ? undefined : (issue: Issue) => void issues.push(issue);
  const layer = withValidation(driver, { onIssue, ignore: setup.ignore });
  const global = loadVulkan(setup.wrap?.(layer) ?? layer);
  const instance = global.vkCreateInstance({
    pApplicationInfo: { apiVersion: setup.instanceVersion ?? vk.VK_API_VERSION_1_4 },
    ppEnabledExtensionNames: setup.instanceExtensions,
  });
  const vki = global.forInstance(instance);
  const [gpu = 0n] = vki.vkEnumeratePhysicalDevices(instance);
  const device = vki.vkCreateDevice(gpu, {
    pQueueCreateInfos: [{ pQueuePriorities: [1] }],
    ppEnabledExtensionNames: setup.extensions,
    ...setup.device,
  });
  const vkd = vki.forDevice(device);
  const drain = () => idsOf(issues.splice(0));
  return { driver, issues, drain, instance, vki, gpu, device, vkd };
}
