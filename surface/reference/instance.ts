import {
  extensions,
  VK_ERROR_EXTENSION_NOT_PRESENT,
  VK_ERROR_LAYER_NOT_PRESENT,
  VK_HEADER_VERSION_COMPLETE,
  type ExtensionInfo,
} from '../../generated/index.js';
import type { Behaviour, Call, Model } from './model.js';

type Scope = ExtensionInfo['scope'];

export function extensionInfo(name: string): ExtensionInfo | undefined {
  return (extensions as Readonly<Record<string, ExtensionInfo>>)[name];
}

export function offeredExtensions({ behaviours }: Model, scope: Scope): ExtensionInfo[] {
  return behaviours
    .flatMap((behaviour) => behaviour.extensions.flatMap((name) => extensionInfo(name) ?? []))
    .filter((extension) => extension.scope === scope);
}

export function listExtensions(call: Call, scope: Scope, layer: string | null) {
  if (layer !== null) call.fail(VK_ERROR_LAYER_NOT_PRESENT);
  const offered = offeredExtensions(call.model, scope);
  return {
    pProperties: offered.map(({ name, specVersion }) => ({ extensionName: name, specVersion })),
  };
}

export function enableExtensions(call: Call, scope: Scope, given: readonly (string | null)[]) {
  const names = given.map((name) => name ?? call.refuse('the name of an extension is null'));
  const offered = offeredExtensions(call.model, scope).map(({ name }) => name);
  const hasAll = call.model.enablesAnything || names.every((name) => offered.includes(name));
  return hasAll ? new Set(names) : call.fail(VK_ERROR_EXTENSION_NOT_PRESENT);
}

/** Instances, each with one physical device and no layers. */
export const instances: Behaviour = {
  extensions: [],
  destroyers: ['vkDestroyInstance'],
  commands: {
    vkEnumerateInstanceVersion: () => ({ pApiVersion: VK_HEADER_VERSION_COMPLETE }),
    vkEnumerateInstanceLayerProperties: () => ({ pProperties: [] }),
    vkEnumerateInstanceExtensionProperties: ({ pLayerName }, call) =>
      listExtensions(call, 'instance', pLayerName),

    vkCreateInstance({ pCreateInfo }, call) {
      if (pCreateInfo.ppEnabledLayerNames.length > 0) call.fail(VK_ERROR_LAYER_NOT_PRESENT);
      const enabled = enableExtensions(call, 'instance', pCreateInfo.ppEnabledExtensionNames);
      return { pInstance: call.create('VkInstance', { extensions: enabled }) };
    },

    vkEnumeratePhysicalDevices({ instance }, call) {
      const state = call.get('VkInstance', instance);
      return { pPhysicalDevices: [(state.gpu ??= call.create('VkPhysicalDevice', {}))] };
    },
  },
};
