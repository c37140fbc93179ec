import { loadVulkan, type Driver } from '../../../../../generated/commands.js';
import * as vk from '../../../../../generated/index.js';
import { queryDevice } from '../../../../../library/profile/device/query-device.js';
import type { DeviceProfile } from '../../../../../library/validate.js';
import { IMPLICIT_ID } from '../../support/package.js';
import type { Value } from '../../support/samples.js';
import type { GatedDriver } from './gated-lavapipe.js';
import type { Hardware } from './hardware.js';
import { COMMANDS, NO_OBJECT, type Objects } from './objects.js';
import { once } from './once.js';
import { realGpu } from './real-gpu.js';
import type { Route } from './routes.js';
import { namesIn, type Scene } from './scene.js';
import { argumentsOf, Stage, type Order } from './stage.js';
import { bindings, samples } from './usual-samples.js';
import type { Judge } from './witness.js';

/** The types of which the usual samples make a valid object. */
const MAKEABLE =
  /^Vk(Buffer|Image|(Buffer|Image)View|DeviceMemory|Sampler|Command(Pool|Buffer)|Queue|Fence|Semaphore|Event|QueryPool|ShaderModule|Pipeline|Pipeline(Cache|Layout)|RenderPass|Framebuffer|Descriptor(Set|SetLayout|Pool))$/;

interface Setup {
  readonly layer: string;
  /** Whether the layer knows an extension. Each of those that is on offer is enabled. */
  readonly knows: (extension: string) => boolean;
  /** Whether a scene may do without a feature or an extension. */
  readonly mayTurnOff: (name: string) => boolean;
}

/** A scene needs an object or a device that cannot be had. */
class OutOfReach extends Error {}

/**
 * The layer follows a pipeline's stages, a handle that is given as a number and an array of arrays
 * unchecked, and a scene does not keep those sound.
 */
function crashesLayer({ root, steps }: Route, scene: Scene): boolean {
  const parts = [root, ...steps].flatMap(({ type }) => samples.parts.get(type)!);
  const inner = parts.flatMap(({ field }) => samples.parts.get(field.type) ?? []);
  const isMissing = [...scene].some(([key, isThere]) => key.endsWith('.pStages') && !isThere);
  const isNested = COMMANDS.get(root.type)!.params.some((param) => 'innerLength' in param);
  return isMissing || isNested || inner.some(({ field }) => field.objectType);
}

/** Lavapipe under Khronos's layer, with a device for each set of things that a scene turns off. */
export class KhronosStage extends Stage {
  readonly hardware: Hardware;
  readonly #native: Driver;
  readonly #gate: GatedDriver;
  readonly #profile: DeviceProfile;
  readonly #extensions: string[];
  readonly #devices = new Map<string, bigint>();
  /** The ids of the layer's errors. */
  #heard: string[] = [];
  #isBeginning = false;

  constructor(native: Driver, gate: GatedDriver, { layer, knows, mayTurnOff }: Setup) {
    super(native);
    [this.#native, this.#gate] = [native, gate];
    const global = loadVulkan(this.driver);
    const offered = global.vkEnumerateInstanceExtensionProperties(null);
    const onInstance = offered.map(({ extensionName }) => extensionName).filter(knows);
    const instance = global.vkCreateInstance({
      pNext: [
        {
          sType: vk.VK_STRUCTURE_TYPE_DIRECT_DRIVER_LOADING_LIST_LUNARG,
          mode: vk.VK_DIRECT_DRIVER_LOADING_MODE_EXCLUSIVE_LUNARG,
          pDrivers: [{ pfnGetInstanceProcAddr: gate.getInstanceProcAddr }],
        },
      ],
      pApplicationInfo: { apiVersion: vk.VK_API_VERSION_1_4 },
      ppEnabledLayerNames: [layer],
      ppEnabledExtensionNames: onInstance,
    });
    const vki = global.forInstance(instance);
    vki.vkCreateDebugUtilsMessengerEXT(instance, {
      messageSeverity: vk.VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT,
      messageType: vk.VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT,
      pfnUserCallback: (_, __, data) => this.#heard.push(data.pMessageIdName ?? '') > 0,
    });
    const [gpu = 0n] = vki.vkEnumeratePhysicalDevices(instance);
    Object.assign(this.given, { VkInstance: instance, VkPhysicalDevice: gpu });
    this.#profile = queryDevice(vki, gpu);
    this.#extensions = Object.keys(this.#profile.extensions!).filter(knows);
    this.hardware = realGpu(this.#profile, [...onInstance, ...this.#extensions], mayTurnOff);
  }

  /** Whether the device has the command, and each struct on the route or chained in the scene. */
  offers({ root, steps }: Route, scene: Scene = new Map()): boolean {
    const links = [...scene].flatMap(([key, isIn]) => (isIn && /<(\w+)>$/.exec(key)?.[1]) || []);
    const names = [root.type, ...steps.map(({ type }) => type), ...links];
    return names.every((name) => this.#has(name, scene));
  }

  /** What vkts says of a scene that this device can play. Khronos's layer does not see the call. */
  readonly judge: Judge = (route, scene) => {
    if (!this.offers(route, scene) || crashesLayer(route, scene)) return undefined;
    try {
      const issues = this.issuesOf(route.root.type, this.#argumentsOf(route, scene));
      return issues?.some(({ id }) => IMPLICIT_ID.test(id)) ? undefined : issues;
    } catch (error) {
      if (error instanceof OutOfReach || error instanceof RangeError) return undefined;
      throw error;
    }
  };

  /** What Khronos's layer says. It records the calls that it lets by, so the objects are new. */
  idsFromKhronos(route: Route, scene: Scene): string[] {
    const args = this.#argumentsOf(route, scene, new Map());
    [this.#heard, this.#gate.shut] = [[], route.root.type];
    this.call(route.root.type, args, this.#native);
    this.#gate.shut = undefined;
    return this.#heard;
  }

  /** Whether the device of a scene has a struct or a command. */
  #has(name: string, scene: Scene): boolean {
    const { providers } = (samples.struct(name) ?? samples.layout.api.commands.get(name)!).origin;
    const isOn = (provider: string) =>
      provider.startsWith('VK_VERSION') ||
      (scene.get(`extension:${provider}`) ?? this.hardware.support('extension', provider)[0]);
    return COMMANDS.get(name)?.level !== 'global' && providers.some(isOn);
  }

  #argumentsOf({ root }: Route, scene: Scene, made?: Map<string, bigint>): Value {
    const off = ['feature:', 'extension:'].flatMap((kind) =>
      namesIn(scene, kind, false).filter(
        (name) => this.hardware.support(kind.slice(0, -1), name)[0],
      ),
    );
    const device = once(this.#devices, off.sort().join(), () => this.#deviceWithout(off, scene));
    if (!device) throw new OutOfReach();
    this.given.VkDevice = device;
    this.#isBeginning = root.type === 'vkBeginCommandBuffer';
    return argumentsOf(root, scene, this.objectsOf(scene, made));
  }

  /** Null if something else depends on what is `off`. */
  #deviceWithout(off: string[], scene: Scene): bigint {
    const { VkPhysicalDeviceFeatures: core, ...others } = this.#profile.features!;
    const on = (features: object = {}) =>
      Object.fromEntries(Object.entries(features).filter(([name]) => !off.includes(name)));
    const pCreateInfo = {
      ...samples.minimal('VkDeviceCreateInfo'),
      pEnabledFeatures: on(core),
      ppEnabledExtensionNames: this.#extensions.filter((name) => !off.includes(name)),
      pNext: Object.entries(others)
        .filter(([struct]) => this.#has(struct, scene))
        .map(([struct, features]) => ({ sType: bindings[struct].sType, ...on(features) })),
    };
    const physicalDevice = this.given.VkPhysicalDevice;
    return this.call('vkCreateDevice', { physicalDevice, pCreateInfo, pDevice: 0n });
  }

  protected override make(order: Order, objects: Objects): bigint {
    if (!MAKEABLE.test(order.type) || order.number === NO_OBJECT) throw new OutOfReach();
    const handle = super.make(order, objects);
    if (!handle) throw new OutOfReach();
    if (order.type === 'VkCommandBuffer' && !this.#isBeginning)
      this.call('vkBeginCommandBuffer', {
        commandBuffer: handle,
        pBeginInfo: { pInheritanceInfo: {} },
      });
    return handle;
  }
}
