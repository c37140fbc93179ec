import type { Driver } from '../../../../../generated/commands.js';
import * as vk from '../../../../../generated/index.js';
import { factsOfProfile } from '../../../../../library/profile/device/facts.js';
import { deviceStructs } from '../../../../../library/profile/device/structs.js';
import { validate } from '../../../../../library/validate.js';
import { mockDriver } from '../../../../runtime/call/mock-driver.js';
import type { Value } from '../../support/samples.js';
import { answerIn, DEVICE_EXTENSIONS, formatIn, profileOf } from './made-up-gpu.js';
import { COMMANDS, makerOf } from './objects.js';
import { once } from './once.js';
import { namesIn, valueAt, type Scene } from './scene.js';
import { argumentsOf, enable, outputOf, Stage } from './stage.js';
import { bindings, FIRST } from './usual-samples.js';
import type { Judge } from './witness.js';

const HEADER_SIZE = 16;
const STRUCTS = new Map([...deviceStructs().keys()].map((name) => [bindings[name]?.sType, name]));

/** A driver that describes the made-up device of a scene, and else only hands out new handles. */
function driverFor(scene: Scene): Driver {
  const gpu = factsOfProfile(profileOf(scene));
  // The whole list of extensions is slow to read, and matters only beside the device's answers.
  const isDescribed = [...scene.keys()].some((key) => /^(gpu|offered):/.test(key));
  let next = 0x100n;
  const put = (address: bigint, struct: string, value: Value = {}, from = 0) =>
    c
      .view(address, bindings[struct].size)
      .set(vk.encode(bindings[struct], value).subarray(from, bindings[struct].size), from);
  const putList = (count: bigint, address: bigint, struct: string, list: readonly Value[]) => {
    c.setU32(count, 0, list.length);
    if (address)
      list.forEach((one, i) => put(address + BigInt(i * bindings[struct].size), struct, one));
  };
  const putLink = (head: bigint, find: (struct: string) => Value | undefined) => {
    const link = c.u64(head, 8);
    const struct = STRUCTS.get(c.u32(link)) ?? 'VkFormatProperties3';
    put(link, struct, find(struct), HEADER_SIZE);
  };
  const featuresOf = (struct: string) =>
    Object.fromEntries(
      Object.keys(bindings[struct].offsets).flatMap((name) =>
        gpu.offersFeature(struct, name) ? [[name, true]] : [],
      ),
    );
  const propertiesOf = (struct: string) => ({
    ...answerIn(scene, struct),
    ...gpu.properties(struct),
  });
  const putProperties = (struct: string) => (_, out: bigint) =>
    put(out, struct, propertiesOf(struct));
  const putAnswer =
    (struct: string) =>
    (...words: bigint[]) =>
      put(words.at(-1)!, struct, answerIn(scene, struct));
  const special: Record<string, (...words: any[]) => unknown> = {
    vkEnumerateDeviceExtensionProperties(_, __, count, out) {
      const offered = DEVICE_EXTENSIONS.filter((name) => gpu.offersExtension(name) ?? isDescribed);
      const { size } = vk.VkExtensionProperties;
      c.setU32(count, 0, offered.length);
      if (out)
        offered.forEach((name, i) => c.view(out + BigInt(i * size), size).set(Buffer.from(name)));
    },
    vkGetPhysicalDeviceProperties: putProperties('VkPhysicalDeviceProperties'),
    vkGetPhysicalDeviceMemoryProperties: putProperties('VkPhysicalDeviceMemoryProperties'),
    vkGetPhysicalDeviceFeatures: (_, out) =>
      put(out, 'VkPhysicalDeviceFeatures', featuresOf('VkPhysicalDeviceFeatures')),
    vkGetPhysicalDeviceProperties2: (_, out) => putLink(out, propertiesOf),
    vkGetPhysicalDeviceFeatures2: (_, out) => putLink(out, featuresOf),
    vkGetPhysicalDeviceFormatProperties2: (_, format, out) =>
      putLink(out, () => formatIn(scene, format)),
    vkGetPhysicalDeviceQueueFamilyProperties: (_, count, out) =>
      putList(count, out, 'VkQueueFamilyProperties', gpu.queueFamilies!),
    vkGetPhysicalDeviceImageFormatProperties: putAnswer('VkImageFormatProperties'),
    vkGetBufferMemoryRequirements: putAnswer('VkMemoryRequirements'),
    vkGetImageMemoryRequirements: putAnswer('VkMemoryRequirements'),
  };
  const serve = (name: string, words: bigint[]) => {
    const output = special[name]
      ? void special[name](...words)
      : outputOf(name, words, driver.memory);
    if (output) c.setU64(output, 0, next++);
  };
  const get =
    (_, name: string) =>
    (...words: bigint[]) => (serve(name, words), 0);
  const { driver, c } = mockDriver(new Proxy({}, { get }));
  return driver;
}

function stageFor(scene: Scene): Stage {
  const stage = new Stage(driverFor(scene));
  const { given } = stage;
  const create = (type: string, features: string[]) => {
    const maker = makerOf(type, FIRST)!;
    const args = valueAt(maker, scene, (other) => given[other]!);
    enable(args.pCreateInfo, features, namesIn(scene, 'extension:', true));
    given[type] = stage.call(maker.type, args);
  };
  create('VkInstance', []);
  const list = { instance: given.VkInstance, pPhysicalDeviceCount: 1, pPhysicalDevices: [0n] };
  given.VkPhysicalDevice = stage.call('vkEnumeratePhysicalDevices', list);
  create('VkDevice', namesIn(scene, 'feature:', true));
  return stage;
}

const stages = new Map<string, Stage>();

/** Scenes that agree on this can share a stage. */
function deviceIn(scene: Scene): string {
  const isOfDevice = ([key, value]: [string, unknown]) =>
    /^(\w+:|VkDevice#|VkInstance#)/.test(key) && (value !== false || !key.startsWith('feature:'));
  return [...scene].filter(isOfDevice).join();
}

/** Through `withValidation` for a call, and through `validate` for a struct. */
export const judgeOnMock: Judge = ({ root }, scene) => {
  try {
    if (!COMMANDS.has(root.type))
      return validate(bindings[root.type], argumentsOf(root, scene), { device: profileOf(scene) });
    const stage = once(stages, deviceIn(scene), () => stageFor(scene));
    return stage.issuesOf(root.type, argumentsOf(root, scene, stage.objectsOf(scene)));
  } catch (error) {
    if (error instanceof RangeError || error instanceof vk.CodecError) return undefined;
    throw error;
  }
};
