import {
  extensions,
  VK_ERROR_EXTENSION_NOT_PRESENT,
  VK_ERROR_LAYER_NOT_PRESENT,
  VK_HEADER_VERSION_COMPLETE,
  type ExtensionInfo,
} from '../../../generated/index.js';
import type { Requires } from '../../common/names.js';
import type { ServedCall } from '../driver/served-call.js';
import type { Model } from '../model.js';
import { deviceModule } from '../module.js';

export const requires: Requires = [
  'vkEnumerateInstanceVersion',
  'vkEnumerateInstanceLayerProperties',
  'vkEnumerateInstanceExtensionProperties',
  'vkCreateInstance',
  'vkEnumeratePhysicalDevices',
];

type Scope = ExtensionInfo['scope'];

export function extensionInfo(name: string): ExtensionInfo | undefined {
  return (extensions as Readonly<Record<string, ExtensionInfo>>)[name];
}

export function offeredExtensions({ modules }: Model, scope: Scope): ExtensionInfo[] {
  return modules
    .flatMap((module) => module.extensions.flatMap((name) => extensionInfo(name) ?? []))
    .filter((extension) => extension.scope === scope);
}

export function listExtensions(call: ServedCall, scope: Scope, layer: string | null) {
  if (layer !== null) call.fail(VK_ERROR_LAYER_NOT_PRESENT);
  const offered = offeredExtensions(call.model, scope);
  return {
    pProperties: offered.map(({ name, specVersion }) => ({ extensionName: name, specVersion })),
  };
}

export function checkExtensions(call: ServedCall, scope: Scope, given: readonly (string | null)[]) {
  const names = given.map((name) => name ?? call.refuse('the name of an extension is null'));
  const offered = offeredExtensions(call.model, scope).map(({ name }) => name);
  const hasAll = call.model.enablesAnything || names.every((name) => offered.includes(name));
  if (!hasAll) call.fail(VK_ERROR_EXTENSION_NOT_PRESENT);
}

/** Instances, each with one physical device and no layers. */
export const instances = deviceModule({
  extensions: [],
  destroyers: ['vkDestroyInstance'],
  commands: {
    vkEnumerateInstanceVersion: () => ({ pApiVersion: VK_HEADER_VERSION_COMPLETE }),
    vkEnumerateInstanceLayerProperties: () => ({ pProperties: [] }),
    vkEnumerateInstanceExtensionProperties: ({ pLayerName }, call) =>
      listExtensions(call, 'instance', pLayerName),

    vkCreateInstance({ pCreateInfo }, call) {
      if (pCreateInfo.ppEnabledLayerNames.length > 0) call.fail(VK_ERROR_LAYER_NOT_PRESENT);
      checkExtensions(call, 'instance', pCreateInfo.ppEnabledExtensionNames);
      return { pInstance: call.create('VkInstance', pCreateInfo).handle };
    },

    vkEnumeratePhysicalDevices({ instance }, call) {
      const [gpu] = call.get('VkInstance', instance).childrenOfType('VkPhysicalDevice');
      return { pPhysicalDevices: [(gpu ?? call.create('VkPhysicalDevice')).handle] };
    },
  },
});
